#!/usr/bin/env bash
# Runs prediction.py on the CommonRoad files named, with the Python client in a venv of its own.
# Needs the Debian packages of .ci/python.bash.
set -euo pipefail
ci=$(dirname "$0")

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

/usr/bin/python3 -m venv --system-site-packages --without-pip "$scratch/venv"
"$scratch/venv/bin/python" -m pip install --quiet --no-index --no-build-isolation "$ci/../client/python"
"$scratch/venv/bin/python" "$ci/prediction.py" "$@"
