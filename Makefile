PYTHON ?= python3
BIN := .venv/bin
PYTEST := -q -n 2 --dist worksteal

# Two workers already fill two cores, and idle BLAS threads would spin.
test test-fast test-lowest: export OPENBLAS_NUM_THREADS := 1
# The tools are installed without bytecode, since most is never used. Python must keep what it compiles.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run dev setup lint chromium test test-fast test-lowest bench pictures

run: .venv/run.stamp
	$(BIN)/peel-explorer $(ARGS)

# Streamlit's own reloading misses the engine and the browser's modules, so a change restarts the server.
# Reload the tab to see it.
dev: setup
	$(BIN)/watchfiles "$(BIN)/streamlit run app.py --server.headless=true --client.showErrorDetails=full $(ARGS)" \
		app.py pages peel_engine datasets .streamlit

setup: .venv/dev.stamp

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/biome check --error-on-warnings .
	$(BIN)/mypy
	$(BIN)/lint-imports

chromium: setup
	$(BIN)/python -m tests.browser.chromium

test: setup
	$(MAKE) --no-print-directory --jobs=2 lint chromium
	$(BIN)/pytest $(PYTEST) $(ARGS)

test-fast: lint
	$(BIN)/pytest $(PYTEST) --ignore=tests/browser -m "not slow" $(ARGS)

# Every library at the lowest version that requirements.txt allows.
test-lowest: .venv-lowest/stamp
	.venv-lowest/bin/python -m tests.browser.chromium
	.venv-lowest/bin/pytest $(PYTEST) $(ARGS)

bench: setup
	$(BIN)/python -m benchmarks $(ARGS)

pictures: chromium
	$(BIN)/python -m docs.draw_pictures

.venv/run.stamp: requirements.txt pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/dev.stamp: requirements.txt requirements-dev.txt pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --no-compile --requirement requirements-dev.txt --editable .
	touch .venv/run.stamp $@

.venv-lowest/stamp: requirements.txt requirements-dev.txt pyproject.toml
	$(PYTHON) -m venv .venv-lowest
	sed 's/>=/==/' requirements.txt > .venv-lowest/pins.txt
	.venv-lowest/bin/pip install --quiet --no-compile --requirement .venv-lowest/pins.txt \
		--requirement requirements-dev.txt --editable .
	touch $@
