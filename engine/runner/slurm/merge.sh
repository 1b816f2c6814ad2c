#!/usr/bin/env bash
# shellcheck disable=SC2154
# Merges the shards of `shoplab submit`, whether they are complete or not.
set -euo pipefail
# SETTINGS
shopt -s nullglob
exec "$program" merge "${arguments[@]}" "$folder"/*.sqlite
