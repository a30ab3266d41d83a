PYTHON ?= python3
STATEMENTS ?= 500
BIN := .venv/bin
EXAMPLE_1 := --n 5 --nu 1 --pi 1,3,2 --k 2,3 --partition 1,4/2,3,5 --c 4,2,3,0,5
STEPS := concatenation perfect turyn block-product insertion padding join
PDFLATEX := pdflatex -interaction=batchmode -halt-on-error -output-directory=../build

.PHONY: demo test statements lint proofs bench docs seeds

demo: .venv/installed
	$(BIN)/rczcp build $(EXAMPLE_1)

test: .venv/installed-test
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 $(PYTEST_FLAGS)

# Random theorems beside plain evaluators. `make test` tries a few dozen.
statements: .venv/installed-test
	STATEMENTS=$(STATEMENTS) $(BIN)/pytest --capture=no \
		tests/theorems/test_statements.py tests/theorems/test_given_statements.py

lint: .venv/installed-test .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

proofs: .venv/installed
	$(BIN)/python proofs/check_steps.py
	$(BIN)/python proofs/check_counts.py
	$(BIN)/python proofs/make_tables.py
	mkdir -p build
	cd proofs && $(PDFLATEX) note.tex && $(PDFLATEX) note.tex
	$(BIN)/rczcp theorem examples/theorems/root.thm --certificate build/root.json
	$(BIN)/python proofs/check_certificate.py build/root.json
	cd proofs && $(PDFLATEX) automata.tex && $(PDFLATEX) automata.tex
	cd proofs && $(PDFLATEX) forcing.tex && $(PDFLATEX) forcing.tex
	for step in $(STEPS); do \
		$(BIN)/rczcp theorem examples/theorems/given/$$step.thm --certificate build/$$step.json \
			> build/$$step.txt || exit 1; \
		$(BIN)/python proofs/check_certificate.py build/$$step.json || exit 1; \
	done
	cd proofs && $(PDFLATEX) identities.tex && $(PDFLATEX) identities.tex
	@echo "Wrote the notes as PDF files in build/"

# The pages and pictures of the manual that the product writes.
docs: .venv/installed-plot
	$(BIN)/rczcp audit --format markdown > docs/audit.md
	$(BIN)/rczcp plot $(EXAMPLE_1) -o docs/example1-sums.png
	$(BIN)/rczcp graph $(EXAMPLE_1) -o docs/example1-graph.png
	$(BIN)/rczcp best --up-to 256 -o docs/atlas.png
	cd docs && ../$(BIN)/python ../examples/compare_training.py

# The stored pairs of `rczcp best`, from searches alone.
seeds: .venv/installed
	mkdir -p build
	$(BIN)/python scripts/make_seeds.py > build/seeds.csv
	mv build/seeds.csv symbolic_rczcp/constructions/seeds.csv

# Its own environment: with python-flint installed, SymPy runs on other integers.
bench: .venv-bench/installed
	@.venv-bench/bin/python -m benchmarks $(ONLY)

.venv-bench/installed: pyproject.toml
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/pip install --quiet --disable-pip-version-check --editable ".[bench]"
	touch $@

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/installed-%: .venv/installed
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@
