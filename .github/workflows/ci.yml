name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version-file: .python-version
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      # scripts/test installs LaTeX only as root. The runner already has Chrome.
      - name: Install LaTeX
        run: sudo python3 scripts/latex.py
      - run: .ci/run
