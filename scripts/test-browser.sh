#!/usr/bin/env bash
# Lints and type-checks the viewer page, then drives it in Chromium.
set -euo pipefail
cd "$(dirname "$0")/.."
bin=${FLOWSIGHT_TOOLS:-$PWD/.tools}/browser/node_modules/.bin
if [ ! -x "$bin/tsc" ]; then
  echo "The browser tools are missing: run scripts/setup-browser.sh" >&2
  exit 1
fi

"$bin/tsc" --project diagram
"$bin/eslint" --config test-corpus/browser/eslint.config.mjs diagram/src/main/resources/viewer test-corpus/browser
node --test --test-reporter=spec test-corpus/browser/*.test.mjs
