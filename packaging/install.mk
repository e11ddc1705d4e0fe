# The libraries as they are installed, and the targets install, uninstall, dist and release.

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
ABI := $(shell sed -n 's/^.define MDD_ABI_VERSION //p' include/mdd.h)
# The libraries are for cargo's target if it has one, and otherwise for this machine.
TRIPLE := $(subst -, ,$(CARGO_BUILD_TARGET))
SYSTEM ?= $(or $(subst windows,MINGW64,$(subst darwin,Darwin,$(word 3,$(TRIPLE)))),$(shell uname -s))
MACHINE := $(or $(firstword $(TRIPLE)),$(shell uname -m))
INSTALL_NAME_TOOL ?= install_name_tool
OBJCOPY ?= objcopy

# How a program is told where the shared library is.
rpath = -Wl,-rpath,$(1)

# CARGO_SHARED is what cargo builds, SHARED its place under the prefix, and LINK_NAME what -lmdd finds.
ifeq ($(SYSTEM),Darwin)
CARGO_SHARED := libmdd.dylib
SHARED := lib/libmdd.$(ABI).dylib
LINK_NAME := libmdd.dylib
SYSTEM_LIBS := -lm
# The install name starts with @rpath, so a program without one does not start.
PC_RPATH := $(call rpath,\$${libdir})

define stage_libraries
cp $(RELEASE)/libmdd.a $(BUILD)/lib/
cp $(RELEASE)/$(CARGO_SHARED) $(BUILD)/$(SHARED)
$(INSTALL_NAME_TOOL) -id @rpath/$(notdir $(SHARED)) $(BUILD)/$(SHARED)
ln -sf $(notdir $(SHARED)) $(BUILD)/lib/$(LINK_NAME)
endef

else ifneq ($(filter MINGW% MSYS%,$(SYSTEM)),)
CARGO_SHARED := mdd.dll
SHARED := bin/mdd.dll
LINK_NAME := libmdd.dll.a
SYSTEM_LIBS := -lntdll -luserenv -lws2_32 -ldbghelp
IMPORT_LIBRARY := $(LINK_NAME)
SYSTEM_NAME := windows
# Windows looks for libraries in PATH.
rpath =
export PATH := $(call absolute,$(BUILD))/bin:$(PATH)

define stage_libraries
cp $(RELEASE)/libmdd.a $(RELEASE)/$(LINK_NAME) $(BUILD)/lib/
cp $(RELEASE)/$(CARGO_SHARED) $(BUILD)/$(SHARED)
endef

else
CARGO_SHARED := libmdd.so
SHARED := lib/libmdd.so.$(ABI)
LINK_NAME := libmdd.so
SYSTEM_LIBS := -lpthread -ldl -lm

# Cargo's archive exposes all of Rust's runtime, which would clash with another Rust library's. So
# both libraries come from one object in which only the mdd_ symbols are global. Cargo's own shared
# library gets no soname, so that programs can link to it where it lies.
define stage_libraries
$(LD) -r --gc-sections --force-group-allocation -o $(BUILD)/mdd.o $(RELEASE)/libmdd.a \
	$$(grep -o 'mdd_[a-z0-9_]*(' include/mdd.h | sed 's/^/-u /; s/($$//')
$(OBJCOPY) --strip-unneeded -R .llvmbc -R .llvmcmd --wildcard -G 'mdd_*' $(BUILD)/mdd.o
rm -f $(BUILD)/lib/libmdd.a
$(AR) rcs $(BUILD)/lib/libmdd.a $(BUILD)/mdd.o
$(CC) -shared $(LDFLAGS) -Wl,-soname,$(notdir $(SHARED)),-z,defs,-z,relro,-z,now,-z,noexecstack,--as-needed \
	-o $(BUILD)/$(SHARED) $(BUILD)/mdd.o $(SYSTEM_LIBS)
