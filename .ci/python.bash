#!/usr/bin/env bash
# Builds and checks the Python client, then tests its wheel in a venv outside the checkout.
# Needs Debian's python3-{grpcio,protobuf,numpy,build,wheel,setuptools,pip,venv,pytest},
# protobuf-compiler, protobuf-compiler-grpc, flake8, mypy, openssl, sumo and sumo-tools.
set -euo pipefail
cd "$(dirname "$0")/.."
package=$PWD/client/python
python=/usr/bin/python3

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# This makes the sdist, and then the wheel from the sdist.
"$python" -m build --no-isolation --outdir "$scratch/dist" "$package" >"$scratch/build.log" 2>&1 ||
  { cat "$scratch/build.log" >&2 && exit 1; }

"$python" -m flake8 --max-line-length 100 --extend-exclude '*_pb2*,build' "$package"
"$python" -m mypy --config-file "$package/pyproject.toml" --cache-dir target/mypy-python \
  "$package/src" "$package/examples"

"$python" -m venv --system-site-packages --without-pip "$scratch/venv"
"$scratch/venv/bin/python" -m pip install --quiet --no-index "$scratch"/dist/*.whl
installed=("$scratch"/venv/lib/python3*/site-packages/parley)
ls "${installed[0]}"/{py.typed,v1/game_pb2.pyi} >/dev/null
version=$(.ci/version.py)
ls "$scratch"/dist/parley?client-"$version"{.tar.gz,-py3-none-any.whl} >/dev/null

# The tests, and the closed-loop example that they run, find the package in the venv alone.
env -u PYTHONPATH "$scratch/venv/bin/python" -m pytest -q -p no:cacheprovider "$package/tests" "$@"
