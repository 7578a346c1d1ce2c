#!/usr/bin/env bash
# Lints every shell script and Python file, and type-checks the Python that is not a test.
set -euo pipefail
cd "$(dirname "$0")/.."
bin=${FLOWSIGHT_TOOLS:-$PWD/.tools}/lint/bin

# Many scripts have no suffix, so they are told by their first line.
# shellcheck disable=SC2016
scripts() {
  find . \( -name .git -o -name .tools -o -name target -o -name node_modules -o -name dist \) -prune \
    -o -type f -size -200k -print0 |
    xargs -0 awk -v first="^#!.*$1" -v name="[.]$2\$" 'FNR == 1 && ($0 ~ first || FILENAME ~ name) { print FILENAME } { nextfile }'
}

mapfile -t shell < <(scripts '[ /](ba)?sh$' sh)
mapfile -t python < <(scripts python py)
mapfile -t typed < <(printf '%s\n' "${python[@]}" | grep -E '^./(bench/|packaging/[^/]*$)')

"$bin/shellcheck" --external-sources --source-path=SCRIPTDIR "${shell[@]}"
"$bin/ruff" check --no-cache --config config/ruff.toml "${python[@]}"
"$bin/mypy" --strict --scripts-are-modules --cache-dir=/dev/null "${typed[@]}"
