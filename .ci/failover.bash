#!/usr/bin/env bash
# Checks the files in deploy/, and drives vehicles through HAProxy while servers fail. Run it after
# `mvn package`. Its argument is the seconds of warm-up: raise that to measure the gaps.
set -euo pipefail
cd "$(dirname "$0")/.."
PATH=$PATH:/usr/sbin

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
  echo "failover: $1" >&2
  exit 1
}

settings_in() {
  grep -oh 'PARLEY_[A-Z0-9_]*' "$@" | sort -u
}

yamllint --strict -d '{extends: default, rules: {line-length: {max: 100}}}' deploy

help=$("${PARLEY_SERVER:-bin/parley-server}" --help)
for name in $(settings_in deploy/Dockerfile deploy/kubernetes/server.yaml); do
  flag=--$(tr 'A-Z_' 'a-z-' <<<"${name#PARLEY_}")
  [[ $help == *" $flag="* ]] || fail "deploy/ sets $name, but the server has no $flag"
done
for name in $(settings_in deploy/kubernetes/proxy.yaml); do
  grep -qw "$name" deploy/haproxy.cfg || fail "haproxy.cfg does not read $name"
done

# With its defaults, and as Kubernetes sets it up. -dW makes a warning an error.
haproxy -c -dW -f deploy/haproxy.cfg
openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=localhost \
  -out "$scratch/tls.crt" -keyout "$scratch/tls.crt.key" 2>/dev/null
PARLEY_PROXY_CERT=$scratch/tls.crt PARLEY_PROXY_DISCOVER=localhost:50051 \
  haproxy -c -dW -n 10000 -f deploy/haproxy.cfg

# The vehicles share the processors with the servers, so their JVM compiles as little as it can.
timeout 600 java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC \
  -cp server/benchmarks/target/benchmarks.jar dev.parley.benchmarks.Failover "$@" \
  2>"$scratch/log" || {
  tail -n 100 "$scratch/log" >&2
  fail "the trial failed"
}
