# Tests and static checks. Included by the Makefile.

SANITIZERS := -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
# The files of a release are stored as its users had them, and are no unit tests.
STORED_FILES := tests/cli/release-% tests/cli/version-1/%
TEST_SOURCES := $(filter-out tests/fuzz/% $(STORED_FILES),$(call below,tests,*.c))
C_FILES := $(call below,$(SOURCE_FOLDERS) docs tools tests,*.[ch])
SCRIPTS := $(call below,docs tools,*.py) tests/cli/run.py tests/connectivity/mutants.py
WRAPPED := -Wl,--wrap=calloc,--wrap=realloc

.PHONY: test check sanitize run-tests run-unit-tests run-cli-tests mutants fuzz lint format

# Side by side, so that neither leaves a core idle while it links or runs its last test.
test: $(AFTER_DEPS) ## run every test, plainly and under ASan and UBSan
	@$(MAKE) $(SUBMAKE_FLAGS) sanitize check

check: $(AFTER_DEPS) ## run the tests without sanitizers
	@$(MAKE) $(SUBMAKE_FLAGS) -s -Otarget run-tests

sanitize: $(AFTER_DEPS) ## run the tests under ASan and UBSan
	@ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99 SUBDEG_SANITIZED=1 \
		$(MAKE) $(SUBMAKE_FLAGS) -s -Otarget run-tests BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZERS)'

run-tests: run-unit-tests run-cli-tests

run-unit-tests: $(BUILD)/unit-tests
	$(BUILD)/unit-tests

run-cli-tests: $(BUILD)/subdeg $(if $(SUBDEG_SANITIZED),,$(BUILD)/libsubdeg.so)
	SUBDEG=$(abspath $(BUILD)/subdeg) SUBDEG_DATA="$(DATA)" python3 -B tests/cli/run.py

$(BUILD)/unit-tests: $(call objects,$(TEST_SOURCES)) $(CLI_OBJECTS) $(LIBRARY_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) $(WRAPPED) $^ $(LIBS) $$(pkg-config --libs check) -o $@

mutants: $(AFTER_DEPS) ## check that weakening any connectivity rule fails a test
	python3 -B tests/connectivity/mutants.py

FUZZ_SECONDS ?= 120
FUZZ_FLAGS := $(SANITIZERS) -fsanitize=fuzzer-no-link -DMAX_EVENTS=20000 -DMAX_SLOTS=200 -DMAX_STORED_PAIRS=1000000LL

fuzz: command ## fuzz each parser for FUZZ_SECONDS; FUZZ_TARGETS= picks some
	@$(MAKE) $(SUBMAKE_FLAGS) -s $(BUILD)/fuzz/fuzzer BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(FUZZ_FLAGS)'
	tests/fuzz/run.sh $(BUILD) $(FUZZ_SECONDS) $(JOBS) $(FUZZ_TARGETS)

$(BUILD)/fuzzer: $(BUILD)/tests/fuzz/targets.o $(CLI_OBJECTS) $(LIBRARY_OBJECTS)
	$(CC) $(CFLAGS) -fsanitize=fuzzer $^ $(LIBS) -o $@

# How far the static analyser follows each function. Its own default, 225000, takes too long for CI.
ANALYZER_NODES ?= 25000

lint: $(AFTER_DEPS) ## run the formatter's check, the linters and the compiler's strict warnings
	python3 -B tools/check_layout.py
	clang-format --dry-run --Werror $(C_FILES)
	$(MAKE) $(SUBMAKE_FLAGS) -s all BUILD=$(BUILD)/strict CFLAGS='-O2 -Werror'
	@echo clang-tidy
	@printf '%s\n' $(filter %.c,$(C_FILES)) | xargs -P $(JOBS) -n 8 sh -c \
		'out=$$(clang-tidy --quiet "$$@" -- $(LANGUAGE) -idirafter include \
		-Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_NODES) 2>&1) || \
		{ echo "$$out" | grep "error:"; exit 1; }' clang-tidy
	shellcheck .ci/run $(wildcard tools/*.sh tests/*/*.sh cli/*.bash)
	flake8 --max-line-length 100 tests tools docs
	mypy --strict --cache-dir $(BUILD)/mypy $(SCRIPTS)

format: ## format the C files
	@clang-format -i $(C_FILES)
