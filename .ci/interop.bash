#!/usr/bin/env bash
# Checks the interop suite, and runs it for the languages named, or else for all four.
# Run .ci/node.bash and .ci/cpp.bash first. Needs the Debian packages of .ci/python.bash.
set -euo pipefail
cd "$(dirname "$0")/.."
python=/usr/bin/python3

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$python" -m venv --system-site-packages --without-pip "$scratch/venv"
"$scratch/venv/bin/python" -m pip install --quiet --no-index --no-build-isolation ./client/python

"$python" -m flake8 --max-line-length 100 client/interop
"$python" -m mypy --config-file client/interop/mypy.ini --cache-dir target/mypy-python \
  client/interop/*.py client/interop/drivers/*.py

"$scratch/venv/bin/python" client/interop/run.py "$@"
