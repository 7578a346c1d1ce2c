#!/usr/bin/env bash
# Installs the real StepFlow workers (gRPC and JSON-RPC) and the MCP server kit that the tests start.
set -euo pipefail
# shellcheck source=python.sh
. "$(dirname "$0")/python.sh"

environment stepflow-grpc stepflow-py==0.13.0
environment stepflow-stdio 'stepflow-py[http]==0.7.0'
environment stepflow-mcp mcp==2.3.0
