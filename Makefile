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
	$(DEV)/bin/python docs/generate_keys.py
	$(DEV)/bin/fishsim sweep yellowtail-bayes --vary fleet.standard=10:40:1 --seed 1 \
		--set title="Georges Bank yellowtail" --plot docs/yellowtail.png > /dev/null

$(DEMO)/installed: pyproject.toml
	$(PYTHON) -m venv $(DEMO)
	$(DEMO)/bin/python -m pip install --quiet --editable .
	touch $@

$(DEV)/installed: pyproject.toml
	$(PYTHON) -m venv $(DEV)
	$(DEV)/bin/python -m pip install --quiet --editable ".[dev]"
	touch $@
