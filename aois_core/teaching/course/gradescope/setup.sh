#!/usr/bin/env bash
# Gradescope runs this once, to build the autograder's image. aois needs Python 3.11, and the image may have 3.10.
set -euo pipefail
cd "$(dirname "$0")"

for python in python3.13 python3.12 python3.11 python3; do
  if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11, 1))' 2>/dev/null && "$python" -m venv --clear venv; then
    venv/bin/python -m pip install --requirement requirements.txt
    exec venv/bin/python -c 'import aois_core.teaching.course.gradescope.__main__'
  fi
done

# uv downloads a Python of its own.
if ! python3 -m pip --version >/dev/null 2>&1; then
  apt-get update
  apt-get install --yes python3 python3-pip
fi
python3 -m pip install --upgrade --target tools uv
export UV_PYTHON_INSTALL_DIR="$PWD/pythons"
tools/bin/uv venv --clear --python 3.12 venv
tools/bin/uv pip install --python venv/bin/python --requirement requirements.txt
exec venv/bin/python -c 'import aois_core.teaching.course.gradescope.__main__'
