PYTHON ?= python3
BIN := .venv/bin

.PHONY: example test lint mutate

example: .venv/.run
	$(BIN)/calcsheets build examples/transfer-beam.toml -o build

test: .venv/.test
	$(BIN)/pytest -q -n auto

lint: .venv/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy calcsheets mutation
	$(BIN)/lint-imports

mutate: .venv/.test
	$(BIN)/python -m mutation $(ARGS)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/python
	$(BIN)/pip install -q -e .
	touch $@

.venv/.test: pyproject.toml | $(BIN)/python
	$(BIN)/pip install -q -e '.[test]'
	touch $@

.venv/.lint: pyproject.toml | $(BIN)/python
	$(BIN)/pip install -q -e '.[test,lint]'
	touch $@
