# shellcheck shell=bash
# What both launchers do: build the checkout if its sources have changed, then become the JVM.
#
# Each state of the sources gets a folder of jars, target/launcher/jars/FINGERPRINT, which appears
# whole and never changes. So a rebuild cannot disturb a running server, and only builds need a lock.

die() {
  echo "${0##*/}: $1" >&2
  exit 2
}

# By content, since times miss a deleted file and a restored one.
fingerprint() (
  cd "$root" || exit
  find pom.xml .mvn proto server client -name target -prune -o -name node_modules -prune -o \
    -path 'server/benchmarks/src' -prune -o \
    -type f \( -name pom.xml -o -name '*.config' -o -path '*/src/main/*' \) -exec cksum {} + |
    LC_ALL=C sort | cksum | tr ' ' -
)

# Locks descriptor 9. Maven inherits it, so the lock outlasts a launcher killed during its build.
lock() {
  if command -v flock >/dev/null; then
    flock 9
  else
    perl -e 'open(my $file, ">&=", 9) or die $!; flock($file, 2) or die $!'
  fi
}

build() {
  local staging=$store/staging
  command -v mvn >/dev/null || die "Maven (mvn) is needed to build Parley, and is not on the PATH"
  echo "Building Parley..." >&2
  # From nothing, so that no class of a deleted source, nor half a stopped build, reaches a jar.
  rm -rf "$staging" "$root"/proto/target/launcher "$root"/{server,client}/*/target/launcher
  (cd "$root" && mvn --batch-mode --quiet --projects client/cli --also-make \
    "-Dparley.launcher=$staging" -Dstyle.color=never package) </dev/null >&2 ||
    die "the build failed"
  # If the sources changed meanwhile, these jars match no fingerprint, and serve this run alone.
  [[ $jars == "$store/jars/$(fingerprint)" ]] || jars=$jars-$$
  # Builds of the last day stay, as a JVM that is starting may not have opened its jars yet.
  find "$store/jars" -mindepth 1 -maxdepth 1 -mtime +0 -exec rm -rf {} +
  mv "$staging" "$jars"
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
  command -v "$java" >/dev/null || die "found no $java; install JDK 17 or later, or set JAVA_HOME"
  version=$(java_feature_version) || die "cannot tell the version of $java"
  ((version >= 17)) || die "$java is older than Java 17; set JAVA_HOME to a newer JDK"

  local store=$root/target/launcher jars
  jars=$store/jars/$(fingerprint)
  if [[ ! -d $jars ]]; then
    mkdir -p "$store/jars" || die "cannot build in $root"
    {
      lock || die "cannot lock $store/lock"
      # Another launcher may have built, or the sources changed, while this one waited.
      jars=$store/jars/$(fingerprint)
      [[ -d $jars ]] || build
    } 9>"$store/lock"
  fi

  # Netty loads a native library, and it and protobuf use Unsafe; newer JVMs warn of both.
  local options=(--enable-native-access=ALL-UNNAMED)
  ((version < 23)) || options+=(--sun-misc-unsafe-memory-access=allow)
  # Its barriers and loop checks cost the solver least, and sessions leave it little to collect.
  [[ "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" == *+Use*GC* ]] ||
    options+=(-XX:+UseParallelGC)
  set -f
  # shellcheck disable=SC2086 # JAVA_OPTS is a list of words.
  exec "$java" "${options[@]}" ${JAVA_OPTS:-} -cp "$jars/*" "$main" "$@"
}
