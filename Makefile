PYTHON ?= python3
BIN := .venv/bin
INSTALL := pip install --quiet --disable-pip-version-check
EXTRAS := plots,tables
PLUGIN := procedures/pom.xml $(shell find procedures/src -type f)
# Tests that share a server or a cluster stay in one process. tests/conftest.py groups them.
PARALLEL := -n 2 --dist loadgroup --no-loadscope-reorder
LOWEST := -m 'slow or not slow' \
  -k '(not slow or test_parquet.py) and not procedure and not four_workers and not mypy' tests/api \
  tests/analyses tests/calls/test_marks.py tests/calls/test_overwrites.py tests/cli \
  tests/cluster/test_parquet.py tests/report tests/stores
LOWEST_PYTHON := PYTHONPATH='$(CURDIR)' NUMBA_CACHE_DIR='$(CURDIR)/.venv/lowest/numba' \
  .venv/lowest/bin/python

# The tests start Python hundreds of times, and each start would compile the sources again.
unexport PYTHONDONTWRITEBYTECODE
# Two processes of tests fill both cores, so BLAS's further threads would only spin.
test test-slow test-lowest: export OPENBLAS_NUM_THREADS := 1

.PHONY: demo test test-slow test-lowest test-containers release-check generate lint format benchmark paper wheel

demo: .venv/ready
	@$(BIN)/signfj demo $(ARGS)

test: .venv/ready-dev
	$(BIN)/pytest $(PARALLEL) --durations 15 $(ARGS)

test-slow: .venv/ready-dev
	$(BIN)/pytest $(PARALLEL) -m 'slow and not release' $(ARGS)

# The images, the lowest versions, the tests marked `release`, and more on the newer line of Neo4j.
release-check:
	.ci/release-check

# This needs root, podman, runc, debootstrap and docker-compose. docs/containers.md says more.
test-containers: .venv/ready-dev
	$(BIN)/pytest -m containers tests/containers $(ARGS)

# The Python API, the files and the cluster, with each dependency at the lowest version allowed.
test-lowest: .venv/lowest/ready
	$(LOWEST_PYTHON) -m pytest $(PARALLEL) $(or $(ARGS),$(LOWEST))

.venv/lowest/ready: .venv/ready-dev tests/support/lowest.py
	$(PYTHON) -m venv .venv/lowest
	$(BIN)/python -m tests.support.lowest > .venv/lowest/pins.txt
	.venv/lowest/bin/$(INSTALL) -r .venv/lowest/pins.txt
	$(LOWEST_PYTHON) -m tests.support.warm_caches
	@touch $@

generate: .venv/ready-dev
	$(BIN)/python -m generate

lint: .venv/ready-dev
	$(BIN)/python -m generate --check
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --platform win32 --cache-dir .mypy_cache/win32
	$(BIN)/mypy --platform darwin --cache-dir .mypy_cache/darwin
	$(BIN)/lint-imports
	cd procedures && mvn -B -q spotless:check compile pmd:check

format: .venv/ready-dev
	$(BIN)/ruff format .
	$(BIN)/ruff check --fix .
	cd procedures && mvn -B -q spotless:apply

# These peers have wheels for only some platforms, and only the sections `factions` and `votes` need them.
benchmark: .venv/ready-dev
	-$(BIN)/$(INSTALL) --only-binary :all: chszlablib==0.5.27
	-$(BIN)/$(INSTALL) --only-binary :all: sparse-dot-topn==1.2.1
	$(BIN)/python -m benchmarks $(ARGS)

paper: .venv/ready-dev
	$(BIN)/python -m benchmarks.paper $(ARGS)

wheel: .venv/ready-dev
	$(BIN)/python -m build

define prerequisites
$(if $(shell $(PYTHON) -c 'import sys; assert sys.version_info >= (3, 11); print(1)' 2>/dev/null),,\
  $(error Python 3.11 or later is needed. Install it, or name it: make PYTHON=python3.12))
$(if $(shell $(PYTHON) -c 'import ensurepip; print(1)' 2>/dev/null),,\
  $(error Python's venv module is needed. Install it (on Debian: python3-venv)))
$(if $(shell "$(if $(JAVA_HOME),$(JAVA_HOME)/bin/)javac" --release 17 -version >/dev/null 2>&1 && echo 1),,\
  $(error A JDK, 17 or later, is needed. Install one, or set JAVA_HOME to it))
$(if $(shell command -v mvn),,$(error Maven is needed. Install it, so that mvn is on the PATH))
endef

# Installing the project compiles the plugin, so a change to the Java sources installs again.
.venv/ready .venv/ready-dev: pyproject.toml constraints.txt hatch_build.py $(PLUGIN)
	@$(prerequisites)
	@echo "Setting up .venv and building the plugin. The first time takes a minute or two."
	@test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	@$(BIN)/$(INSTALL) --constraint constraints.txt \
	  --editable '.[$(if $(findstring dev,$@),dev,$(EXTRAS))]'
	@touch .venv/ready $@
