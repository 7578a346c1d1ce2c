#!/usr/bin/env bash
# Installs Chromium, Graphviz and the npm packages of test-corpus/browser.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
source=$root/test-corpus/browser
target=${FLOWSIGHT_TOOLS:-$root/.tools}/browser

missing=()
command -v chromium >/dev/null || missing+=(chromium fonts-liberation)
command -v dot >/dev/null || missing+=(graphviz)
command -v npm >/dev/null || missing+=(nodejs npm)
if [ ${#missing[@]} -gt 0 ]; then
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}"
fi

if ! cmp -s "$source/package-lock.json" "$target/installed.json"; then
  mkdir -p "$target"
  cp "$source/package.json" "$source/package-lock.json" "$source/.npmrc" "$target/"
  (cd "$target" && npm ci --loglevel=error)
  cp "$source/package-lock.json" "$target/installed.json"
fi
