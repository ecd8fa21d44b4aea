CASE ?= B-20-157
PYTHON ?= python3
BIN := .venv/bin
PIP := -m pip install --quiet --disable-pip-version-check
INSTALL := $(PIP) --editable

.PRECIOUS: %/bin/python
.PHONY: report test test-slow test-all lint bench validation sample lock try-wheel try-git try-oldest

report: .venv/installed
	$(BIN)/girdercalc report "inputs/$(CASE).toml" --out "reports/$(CASE)"

test: .venv/installed-dev
	$(BIN)/pytest -n auto --dist loadgroup -m "not slow"

test-slow: .venv/installed-dev
	$(BIN)/pytest -n auto --dist loadgroup -m slow

test-all: test test-slow

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv-bench/installed
	.venv-bench/bin/python -m compileall -q calc  # as pip does for a wheel, and has for the peers
	.venv-bench/bin/python -m benchmarks $(ONLY)

# TABLES is the folder of test tables: see docs/validation.md.
validation: .venv-bench/installed
	.venv-bench/bin/python -m validation.frp_flexure "$(TABLES)"
	.venv-bench/bin/python -m validation.frp_shear "$(TABLES)"
	.venv-bench/bin/python -m validation.spall_3d
	.venv-bench/bin/python -m validation.abaqus
	.venv-bench/bin/python -m validation.cracked
	.venv-bench/bin/python -m validation.grillage

# The committed sample, and the sheet of it that the README shows. Needs poppler's pdftoppm.
sample: .venv/installed
	$(BIN)/girdercalc report inputs/B-20-157.toml --out reports/sample --format pdf
	pdftoppm -r 90 -f 2 -l 2 -singlefile -png reports/sample/B-20-157.pdf docs/findings-sheet

# Each installs in a new environment outside the checkout, and takes a new user's first steps there.
try-wheel: SOURCE = $$new/*.whl
try-git: SOURCE = "git+file://$(CURDIR)"
try-wheel try-git:
	new=$$(mktemp -d) && trap 'rm -rf $$new' EXIT && $(PYTHON) -m venv $$new && \
		$$new/bin/python -m pip wheel --quiet --disable-pip-version-check --no-deps -w $$new . && \
		$$new/bin/python $(PIP) $(SOURCE) && $$new/bin/python tests/installed.py

# The tests, with every dependency at its lower bound. TESTS picks some of them.
try-oldest: | .venv-oldest/bin/python
	sed -n '/^dependencies/,/^dev/p' pyproject.toml | grep -o '[a-z0-9]*>=[0-9.]*' | tr '>' = > .venv-oldest/pins
	.venv-oldest/bin/python $(INSTALL) ".[dev]" --constraint .venv-oldest/pins
	.venv-oldest/bin/pytest -n auto --dist loadgroup $(TESTS)

# From what .venv holds: upgrade that first.
lock:
	$(BIN)/python -m pip freeze --exclude-editable > requirements-dev.lock

%/bin/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "girdercalc needs Python 3.11 or later: make PYTHON=python3.11 ..." >&2; exit 1; }
	$(PYTHON) -m venv $* || { rm -rf $*; exit 1; }

.venv/installed: pyproject.toml | .venv/bin/python
	$(BIN)/python $(INSTALL) .
	@$(BIN)/python -m compileall -q calc
	@touch $@

.venv/installed-dev: pyproject.toml requirements-dev.lock | .venv/bin/python
	$(BIN)/python $(INSTALL) ".[dev]" --constraint requirements-dev.lock
	@touch $@ .venv/installed

# The peers pin versions that the linters cannot share.
.venv-bench/installed: pyproject.toml | .venv-bench/bin/python
	.venv-bench/bin/python $(INSTALL) ".[bench,validation]"
	@touch $@
