# shellcheck shell=bash
# For the set-up scripts to source.

# environment NAME PIP-ARGUMENT...: a virtual environment among the tools, made again when either changes.
# PYTHON chooses the interpreter.
environment() {
  local python=${PYTHON:-python3}
  local folder=${FLOWSIGHT_TOOLS:-$(dirname "${BASH_SOURCE[0]}")/../.tools}/$1
  shift
  if [ "$(cat "$folder/installed" 2>/dev/null)" != "$python $*" ]; then
    rm -rf "$folder"
    "$python" -m venv "$folder"
    "$folder/bin/pip" install --quiet --disable-pip-version-check "$@"
    echo "$python $*" >"$folder/installed"
  fi
}

# Prints a Python of 3.12.4 or later, from the PATH or pyenv; nothing if there is none.
recent_python() {
  local python
  for python in python3 python3.1{2,3,4} "${PYENV_ROOT:-$HOME/.pyenv}"/versions/3.1[2-9]*/bin/python3; do
    if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 12, 4))' 2>/dev/null; then
      echo "$python"
      return
    fi
  done
}
