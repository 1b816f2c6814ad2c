# shellcheck shell=bash
# What the scripts share: the list of packages, installing them, and building. Source it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

build_packages=(g++ cmake ninja-build pkg-config libtbb-dev libsqlite3-dev libyaml-cpp-dev
  libspdlog-dev libfmt-dev libcli11-dev nlohmann-json3-dev libxxhash-dev libhwy-dev libboost-dev
  libzip-dev libpugixml-dev libcpp-httplib-dev gnuplot-nox)
# shellcheck disable=SC2034  # for the scripts that source this
test_packages=(bzip2 libgtest-dev libbenchmark-dev)

# The oldest releases that serve. Debian 11 and Ubuntu 22.04 have older ones.
oldest_packages=("g++=12" "cmake=3.22" "libhwy-dev=1.0" "libsqlite3-dev=3.37" "libtbb-dev=2021"
  "libfmt-dev=9" "libyaml-cpp-dev=0.7" "libxxhash-dev=0.8" "libcli11-dev=2" "libcpp-httplib-dev=0.11")

as_root() {
  if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

# Fails if one of the given packages is, or would be, installed in a release that is too old.
require_new_enough() {
  local entry package found faults=()
  for entry in "${oldest_packages[@]}"; do
    package=${entry%=*}
    [[ " $* " == *" $package "* ]] || continue
    found=$(dpkg-query --show --showformat='${Version}' "$package" 2>/dev/null) || true
    [ -n "$found" ] || found=$(LC_ALL=C apt-cache policy "$package" | sed -n 's/^ *Candidate: \([0-9]\)/\1/p')
    if [ -n "$found" ] && dpkg --compare-versions "${found#*:}" lt "${entry#*=}"; then
      faults+=("$package is at ${found#*:}, and shoplab needs ${entry#*=} or later.")
    fi
  done
  [ "${#faults[@]}" -gt 0 ] || return 0
  printf '%s\n' "${faults[@]}" "Debian 12, Ubuntu 24.04 and their successors have all that it needs." >&2
  return 1
}

# Installs those of the given Debian packages that are missing, and says so.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu, so nothing is installed. You need the equivalents of: $*" >&2
    return
  fi
  require_new_enough "$@" || return
  local package missing=()
  for package in "$@"; do
    dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null |
      grep -qx installed || missing+=("$package")
  done
  [ "${#missing[@]}" -gt 0 ] || return 0

  echo "Installing missing packages: ${missing[*]}" >&2
  if [ "$(id -u)" -ne 0 ] && ! command -v sudo >/dev/null; then
    echo "That needs root, and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
    return 1
  fi
  as_root apt-get update -qq >&2
  require_new_enough "$@" || return
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# build PRESET [PACKAGE...]: builds one of CMakePresets.json, which needs these packages too.
build() {
  install_packages "${build_packages[@]}" "${@:2}"
  (cd "$root" && cmake --preset "$1" --log-level=WARNING >/dev/null && cmake --build --preset "$1" >&2)
}
