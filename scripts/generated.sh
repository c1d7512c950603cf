#!/usr/bin/env bash
# Landscapes of generated models against their known barriers; the last line has the counts.
#   generated.sh [FIRST [END]]    the seeds from FIRST (0) up to END (200)
set -euo pipefail
cd "$(dirname "$0")/.."

mvn --batch-mode --quiet -Dquick test-compile dependency:build-classpath \
  -Dmdep.outputFile=target/classpath.txt >&2
classes="target/classes:target/test-classes:$(cat target/classpath.txt)"
exec java -cp "$classes" org.quasipotential.GeneratedStudy "${1:-0}" "${2:-200}"
