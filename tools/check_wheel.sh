#!/usr/bin/env bash
# The wheel, with its base dependencies alone and outside the checkout, gives the paper's outputs.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export PIP_DISABLE_PIP_VERSION_CHECK=1

"${PYTHON:-python3}" -m venv venv
venv/bin/pip wheel --quiet --no-deps "$checkout"
venv/bin/pip install --quiet lunarorb-*.whl
venv/bin/python -m lunarorb_cli --version
test -f venv/lib/*/site-packages/lunarorb_cli/py.typed
venv/bin/lunarorb run paper
venv/bin/lunarorb run paper --check --out "$checkout/outputs"
venv/bin/lunarorb frozen --quiet --altitude 100 -i 86
