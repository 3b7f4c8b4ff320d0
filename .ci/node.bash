#!/usr/bin/env bash
# Builds, lints and tests the Node client, then uses its tarball from a project outside the checkout.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD

scratch=$(mktemp -d)
server=
trap '[[ -z $server ]] || kill "$server" 2>/dev/null || true; rm -rf "$scratch"' EXIT

fail() {
  echo "node: $1" >&2
  exit 1
}

cd client/node
npm ci --no-audit --no-fund --prefer-offline --ignore-scripts
# Packing builds first, and the build is the type check.
npm pack --loglevel warn --pack-destination "$scratch"
npm run lint
timeout 900 npm test

mkfifo "$scratch/ready"
"${PARLEY_SERVER:-$root/bin/parley-server}" --port 0 --warm-up 0 --log-level error >"$scratch/ready" &
server=$!
exec 3<"$scratch/ready"

node_types=$(node --print 'require("./package.json").devDependencies["@types/node"]')
cp examples/closed-loop.ts "$scratch"
cd "$scratch"
echo '{"private": true, "type": "module"}' >package.json
npm install --no-audit --no-fund --prefer-offline --ignore-scripts ./parley-client-*.tgz "@types/node@$node_types"
"$root/client/node/node_modules/.bin/tsc" --strict --module nodenext --target es2022 --lib es2022 closed-loop.ts

read -r -t 600 -u 3 line || fail "the server did not become ready"
[[ $line =~ ^listening\ on\ (127\.0\.0\.1:[0-9]+)$ ]] || fail "the server printed: $line"
no_grpc_proxy=127.0.0.1 timeout 120 node closed-loop.js "${BASH_REMATCH[1]}" "$root/examples/ramp-merge-mpc.json"
