name: Tests
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  # The lint and every test, with all the optional programs installed. No test may skip.
  complete:
    runs-on: ubuntu-latest
    container: python:3.11-bookworm
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
      - run: bash .ci/run
  # Each system, with the oldest and the newest Python. Tests that need a program which it lacks skip.
  systems:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest, windows-latest]
        python: ["3.11", "3.x"]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
          check-latest: true
      - uses: actions/setup-node@v7
      - run: npm install --ignore-scripts --no-package-lock
      - run: python -m pip install -e ".[slides,dev]"
      - run: python -m pytest -n auto
