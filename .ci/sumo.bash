#!/usr/bin/env bash
# Installs the Python client, and drives a few trips on one of Debian's SUMO networks.
# Needs Debian's sumo and sumo-tools, and the packages of .ci/python.bash.
set -euo pipefail
cd "$(dirname "$0")/.."
python=/usr/bin/python3

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$python" -m venv --system-site-packages --without-pip "$scratch/venv"
"$scratch/venv/bin/python" -m pip install --quiet --no-index --no-build-isolation \
  './client/python[sumo]'
"$scratch/venv/bin/parley-sumo" --help >/dev/null

env -u PYTHONPATH PATH="$PWD/bin:$PATH" \
  "$scratch/venv/bin/python" .ci/sumo_study.py --network cross --trips 5
