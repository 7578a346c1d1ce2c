#!/usr/bin/env bash
# Installs what the Arcaflow run tests use: the real engine, and the plugin SDK for ATP 3 and ATP 1.
set -euo pipefail
# shellcheck source=python.sh
. "$(dirname "$0")/python.sh"

# SDK 0.14.5 needs Python 3.12.4; 0.14.3 is the last release for older ones.
PYTHON=$(recent_python) environment arcaflow-atp3 arcaflow==0.21.0 \
  'arcaflow-plugin-sdk==0.14.5; python_full_version >= "3.12.4"' \
  'arcaflow-plugin-sdk==0.14.3; python_full_version < "3.12.4"'
# SDK 0.10.3 asks for PyYAML 5, which no longer builds; it works with 6.
environment arcaflow-atp1 --no-deps arcaflow-plugin-sdk==0.10.3 cbor2==5.4.6 'PyYAML>=6,<7'
