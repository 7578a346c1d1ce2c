#!/usr/bin/env bash
# Installs what the release and its tests need: the extension's tools, real VS Code, pre-commit and zsh.
# It comes after setup-browser.sh, which brings npm and Chromium.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
tools=${FLOWSIGHT_TOOLS:-$root/.tools}

. "$root/scripts/debian.sh"
. "$root/scripts/python.sh"
need zsh zsh

"$root/packaging/npm-ci" "$root/vscode-extension" "$root/vscode-extension" &
extension=$!

# Install scripts stay off: those of code-server and its native modules download from elsewhere.
"$root/packaging/npm-ci" "$root/vscode-extension/e2e" "$tools/vscode"
vscode=$tools/vscode/node_modules/code-server/lib/vscode
if [ -d "$vscode/extensions/copilot" ]; then
  npm install --prefix "$vscode" --ignore-scripts --omit=dev --no-audit --no-fund --loglevel=error
  # A bundled network client. Its absence also marks this step as done.
  rm -r "$vscode/extensions/copilot"
fi

environment pre-commit pre-commit==4.7.0
wait "$extension"
