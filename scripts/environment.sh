# Sourced by the other scripts. `prepare EXTRAS` keeps .venv in step with pyproject.toml.
root=$(cd "$(dirname "$0")/.." && pwd)
venv="$root/.venv"

prepare() {
    stamp="$venv/installed$1"
    if cmp -s "$root/pyproject.toml" "$stamp"; then
        return
    fi
    if [ ! -x "$venv/bin/pip" ]; then
        python=$(find_python)
        "$python" -m venv "$venv" || {
            echo "Python cannot create $venv. On Debian and Ubuntu, install python3-venv." >&2
            exit 2
        }
    fi
    echo "Installing notalog$1 into $venv" >&2
    "$venv/bin/python" -m pip install --quiet --quiet --disable-pip-version-check --editable "$root$1" >&2
    cp "$root/pyproject.toml" "$stamp"
}

find_python() {
    for python in python3 python3.14 python3.13 python3.12 python3.11 python; do
        if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$python"
            return
        fi
    done
    echo "notalog needs Python 3.11 or later." >&2
    exit 2
}
