# `make help` lists the targets.

BUILD ?= build
CFLAGS ?= -O2 -g
# Any IPASIR solver can take CaDiCaL's place: make IPASIR_LIBS='/path/libsolver.a -lstdc++'
IPASIR_LIBS ?= -lcadical -lstdc++
# A folder of public benchmark files; see docs/results/benchmarks.md.
DATA ?=
OBJCOPY ?= objcopy

SONAME := libsubdeg.so.0
VERSION := $(shell sed -n 's/^\#define SUBDEG_VERSION "\(.*\)"/\1/p' include/subdeg.h)
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wformat=2 \
	-Wno-format-nonliteral -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wundef
LANGUAGE := -std=c11 -D_GNU_SOURCE $(shell getconf LFS_CFLAGS) -I. $(if $(findstring cadical,$(IPASIR_LIBS)),-DSUBDEG_CADICAL)
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -fPIC -fvisibility=hidden $(CPPFLAGS) $(CFLAGS)
LIBS = $(IPASIR_LIBS) -lglpk -ljansson -lnettle -lutf8proc -lz -lm -pthread
JOBS := $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)
# Builds in parallel, unless the caller has chosen a job count.
SUBMAKE_FLAGS = --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))

SCRIPT = SUBDEG=$(abspath $(BUILD)/subdeg) python3 -B tools/bench

# The only list of the folders with the product's C sources.
LIBRARY_FOLDERS := base model formats heuristic encode exact connectivity api
SOURCE_FOLDERS := $(LIBRARY_FOLDERS) cli include

below = $(sort $(shell find $(wildcard $(1)) -name '$(2)'))
LIBRARY_SOURCES := $(call below,$(LIBRARY_FOLDERS),*.c)
CLI_SOURCES := $(filter-out cli/main.c,$(call below,cli,*.c))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES))
CLI_OBJECTS := $(call objects,$(CLI_SOURCES))
# With `make -j deps demo`, nothing may start before the packages are there.
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))

.PHONY: all command help deps demo reproduce study verdicts bench clean FORCE
.DELETE_ON_ERROR:

all: $(BUILD)/subdeg $(BUILD)/libsubdeg.a $(BUILD)/libsubdeg.so ## build the command and the libraries

help: ## list these targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1 \2/p' $(filter-out %.d,$(MAKEFILE_LIST)) | \
		while read -r target text; do printf '  %-12s %s\n' "$$target" "$$text"; done

deps: ## install what the other named targets need, such as `make deps test`
	@tools/deps.sh $(MAKECMDGOALS)

command: $(AFTER_DEPS)
	@$(MAKE) $(SUBMAKE_FLAGS) -s $(BUILD)/subdeg

demo: command ## compare the bundled examples
	$(BUILD)/subdeg compare instances

reproduce: command ## set our figures beside the paper's tables; needs DATA=folder
	@$(SCRIPT)/reproduce.py "$(DATA)"

study: command ## regenerate docs/results/heuristics.md and its figures; DATA=folder adds the public sets
	@$(SCRIPT)/study.py $(BUILD)/study $(JOBS) "$(DATA)"

verdicts: command ## regenerate docs/results/verdicts.md, and fail on a lost verdict; needs DATA=folder
	@$(SCRIPT)/verdicts.py $(BUILD) $(JOBS) "$(DATA)"

bench: command $(BUILD)/peer $(BUILD)/library-loop ## measure the tables in docs/results/; PARTS= picks some
	@$(SCRIPT)/bench.py $(BUILD) "$(DATA)" $(PARTS)

$(BUILD)/peer: tools/bench/peer.c $(LIBRARY_OBJECTS)
	$(COMPILE) $(LDFLAGS) $^ $(LIBS) -ligraph -o $@

$(BUILD)/library-loop: tools/bench/library_loop.c $(LIBRARY_OBJECTS)
	$(COMPILE) $(LDFLAGS) $^ $(LIBS) -o $@

clean: ## remove everything built
	rm -rf $(BUILD)

# Changes when the flags do, so that objects are never stale.
$(BUILD)/flags: FORCE | $(AFTER_DEPS)
	@mkdir -p $(@D)
	@echo '$(COMPILE) $(LDFLAGS) $(LIBS)' | cmp -s - $@ || echo '$(COMPILE) $(LDFLAGS) $(LIBS)' > $@

$(BUILD)/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c $< -o $@

$(BUILD)/subdeg: $(BUILD)/cli/main.o $(CLI_OBJECTS) $(LIBRARY_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

# One object with only the public symbols, so that a program's own names cannot collide with ours.
$(BUILD)/libsubdeg.a: $(LIBRARY_OBJECTS)
	$(LD) -r $^ -o $(BUILD)/libsubdeg.o
	$(OBJCOPY) --localize-hidden $(BUILD)/libsubdeg.o
	rm -f $@
	$(AR) rcs $@ $(BUILD)/libsubdeg.o

$(BUILD)/exports.map:
	@mkdir -p $(@D)
	echo '{ global: subdeg_*; local: *; };' > $@

LINK_SHARED = $(CC) -shared $(CFLAGS) $(LDFLAGS) -Wl,-soname,$(SONAME) \
	-Wl,--version-script,$(BUILD)/exports.map -Wl,--exclude-libs,ALL

$(BUILD)/libsubdeg.so: $(LIBRARY_OBJECTS) $(BUILD)/exports.map
	$(LINK_SHARED) $(LIBRARY_OBJECTS) $(LIBS) -o $@

$(BUILD)/subdeg.1: $(BUILD)/subdeg
	$< --man-page > $@

include install.mk
include tests/tests.mk
include portable.mk
include python.mk
-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
