#!/usr/bin/env bash
# Puts mutated workflows to the real Arcaflow engine and to flowsight. It fails if flowsight passes a
# workflow or an input that the engine refuses, or prints another result. SEED chooses the mutants.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
"$root/scripts/setup-arcaflow.sh"

folder=$(mktemp -d)
if "${FLOWSIGHT_TOOLS:-$root/.tools}/arcaflow-atp3/bin/python" "$root/test-corpus/engines/versus-arcaflow" \
  --flowsight "$root/flowsight" --seed "${SEED:-1}" --count 400 --runs 20 --out "$folder/arcaflow"; then
  rm -rf "$folder"
else
  echo "The comparison failed. Its cases are kept in $folder/arcaflow." >&2
  exit 1
fi
