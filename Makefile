RAW ?= raw
OUT ?= extracted
EXPORT ?= exports
FORMAT ?= xlsx parquet sqlite bo4e
PYTHON ?= python3

BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c requirements.lock
AMTSBLATT := $(BIN)/amtsblatt

.PHONY: help ingest validate diff review export test lint generate bench lock

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z]+:.*## / {printf "  make %-9s %s\n", $$1, $$2}' Makefile
	@echo "  RAW=$(RAW) OUT=$(OUT) EXPORT=$(EXPORT) set the folders."

ingest: .venv/.run ## Read the documents in RAW into the dataset in OUT
	@$(AMTSBLATT) ingest "$(RAW)" --out "$(OUT)"

validate: .venv/.run ## Check the dataset against its schemas and expectations
	@$(AMTSBLATT) validate --data "$(OUT)"

diff: .venv/.run ## Show what the last ingest changed
	@$(AMTSBLATT) diff --data "$(OUT)"

review: .venv/.run ## Show what a person has to decide
	@$(AMTSBLATT) review --data "$(OUT)"

export: .venv/.run ## Write xlsx, parquet, sqlite and bo4e into EXPORT; FORMAT=xlsx picks one
	@for format in $(FORMAT); do \
		$(AMTSBLATT) export --data "$(OUT)" --format $$format \
			--out "$(EXPORT)/amtsblatt.$$(echo $$format | sed s/bo4e/bo4e.json/)" || exit; \
	done

test: .venv/.dev ## Run the tests
	$(BIN)/pytest -q

lint: .venv/.dev ## Check style, types and layers
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

generate: .venv/.run ## Rewrite schemas/ and docs/dataset.md from the models
	$(BIN)/python -m amtsblatt.dataset.generate

bench: .venv/.dev ## Measure speed and memory on the documents in RAW
	$(BIN)/python -m benchmarks "$(RAW)"

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
	"amtsblatt needs Python 3.11 or later. Name one: make PYTHON=python3.11 ...")'
	@$(PYTHON) -m venv .venv || { rm -f $@; exit 1; }

.venv/.run: pyproject.toml requirements.lock | $(BIN)/python
	@echo "Installing amtsblatt into .venv; the first time takes a few minutes." >&2
	@$(INSTALL) -e . >&2
	@touch $@

.venv/.dev: pyproject.toml requirements.lock | $(BIN)/python
	@echo "Installing amtsblatt and its development tools into .venv." >&2
	@$(INSTALL) -e '.[dev]' >&2
	@touch $@ .venv/.run

lock: ## Pin the newest releases that pyproject.toml allows
	$(PYTHON) -m venv --clear build/lock
	build/lock/bin/python -m pip install --quiet -e '.[dev]'
	build/lock/bin/python -m pip freeze --exclude-editable > requirements.lock
