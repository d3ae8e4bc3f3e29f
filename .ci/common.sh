# .ci/run and .ci/release-check both start with these settings and functions.
set -euo pipefail
cd "$(dirname "$0")/.."

# A test that would be skipped for want of the public networks or a browser fails instead.
export SIGNFJ_REQUIRE_ALL=1
# Python compiles only the modules that are imported, and each of them only once.
export PIP_COMPILE=0
unset PYTHONDONTWRITEBYTECODE
# Maven's runs are too short to repay Java's optimizing compiler.
export MAVEN_OPTS="${MAVEN_OPTS:-} -XX:TieredStopAtLevel=1"

# This installs the project and these Debian packages. The recommended packages are left out,
# because they include a daemon for network discovery.
install() {
  {
    dpkg --status "$@" &>/dev/null && exit
    apt-get update
    DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "$@"
  } &
  make .venv/ready-dev
  wait $!
}

# This runs two commands at once, prints the second one's output last, and fails if either fails.
side_by_side() {
  local log status=0
  log=$(mktemp)
  $2 > "$log" 2>&1 &
  $1 || status=$?
  wait $! || status=$?
  cat "$log"
  return $status
}

warm_caches() { .venv/bin/python -m tests.support.warm_caches; }

# The same jar runs on the newer line of Neo4j. This takes a version of Cypher, and make's arguments.
test_newer_line() {
  local neo4j
  neo4j=$(.venv/bin/python -c 'from signfj_neo4j.local.releases import CURRENT; print(CURRENT)')
  SIGNFJ_TEST_NEO4J=$neo4j SIGNFJ_TEST_CYPHER=$1 make test "${@:2}"
}
