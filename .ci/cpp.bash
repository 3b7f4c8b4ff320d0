#!/usr/bin/env bash
# Lints, builds and tests the C++ client, then runs its example against the installed package.
set -euo pipefail
cd "$(dirname "$0")/.."

build=client/cpp/build
folders=(client/cpp/{include,src,example,interop,test})
temporary=$(mktemp -d)
server=
clean_up() {
  if [[ -n $server ]]; then
    kill "$server" || true
    wait "$server" || true
  fi
  rm -rf "$temporary"
}
trap clean_up EXIT

find "${folders[@]}" \( -name '*.h' -o -name '*.cpp' \) -exec clang-format --dry-run --Werror {} +
cppcheck --quiet --error-exitcode=1 --enable=warning,portability --std=c++17 --library=googletest \
  -DPARLEY_REPOSITORY='"."' -I client/cpp/include -I client/cpp/src "${folders[@]}"

# The build type None leaves out both optimisation and debug information, which is fastest.
cmake -S client/cpp -B "$build" -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=None \
  -DPARLEY_BUILD_TESTS=ON -DPARLEY_WARNINGS_AS_ERRORS=ON
cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
ctest --test-dir "$build" --output-on-failure --no-tests=error

cmake --install "$build" --prefix "$temporary/prefix" >/dev/null
grep -rqF "set(PACKAGE_VERSION \"$(.ci/version.py)\")" "$temporary/prefix" ||
  { echo "cpp: the package's version is not that of pom.xml" >&2 && exit 1; }
cp -r client/cpp/example "$temporary/example"
cmake -S "$temporary/example" -B "$temporary/build" -G Ninja --log-level=WARNING \
  -DCMAKE_PREFIX_PATH="$temporary/prefix" -DCMAKE_CXX_FLAGS='-Wall -Wextra -Werror'
cmake --build "$temporary/build"

read -ra command <<<"${PARLEY_SERVER:-bin/parley-server}"
mkfifo "$temporary/output"
"${command[@]}" --host 127.0.0.1 --port 0 --warm-up 0 --default-budget 30 --log-level error \
  >"$temporary/output" &
server=$!
exec 3<"$temporary/output"
read -r -t 300 -u 3 line
no_grpc_proxy=127.0.0.1 timeout 120 \
  "$temporary/build/closed-loop" "${line#listening on }" examples/ramp-merge-mpc.json
