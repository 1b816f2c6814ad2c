#!/usr/bin/env bash
# A pin that has been committed stays: a change of results takes a new revision, and so a new line.
#
#   pins_test.sh CHECKOUT
set -euo pipefail
cd "$1"
if ! git ls-files --error-unmatch tests/pins.txt >/dev/null 2>&1; then
  echo "The pins are not held to their history: that needs a git checkout."
  exit 77
fi

committed=$(git log --patch --no-color --format= -- tests/pins.txt | sed -n 's/^+\([a-z]\)/\1/p')
if lost=$(grep -vxFf tests/pins.txt <<<"$committed"); then
  printf 'Put these lines back into tests/pins.txt, and raise the revisions:\n%s\n' "$lost"
  exit 1
fi
