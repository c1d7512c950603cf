#!/usr/bin/env bash
# Measures time, error and peak memory, each run in a new JVM. Run nothing else beside it.
#   benchmark.sh [PATTERN]        whole commands in yardsticks, as the manual's table; with a
#                                 pattern, only the rows in whose names it is found
#   benchmark.sh fields           true errors of Examples 6 and 7 at 129^3 and Example 4 at 513^3,
#                                 and the time of method classic
#   benchmark.sh projections [PATTERN]
#                                 true errors and times of landscapes on axes
#   benchmark.sh biomodels CHECKOUT [NUMBER|FIRST-LAST ...]
#                                 landscapes of the models in sys-bio/BiomodelsStore that have two
#                                 or three variables and several attractors; give an absolute path
#   benchmark.sh study [N]        the paper's study up to N nodes a side (129), into target/study
#   benchmark.sh jmh [PATTERN]    the microbenchmarks of the updates and of compiled formulas
set -euo pipefail
cd "$(dirname "$0")/.."

mvn --batch-mode --quiet -Dquick -DskipTests package dependency:build-classpath \
  -Dmdep.outputFile=target/classpath.txt >&2
classes="target/classes:target/test-classes:$(cat target/classpath.txt)"

if [[ ${1:-} == jmh ]]; then
  exec java -cp "$classes" org.openjdk.jmh.Main "${@:2}"
fi
exec java -Djava.awt.headless=true -Dfile.encoding=UTF-8 -cp "$classes" \
  org.quasipotential.benchmark.Benchmarks "$@"
