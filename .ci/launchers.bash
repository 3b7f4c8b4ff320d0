#!/usr/bin/env bash
# Runs both launchers as a user would: at once, in a fresh clone of the last commit with a space in
# its path, through symbolic links, from another folder. install.bash runs this.
set -euo pipefail
cd "$(dirname "$0")/.."

scratch=$(mktemp -d)
copy="$scratch/a checkout"
server=
trap '[[ -z $server ]] || kill "$server" 2>/dev/null || true; rm -rf "$scratch"' EXIT

fail() {
  echo "launchers: $1" >&2
  tail -n 40 "$scratch"/*.err >&2
  exit 1
}

git -c advice.detachedHead=false clone --quiet . "$copy"
ln -s "$copy/bin/parley" "$copy/bin/parley-server" "$scratch"
cd "$scratch"
game="$copy/examples/ramp-merge-2.json"

mkfifo ready
./parley-server --port 0 >ready 2>server.err &
server=$!
exec 3<ready
./parley solve --json "$game" >first.json 2>first.err || fail "solve failed on a fresh checkout"
read -r -t 600 -u 3 line || fail "the server did not become ready"
[[ $line =~ ^listening\ on\ (127\.0\.0\.1:[0-9]+)$ ]] || fail "the server printed: $line"
address=${BASH_REMATCH[1]}
[[ $(cat ./*.err | grep -c '^Building') == 1 ]] || fail "expected exactly one build"
! grep -q $'\e' ./*.err || fail "the first build printed a terminal escape"
[[ $(wc -l <first.json) -eq 1 ]] || fail "expected only the plan on standard output"

for other in python node cpp interop; do
  mkdir -p "$copy/client/$other/build/src/main"
  touch "$copy/client/$other/build/"{pom.xml,tool.config,src/main/output}
done
./parley simulate --server "$address" --margin 0.02 "$copy/examples/ramp-merge-mpc.json" \
  >/dev/null 2>again.err || fail "the closed loop failed"
[[ ! -s again.err ]] || fail "expected no build and no warning when no Java source has changed"

echo "// A change." >>"$copy/client/cli/src/main/java/dev/parley/cli/ParleyCommand.java"
./parley solve --server "$address" "$game" >/dev/null 2>stale.err || fail "solve failed on a rebuild"
grep -q '^Building' stale.err || fail "expected a build after a change"

echo "Not Java." >>"$copy/server/solver/src/main/java/dev/parley/solver/Planner.java"
! ./parley solve "$game" >/dev/null 2>broken.err || fail "expected a broken source to stop the command"
grep -q 'ERROR.*Planner\.java' broken.err || fail "expected the compiler's error"
! grep -q $'\e' broken.err || fail "the failed build printed a terminal escape"

kill -TERM "$server"
wait "$server" || fail "the server exited with $? on SIGTERM"
server=
echo "The launchers work."
