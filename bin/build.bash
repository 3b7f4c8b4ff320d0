# shellcheck shell=bash
# Builds a checkout for launch.bash, if its sources have changed. The archive has no need of this.
#
# Each state of the sources gets a folder of jars, target/launcher/jars/FINGERPRINT, which appears
# whole and never changes. So a rebuild cannot disturb a running server, and only builds need a lock.

# By content, since times miss a deleted file and a restored one. Only Maven's modules count,
# and the games that `parley study` carries.
fingerprint() (
  cd "$root" || exit
  find pom.xml .mvn proto server client/java client/cli examples/*.json \
    -name target -prune -o -name node_modules -prune -o \
    -path 'server/benchmarks/src' -prune -o \
    -type f \( -name pom.xml -o -name '*.config' -o -name '*.json' -path 'examples/*' -o -path '*/src/main/*' \) -exec cksum {} + |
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
  # Debian's jansi takes every stream for a terminal, and resets its colours even in batch mode.
  # It reads noreset before Maven reads its arguments, so that must be an option of the JVM.
  (cd "$root" && MAVEN_OPTS="-Djansi.noreset=true ${MAVEN_OPTS:-}" \
    mvn --batch-mode --quiet --projects client/cli --also-make \
    "-Dparley.launcher=$staging" -Dstyle.color=never package) </dev/null >&2 ||
    die "the build failed"
  # If the sources changed meanwhile, these jars match no fingerprint, and serve this run alone.
  [[ $jars == "$store/jars/$(fingerprint)" ]] || jars=$jars-$$
  # Builds of the last day stay, as a JVM that is starting may not have opened its jars yet.
  find "$store/jars" -mindepth 1 -maxdepth 1 -mtime +0 -exec rm -rf {} +
  mv "$staging" "$jars"
}

# build_if_stale ROOT: sets jars to the folder that holds them.
build_if_stale() {
  local root=$1
  local store=$root/target/launcher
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
}
