#!/usr/bin/env bash
# Runs the Java tests under JaCoCo and prints each module's branch coverage. Run ./verify once first,
# which installs what the tests need. The pages are in MODULE/target/site/jacoco/.
set -euo pipefail
cd "$(dirname "$0")/.."
export FLOWSIGHT_TOOLS=${FLOWSIGHT_TOOLS:-$PWD/.tools}
unset FLOWSIGHT

# The tests start ./flowsight, which must take the jar of this build and not start another.
mkdir -p cli/target
rm -rf ./*/target/classes ./*/target/test-classes ./*/target/maven-status target/jacoco.exec
touch cli/target/built
mvn --batch-mode --no-transfer-progress -Pcoverage verify >&2
mvn --batch-mode --quiet -Pcoverage jacoco:report >&2

for report in ./*/target/site/jacoco/jacoco.csv; do
  module=${report#./}
  awk -F, -v module="${module%%/*}" '
    NR > 1 { missed += $6; covered += $7 }
    END { printf "%-16s %5.1f%% of %d branches\n", module, 100 * covered / (missed + covered), missed + covered }' "$report"
done
