#!/usr/bin/env bash
# Compares flowsight with the real StepFlow server on generated flows and configs. SEED chooses them.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=python.sh
. scripts/python.sh
# shellcheck source=debian.sh
. scripts/debian.sh

# The server listens on every address, so the comparison keeps it in a network namespace.
PATH=$PATH:/usr/sbin:/sbin
need ip iproute2
need unshare util-linux
environment stepflow-server stepflow-orchestrator==0.13.0 pyyaml==6.0.5

# A stale jar is built now, since that may need the network.
./flowsight --version >/dev/null

folder=$(mktemp -d)
if ! "${FLOWSIGHT_TOOLS:-.tools}/stepflow-server/bin/python" -B test-corpus/engines/versus-stepflow "${SEED:-1}" \
  --flows 150 --flowsight ./flowsight --out "$folder/flows"; then
  echo "the comparison with StepFlow failed; its flows are in $folder/flows" >&2
  exit 1
fi
if ! "${FLOWSIGHT_TOOLS:-.tools}/stepflow-server/bin/python" -B test-corpus/engines/versus-stepflow-config "${SEED:-1}" \
  --mutants 150 --flowsight ./flowsight --out "$folder/configs"; then
  echo "the comparison with StepFlow failed; its configs are in $folder/configs" >&2
  exit 1
fi
rm -rf "$folder"
