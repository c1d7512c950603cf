#!/usr/bin/env bash
# Generated models against their known barriers; the last line has the counts.
#   generated.sh [barriers|landscape [FIRST [END]]]    the seeds from FIRST (0) up to END (200)
set -euo pipefail
cd "$(dirname "$0")/.."

mvn --batch-mode --quiet -Dquick test-compile dependency:build-classpath \
  -Dmdep.outputFile=target/classpath.txt >&2
classes="target/classes:target/test-classes:$(cat target/classpath.txt)"
exec java -cp "$classes" org.quasipotential.GeneratedStudy "${2:-0}" "${3:-200}" "${1:-barriers}"
