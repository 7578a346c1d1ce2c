#!/usr/bin/env bash
# Lints and type-checks the scripts that run JigSpec's code steps.
set -euo pipefail
cd "$(dirname "$0")/.."
modules=${FLOWSIGHT_TOOLS:-$PWD/.tools}/browser/node_modules
if [ ! -d "$modules/@types/node" ]; then
  echo "The JavaScript tools are missing: run scripts/setup-browser.sh" >&2
  exit 1
fi

"$modules/.bin/tsc" --project runner --typeRoots "$modules/@types"
"$modules/.bin/eslint" --config test-corpus/browser/eslint.config.mjs runner/src/main/resources
