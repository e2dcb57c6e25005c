PYTHON ?= python3
DEMO := .venv-demo
DEV := .venv

.PHONY: demo test lint benchmarks docs

demo: $(DEMO)/installed
	$(DEMO)/bin/fishsim run yellowtail-1977

test: $(DEV)/installed
	$(DEV)/bin/pytest -q -n auto --maxprocesses 4

lint: $(DEV)/installed
	$(DEV)/bin/ruff check .
	$(DEV)/bin/ruff format --check .
	$(DEV)/bin/mypy
	$(DEV)/bin/lint-imports

benchmarks: $(DEV)/installed
	$(DEV)/bin/python -m benchmarks

docs: $(DEV)/installed
	$(DEV)/bin/python -m docs.build

$(DEMO)/installed: pyproject.toml
	$(PYTHON) -m venv $(DEMO)
	$(DEMO)/bin/python -m pip install --quiet --editable .
	touch $@

$(DEV)/installed: pyproject.toml
	$(PYTHON) -m venv $(DEV)
	$(DEV)/bin/python -m pip install --quiet --editable ".[dev]"
	touch $@
