# Every target sets up .venv from requirements.lock first. Python 3.11 or later is all it needs.
PYTHON ?= python3
BIN := .venv/bin
# A worker takes a whole file, in the order that conftest.py gives.
PYTEST := $(BIN)/pytest --numprocesses logical --maxprocesses 4 --dist loadfile --no-loadscope-reorder

.PHONY: reproduce test quick mutants lint lab bench lock

reproduce: .venv/installed
	$(BIN)/lcut reproduce .

test: .venv/installed
	$(PYTEST)
	$(PYTEST) --nbval --nbval-current-env notebooks

# The paper's algorithms, the graphs and the readers, in under a minute once lcut is compiled.
quick: .venv/installed
	$(PYTEST) --quiet -k 'quick or layout or not paper' --ignore-glob '*/test_thresholds*' \
		tests/paper tests/io tests/test_layout.py tests/core/test_graph.py tests/core/test_pickles.py

# ARGS names the sabotages to apply, by any part of their names: make mutants ARGS=budget
# Or it names what mutmut is to mutate: ARGS=lcut.paper, ARGS=lcut.paper.testers.levels
mutants: .venv/installed
	$(BIN)/pip install --quiet --constraint requirements.lock --editable '.[mutants]'
	$(BIN)/python tests/mutants/run.py $(ARGS)

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# JupyterLab serves the whole project, since the notebooks link to ../docs and ../lcut.
# .jupyter/overrides.json makes it show a Markdown page rendered.
lab: .venv/installed
	$(BIN)/jupyter lab . --ContentsManager.preferred_dir=notebooks --LabApp.app_settings_dir=.jupyter

# GRAPHS is a folder of graph files, and ARGS goes to the script: make bench ARGS=--help
bench: .venv/installed
	$(BIN)/pip install --quiet --constraint requirements.lock --editable '.[bench]'
	$(BIN)/python benchmarks/run.py $(if $(GRAPHS),--graphs '$(GRAPHS)') $(ARGS)

lock:
	uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		--extra notebooks --extra dask --extra dev pyproject.toml --output-file requirements.lock

.venv/installed: requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "lcut needs Python 3.11 or later: try make PYTHON=python3.12")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --requirement requirements.lock
	$(BIN)/pip install --quiet --no-deps --editable .
	touch $@
