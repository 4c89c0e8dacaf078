# Installation and the source archive. Included by the Makefile.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
SHAREDIR ?= $(PREFIX)/share

ARCHIVE := subdeg-$(VERSION)
SHIPPED := .ci .clang-format .clang-tidy .gitignore CITATION.cff CONTRIBUTING.md LICENSE Makefile README.md \
	install.mk portable.mk python.mk pyproject.toml setup.py \
	$(SOURCE_FOLDERS) docs instances python tests tools
# What Python leaves in those folders.
NOT_SHIPPED := __pycache__ *.egg-info .ipynb_checkpoints _declarations.py libsubdeg.so
LIST_SHIPPED = find $(SHIPPED) $(foreach name,$(NOT_SHIPPED),-name '$(name)' -prune -o) ! -type d -print | LC_ALL=C sort
# Lets programs find the new shared library, where this is an installation for the whole system.
REFRESH_LINKER = if [ -z "$(DESTDIR)" ] && [ "$$(id -u)" = 0 ] && [ "$(PREFIX)" = /usr/local ]; then ldconfig || true; fi
# GLPK has no pkg-config file to name the libraries that it may have been built with.
GLPK_LIBS = $(foreach name,amd colamd suitesparseconfig gmp ltdl,$(if $(filter /%,$(shell $(CC) -print-file-name=lib$(name).a)),-l$(name)))
STATIC_LIBS = $(patsubst -lglpk,-lglpk $(GLPK_LIBS),$(LIBS))

.PHONY: install uninstall dist list-shipped

install: $(AFTER_DEPS) ## install under PREFIX (/usr/local), inside DESTDIR if that is set
	@$(MAKE) $(SUBMAKE_FLAGS) -s all $(BUILD)/subdeg.1
	install -D -m 755 $(BUILD)/subdeg "$(DESTDIR)$(BINDIR)/subdeg"
	install -D -m 644 include/subdeg.h "$(DESTDIR)$(INCLUDEDIR)/subdeg.h"
	install -D -m 644 $(BUILD)/libsubdeg.a "$(DESTDIR)$(LIBDIR)/libsubdeg.a"
	install -m 755 $(BUILD)/libsubdeg.so "$(DESTDIR)$(LIBDIR)/libsubdeg.so.$(VERSION)"
	ln -sf libsubdeg.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libsubdeg.so"
	printf '%s\n' 'Name: subdeg' 'Description: Subdegeneracy and Kempe connectedness of timetables' \
		'Version: $(VERSION)' 'Cflags: -I"$(INCLUDEDIR)"' 'Libs: -L"$(LIBDIR)" -lsubdeg' \
		'Libs.private: $(STATIC_LIBS)' | install -D -m 644 /dev/stdin "$(DESTDIR)$(LIBDIR)/pkgconfig/subdeg.pc"
	install -D -m 644 $(BUILD)/subdeg.1 "$(DESTDIR)$(SHAREDIR)/man/man1/subdeg.1"
	install -D -m 644 cli/subdeg.bash "$(DESTDIR)$(SHAREDIR)/bash-completion/completions/subdeg"
	install -D -m 644 -t "$(DESTDIR)$(SHAREDIR)/doc/subdeg" README.md CONTRIBUTING.md LICENSE CITATION.cff
	for file in $$(find docs -type f -not -path '*/.*' -not -name '*.pyc'); do install -D -m 644 $$file "$(DESTDIR)$(SHAREDIR)/doc/subdeg/$$file" || exit; done
	install -D -m 644 -t "$(DESTDIR)$(SHAREDIR)/doc/subdeg/tools" tools/check_connectivity.py
	install -D -m 644 -t "$(DESTDIR)$(SHAREDIR)/doc/subdeg/python/examples" python/examples/*.py python/examples/*.ipynb
	install -D -m 644 -t "$(DESTDIR)$(SHAREDIR)/doc/subdeg/instances" $(wildcard instances/*)
	@$(REFRESH_LINKER)

uninstall: ## remove what install put there
	rm -f "$(DESTDIR)$(BINDIR)/subdeg" "$(DESTDIR)$(INCLUDEDIR)/subdeg.h" \
		$(foreach file,libsubdeg.a libsubdeg.so $(SONAME) libsubdeg.so.$(VERSION) pkgconfig/subdeg.pc,"$(DESTDIR)$(LIBDIR)/$(file)") \
		"$(DESTDIR)$(SHAREDIR)/man/man1/subdeg.1" "$(DESTDIR)$(SHAREDIR)/bash-completion/completions/subdeg"
	rm -rf "$(DESTDIR)$(SHAREDIR)/doc/subdeg"
	@$(REFRESH_LINKER)

dist: ## build the source archive
	@mkdir -p $(BUILD)
	$(LIST_SHIPPED) | tar --owner=0 --group=0 --numeric-owner --transform 's,^,$(ARCHIVE)/,' \
		-czf $(BUILD)/$(ARCHIVE).part --files-from -
	mv $(BUILD)/$(ARCHIVE).part $(BUILD)/$(ARCHIVE).tar.gz

# setup.py puts the same files into Python's source package.
list-shipped:
	@$(LIST_SHIPPED)
