#!/usr/bin/env bash
# Installs Neovim, the second real editor that the language server is tested with.
set -euo pipefail
# shellcheck source=debian.sh
. "$(dirname "$0")/debian.sh"
need nvim neovim
