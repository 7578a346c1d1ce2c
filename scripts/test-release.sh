#!/usr/bin/env bash
# Builds the release and tests what it holds: archives, installation, CI recipes and both editor plugins.
set -euo pipefail
cd "$(dirname "$0")/.."
export FLOWSIGHT_TOOLS=${FLOWSIGHT_TOOLS:-$PWD/.tools}

./release

editors() {
  (cd vscode-extension && npm run --silent lint)
  node --test --test-reporter=spec vscode-extension/e2e/extension.test.mjs
}
log=$(mktemp)
trap 'wait; cat "$log"; rm -f "$log"' EXIT
editors >"$log" 2>&1 &
vscode=$!

# Without its old classes, the plugin is compiled again, this time under the linters.
rm -rf intellij-plugin/target/classes
mvn -B --no-transfer-progress -Plint -f intellij-plugin test
PYTHONDONTWRITEBYTECODE=1 "$FLOWSIGHT_TOOLS/pre-commit/bin/python" -m unittest discover -s packaging/tests
wait "$vscode"
