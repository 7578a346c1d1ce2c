#!/usr/bin/env bash
# Installs Chromium, Graphviz and the npm packages of test-corpus/browser.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=debian.sh
. "$root/scripts/debian.sh"

need chromium chromium fonts-liberation
need dot graphviz
need npm nodejs npm
"$root/packaging/npm-ci" "$root/test-corpus/browser" "${FLOWSIGHT_TOOLS:-$root/.tools}/browser"
