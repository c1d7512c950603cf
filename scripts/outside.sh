#!/usr/bin/env bash
# Runs a set of others' models from a checkout of it, in one JVM, and prints the counts.
#   outside.sh suite CHECKOUT semantic|stochastic [CASE...]      sbmlteam/sbml-test-suite
#   outside.sh biomodels CHECKOUT check|trajectory|barriers [NUMBER|FIRST-LAST ...]
#                                                                sys-bio/BiomodelsStore
set -euo pipefail
case ${1:-}/${3:+given} in
  suite/given) class=SbmlSuite ;;
  biomodels/given) class=BioModels ;;
  *) sed -n '2,5s/^# //p' "$0" >&2; exit 2 ;;
esac
checkout=$(cd "$2" && pwd)
cd "$(dirname "$0")/.."

mvn --batch-mode --quiet -Dquick test-compile dependency:build-classpath \
  -Dmdep.outputFile=target/classpath.txt >&2
classes="target/classes:target/test-classes:$(cat target/classpath.txt)"
exec java -Djava.awt.headless=true -cp "$classes" "org.quasipotential.outside.$class" "$checkout" "${@:3}"
