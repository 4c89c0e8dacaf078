# Builds that run on other machines, without root: the static command, and the machine code of the
# wheel. Included by the Makefile.

STATIC := $(BUILD)/static
BUNDLE := $(BUILD)/bundle
PORTABLE_TOOLS := $(wildcard tools/portable/*.py)

.PHONY: static minimal-root

static: $(AFTER_DEPS) ## build build/static/subdeg, one file that needs no other
	@$(MAKE) $(SUBMAKE_FLAGS) -s $(STATIC)/subdeg
	@ls $(STATIC)/subdeg

# The licences also go into a section of the file, so that each copy has them. The linker warns
# of dlopen, which only GLPK's database drivers call; subdeg never uses those.
$(STATIC)/subdeg: $(BUILD)/cli/main.o $(CLI_OBJECTS) $(LIBRARY_OBJECTS) $(PORTABLE_TOOLS)
	@mkdir -p $(@D)
	$(CC) -static -s $(CFLAGS) $(LDFLAGS) -Wl,-Map,$(BUILD)/static.map $(filter %.o,$^) \
		$(STATIC_LIBS) -o $@
	$(PYTHON) -B tools/portable/licences.py $(BUILD)/static.map > $(@D)/LICENSES.txt
	$(OBJCOPY) --add-section .licenses=$(@D)/LICENSES.txt $@

# The C++ runtime is linked in and hidden, since conda and old clusters load one that is too old.
# Its unused parts are dropped, as some would ask for a newer glibc than the rest does.
$(BUILD)/libsubdeg-portable.so: $(LIBRARY_OBJECTS) $(BUILD)/exports.map
	$(LINK_SHARED) -s -Wl,--gc-sections,-Map,$@.map $(LIBRARY_OBJECTS) \
		$(patsubst -lstdc++,-l:libstdc++.a,$(LIBS)) -o $@

$(BUNDLE)/platform-tag: $(BUILD)/libsubdeg-portable.so $(STATIC)/subdeg
	rm -rf $(BUNDLE)
	$(PYTHON) -B tools/portable/bundle.py $(BUNDLE) $^ $<.map $(BUILD)/static.map

# The sanitizers cannot be linked statically.
run-cli-tests: $(if $(SUBDEG_SANITIZED),,$(STATIC)/subdeg)

minimal-root: python ## try the wheel in a fresh, minimal Debian; downloads it
	tests/python/minimal_root.sh $(WHEELS)/*.whl
