# shellcheck shell=bash
# What both launchers do, in a checkout or in the archive: find Java and the jars, and become the JVM.

die() {
  echo "${0##*/}: $1" >&2
  exit 2
}

# Unlike -version, -fullversion starts no JVM.
java_feature_version() {
  [[ $("$java" -fullversion 2>&1) =~ version\ \"([0-9]+) ]] && echo "${BASH_REMATCH[1]}"
}

# launch ROOT MAIN_CLASS [ARGUMENT...]
launch() {
  local root=$1 main=$2
  shift 2
  local java=${JAVA_HOME:+$JAVA_HOME/bin/}java version
  command -v "$java" >/dev/null || die "found no $java; install Java 17 or later, or set JAVA_HOME"
  version=$(java_feature_version) || die "cannot tell the version of $java"
  ((version >= 17)) || die "$java is older than Java 17; set JAVA_HOME to a newer one"

  local jars=$root/lib
  if [[ -f $root/bin/build.bash ]]; then
    # shellcheck source=bin/build.bash
    source "$root/bin/build.bash"
    build_if_stale "$root"
  fi
  [[ -d $jars ]] || die "found no $jars; unpack the whole archive"

  # Netty loads a native library, and it and protobuf use Unsafe; newer JVMs warn of both.
  local options=(--enable-native-access=ALL-UNNAMED)
  ((version < 23)) || options+=(--sun-misc-unsafe-memory-access=allow)
  options+=(-Xlog:all=off:stdout -Xlog:all=warning:stderr)
  local given="${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}"
  # Its barriers and loop checks cost the solver least, and sessions leave it little to collect.
  [[ $given == *+Use*GC* ]] || options+=(-XX:+UseParallelGC)
  # Or a stream of plans would grow it to a third of the heap, a page fault at a time.
  [[ $given == *+Use*GC* || $given == *-Xm[nx]* ]] || options+=(-XX:MaxNewSize=256m)
  # Deep inlining of gRPC keeps the compiler busy for long, on a core that plans need.
  options+=(-XX:MaxInlineLevel=6 -XX:InlineSmallCode=1200)
  set -f
  # shellcheck disable=SC2086 # JAVA_OPTS is a list of words.
  exec "$java" "${options[@]}" ${JAVA_OPTS:-} -cp "$jars/*" "$main" "$@"
}
