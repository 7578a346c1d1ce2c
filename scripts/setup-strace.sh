#!/usr/bin/env bash
# Installs strace, with which a test shows that checking starts nothing and connects nowhere.
set -euo pipefail
# shellcheck source=debian.sh
. "$(dirname "$0")/debian.sh"
need strace strace
