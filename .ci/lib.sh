# Sourced by each check: moves to the repository's root and offers ways to install what it needs.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

export LOGLODE="${LOGLODE:-$PWD/target/release/loglode}"

DATA="${LOGLODE_DATA:-../shared}"

# Succeeds if these folders of logs, which are not part of the repository, are there; else says so.
has_data() {
    local name
    for name in "$@"; do
        [[ -d $DATA/$name ]] || { echo "Skipped: the checks that need $DATA/$name, which is not there."; return 1; }
    done
}

# Installs those of the named Debian packages that are missing, without starting their services.
need_apt() {
    local missing=() package sudo=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive RUNLEVEL=1 apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# Installs Python packages into an environment under target/, and puts it first on the path.
need_pip() {
    local environment="$PWD/target/python"
    [[ -x $environment/bin/pip ]] || python3 -m venv "$environment"
    export PATH="$environment/bin:$PATH"
    pip install --quiet --disable-pip-version-check "$@"
}
