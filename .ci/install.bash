#!/usr/bin/env bash
# Runs a closed loop from each way of installing Parley, outside the checkout: the archive, a Maven
# project of one's own, and a fresh clone. Run it after `mvn package`.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
version=$(.ci/version.py)

scratch=$(mktemp -d)
server=
trap '[[ -z $server ]] || kill "$server" 2>/dev/null || true; rm -rf "$scratch"' EXIT

fail() {
  echo "install: $1" >&2
  tail -n 40 "$scratch"/*.log >&2
  exit 1
}

[[ -f target/parley-$version.tar.gz ]] || fail "found no archive; run mvn package first"
cd "$scratch"

# The archive, with a runtime that has no compiler, and only these commands on the PATH.
home="$scratch/a folder/parley-$version"
mkdir "a folder" path
tar -xzf "$root/target/parley-$version.tar.gz" -C "a folder"
unzip -q "$root/target/parley-$version.zip"
diff -r "$home" "parley-$version" || fail "the two archives differ"
[[ -x parley-$version/bin/parley ]] || fail "the zip's commands are not executable"
for part in docs/installing.md deploy/haproxy.cfg proto/src/main/proto/parley/v1/planner.proto; do
  [[ -f $home/$part ]] || fail "the archive lacks $part"
done
modules=$(sed -n 's/.*jlink --add-modules \([a-z.,]*\).*/\1/p' "$home/docs/installing.md")
jlink --add-modules "$modules" --output "a runtime"
ln -s "$home"/bin/parley{,-server} "$scratch/a runtime/bin/java" path
for tool in bash dirname readlink; do
  ln -s "$(command -v "$tool")" path
done
bare=(env -i "PATH=$scratch/path")
game=$home/examples/ramp-merge-mpc.json

mkfifo ready
"${bare[@]}" parley-server --port 0 --metrics-port 0 --warm-up 0.5 >ready 2>server.log &
server=$!
exec 3<ready
read -r -t 120 -u 3 line || fail "the archive's server did not become ready"
address=${line#listening on }
"${bare[@]}" parley simulate --server "$address" --margin 0.02 "$game" >loop.log 2>&1 ||
  fail "the archive's closed loop failed"
"${bare[@]}" parley simulate --report page.html "$home/examples/scenarios/left-turn.xml" \
  >scenario.log 2>&1 || fail "the archive did not drive a scenario"
! grep -E 'WARN|Exception|Error' server.log || fail "the archive's server complained"
echo "The archive works."

# A Maven repository that shares the user's downloads, but has a dev.parley of its own.
mkdir -p repository/dev/parley
shopt -s nullglob
for group in ~/.m2/repository/* ~/.m2/repository/dev/*; do
  link=repository/${group#"$HOME/.m2/repository/"}
  [[ -e $link ]] || ln -s "$group" "$link"
done
for module in .:parley proto:parley-proto server/solver:parley-solver client/java:parley-client; do
  name=${module#*:}
  folder=repository/dev/parley/$name/$version
  mkdir -p "$folder"
  cp "$root/${module%:*}/pom.xml" "$folder/$name-$version.pom"
  [[ $name == parley ]] || cp "$home/lib/$name-$version.jar" "$folder"
done
cp -r "$home/examples/java" project
(cd project && mvn --batch-mode --quiet "-Dmaven.repo.local=$scratch/repository" compile) \
  >maven.log 2>&1 || fail "the example project did not build"
example=(timeout 120 java -cp 'project/target/classes:project/target/dependency/*')
"${example[@]}" example.Remote "$address" "$game" || fail "the client's closed loop failed"
"${example[@]}" example.Embedded || fail "the solver's closed loop failed"
echo "The example project works."

kill -TERM "$server"
wait "$server" || fail "the archive's server exited with $? on SIGTERM"
server=

bash "$root/.ci/launchers.bash"
