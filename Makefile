# Every target sets up its Python packages in .venv. test and bench also use an installed PostgreSQL.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: run check demo test quick lint sweep bench screenshots catalogues cities

# exec, so that a signal sent to make's child reaches the bot.
run: .venv/.has-postgres
	@exec $(BIN)/weekday-bot run

check: .venv/.has-postgres
	@$(BIN)/weekday-bot check

demo: .venv/.has-demo
	@exec $(BIN)/weekday-bot demo

test: .venv/.has-dev
	$(BIN)/pytest -q -n auto --maxprocesses 4

# Leaves out PostgreSQL, real processes and the longest tests.
quick: .venv/.has-dev
	$(BIN)/pytest -q -n auto --maxprocesses 4 -m 'not slow and not sweep'

lint: .venv/.has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

sweep: .venv/.has-dev
	$(BIN)/pytest -q -n auto -m sweep

bench: .venv/.has-bench
	$(BIN)/python -m benchmarks $(ONLY)

screenshots: .venv/.has-screenshots
	$(BIN)/python -m docs.screenshots

catalogues: .venv/.has-dev
	$(BIN)/python -m bot.language.upkeep

cities: .venv/.has-dev
	$(BIN)/python -m bot.zones.upkeep

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "weekday-bot needs Python 3.11 or newer. Try: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.has-%: pyproject.toml constraints.txt $(wildcard bot/language/catalogues/*.po) | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[$*]'
	@touch $@
