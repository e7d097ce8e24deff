# Each target sets up what it needs, in .venv. Pass options like this: make run ARGS="--port 9000"
PYTHON ?= python3
BIN := .venv/bin
# The tests start many processes, which would each compile the source again, and start threads that they never use.
PYTEST := PYTHONDONTWRITEBYTECODE= OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist worksteal
NODE := PATH="$(CURDIR)/$(BIN):$$PATH"

.PHONY: run test test-rest lint bench requirements browser

run: .venv/run
	$(BIN)/python app.py $(ARGS)

test: browser .venv/typescript
	$(PYTEST) -m "not exhaustive" --sample $(ARGS)

# What `make test` only samples.
test-rest: browser .venv/typescript
	$(PYTEST) -m "exhaustive or sampling" $(ARGS)

lint: .venv/typescript
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(BIN)/biome check --error-on-warnings
	$(NODE) .venv/node_modules/.bin/tsc

bench: browser .venv/bench
	$(BIN)/python -m benchmarks $(ARGS)

# The only thing that is installed outside the checkout, and only where there is none.
browser: .venv/test
	$(BIN)/python -m tests.prepare browser

# Pins what pyproject.toml asks for.
requirements: .venv/run
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv pip compile $(UV_OPTIONS) pyproject.toml -o requirements.txt
	$(BIN)/uv pip compile $(UV_OPTIONS) pyproject.toml --extra test -c requirements.txt -o tests/requirements.txt

UV_OPTIONS := --quiet --universal --python-version 3.11 --no-annotate --custom-compile-command "make requirements"

.venv/run: requirements.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "geowv needs Python 3.11 or newer: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements.txt
	touch $@

.venv/test: .venv/run tests/requirements.txt
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r tests/requirements.txt
	touch $@

.venv/typescript: .venv/test
	$(NODE) npm install --silent --no-save --prefix .venv typescript@5.9.3
	touch $@

.venv/bench: .venv/test pyproject.toml
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c requirements.txt -e ".[bench]"
	touch $@