ln -sf $(notdir $(SHARED)) $(BUILD)/lib/$(LINK_NAME)
endef

endif

CARGO_FILES := libmdd.a $(CARGO_SHARED) $(IMPORT_LIBRARY)
LIBRARIES := $(BUILD)/$(SHARED)
DESCRIPTIONS := lib/pkgconfig/mdd.pc lib/cmake/mdd/mddConfig.cmake lib/cmake/mdd/mddConfigVersion.cmake
INSTALLED := include/mdd.h lib/libmdd.a $(SHARED) lib/$(LINK_NAME) $(DESCRIPTIONS)
SYSTEM_NAME ?= $(shell echo $(SYSTEM) | tr A-Z a-z)$(addprefix -,$(filter musl%,$(TRIPLE)))
DIST := libmdd-$(VERSION)-$(SYSTEM_NAME)-$(subst arm64,aarch64,$(MACHINE))

# The prefix as mdd.pc spells it.
PC_PREFIX = $(PREFIX)

$(LIBRARIES): $(RELEASE)/libmdd.a packaging/install.mk
	@mkdir -p $(@D) $(BUILD)/lib
	@$(stage_libraries)

install: export ROOT = $(DESTDIR)$(PREFIX)
install: export QUOTED_PREFIX = $(shell printf %s '$(PC_PREFIX)' | sed 's/ /\\ /g; s/[\\&|]/\\&/g')
install: $(LIBRARIES)
	@case '$(PREFIX)' in /*) ;; *) echo 'PREFIX must be an absolute path' >&2; exit 1;; esac
	umask 022; mkdir -p $(foreach folder,$(sort $(dir $(INSTALLED))),"$$ROOT/$(folder)")
	install -m 644 include/mdd.h "$$ROOT/include/"
	install -m 644 $(BUILD)/lib/libmdd.a "$$ROOT/lib/"
	install -m 755 $(LIBRARIES) "$$ROOT/$(SHARED)"
	cp -Pf $(BUILD)/lib/$(LINK_NAME) "$$ROOT/lib/"
	@umask 022; for file in $(DESCRIPTIONS); do \
		sed -e "s|@PREFIX@|$$QUOTED_PREFIX|; s|@VERSION@|$(VERSION)|; s|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|" \
			-e "s|@SHARED@|$(SHARED)|; s|@LINK_NAME@|$(LINK_NAME)|; s|@RPATH@|$(PC_RPATH)|" \
			"packaging/$${file##*/}.in" >"$$ROOT/$$file" || exit; \
	done

uninstall:
	rm -f $(foreach file,$(INSTALLED),"$(DESTDIR)$(PREFIX)/$(file)")
	@rmdir "$(DESTDIR)$(PREFIX)/lib/cmake/mdd" 2>/dev/null || true

dist: $(LIBRARIES)
	rm -rf $(BUILD)/$(DIST)
	$(MAKE) install DESTDIR= PREFIX="$(MDD_BUILD)/$(DIST)" 'PC_PREFIX=$$$${pcfiledir}/../..'
	cp -R *.md LICENSE-* docs data c_examples julia $(BUILD)/$(DIST)/
	rm -f $(BUILD)/$(DIST)/julia/Manifest.toml
	tar -C $(BUILD) -czf $(TARGET)/$(DIST).tar.gz $(DIST)
	@echo $(TARGET)/$(DIST).tar.gz

CROSS := $(TARGET)/cross
ARCHIVES ?= $(TARGET)/archives
RELEASE_TARGETS ?= $(foreach system,unknown-linux-gnu apple-darwin,x86_64-$(system) aarch64-$(system)) x86_64-pc-windows-gnu

$(CROSS)/commands/zig:
	@tools/setup release
	tools/cross-toolchain $(CROSS)

release: $(CROSS)/commands/zig
	@tools/setup release
	packaging/release $(CROSS) '$(ARCHIVES)' '$(BASE_URL)' $(RELEASE_TARGETS)
