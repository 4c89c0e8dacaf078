# The Python package. Included by the Makefile.

# The system's interpreter is the one that sees the packages from `make deps`.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
export PYTHON
WHEELS := $(BUILD)/wheel
# The wheel, unpacked, for the tests and the benchmark.
PACKAGE := $(BUILD)/python
PACKAGE_SOURCES := pyproject.toml setup.py docs/guides/python.md $(wildcard python/subdeg/*.py)

.PHONY: python run-python-tests lint-python

# Both goals link the static command, so with `make -j static python` they must take turns.
python: $(AFTER_DEPS) $(filter static,$(MAKECMDGOALS)) ## build a wheel in build/wheel, with the command and all libraries
	@$(MAKE) $(SUBMAKE_FLAGS) -s $(PACKAGE)/subdeg/__init__.py
	@ls $(WHEELS)/*.whl

$(PACKAGE)/subdeg/__init__.py: $(BUNDLE)/platform-tag $(PACKAGE_SOURCES)
	rm -rf $(WHEELS) $(PACKAGE) $(BUNDLE)/setuptools
	SUBDEG_BUNDLE=$(BUNDLE) SUBDEG_BUILD=$(BUILD) $(PYTHON) -m pip wheel --quiet --no-index --no-deps \
		--no-build-isolation --no-cache-dir --wheel-dir $(WHEELS) .
	$(PYTHON) -m zipfile -e $(WHEELS)/*.whl $(PACKAGE)

# Python cannot load a library that was built with the sanitizers; the Check suites cover it there.
run-tests: $(if $(SUBDEG_SANITIZED),,run-python-tests)

run-python-tests: $(BUILD)/subdeg $(PACKAGE)/subdeg/__init__.py
	SUBDEG=$(abspath $(BUILD)/subdeg) SUBDEG_DATA="$(DATA)" \
		PYTHONPATH=$(abspath $(PACKAGE)):$(abspath tests/cli) \
		$(PYTHON) -B -m unittest discover -s tests/python

lint: lint-python

lint-python: $(AFTER_DEPS)
	flake8 --max-line-length 100 setup.py python
	mypy --strict --cache-dir $(BUILD)/mypy setup.py python/subdeg python/examples

bench: $(BUILD)/small-call python

$(BUILD)/small-call: tools/bench/small_call.c $(LIBRARY_OBJECTS)
	$(COMPILE) $(LDFLAGS) $^ $(LIBS) -o $@
