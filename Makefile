# Each target sets up what it needs in .venv.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: site slides workbench test lint bench pictures clean

site: .venv/core
	$(BIN)/tetrisproof build --strict

slides: .venv/dev
	$(BIN)/tetrisproof build --slides --strict

workbench: .venv/core
	$(BIN)/tetrisproof build --workbench --strict

test: .venv/dev
	$(BIN)/pytest -n auto

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/dev
	$(BIN)/pip install --quiet --disable-pip-version-check -e ".[bench]"
	$(BIN)/python -m tests.benchmarks.run $(ONLY)

pictures: site .venv/dev
	$(BIN)/python -m tests.pictures

clean:
	rm -rf .venv node_modules

.venv/core: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -e .
	touch $@

.venv/dev: .venv/core
	$(BIN)/pip install --quiet --disable-pip-version-check -e ".[slides,dev]"
	touch $@
