# `make` builds the libraries. CONTRIBUTING.md lists the other targets.

PREFIX ?= /usr/local
CARGO ?= cargo
FUZZ_SECONDS ?= 600

# Make cannot have spaces in targets, so those are relative; commands get quoted absolute paths.
absolute = $(if $(filter /%,$(firstword $(1))),$(1),$(CURDIR)/$(1))
TARGET := $(or $(CARGO_TARGET_DIR),target)
RELEASE := $(TARGET)/release
BUILD := $(TARGET)/make
OWN_JULIA := $(if $(or $(JULIA),$(shell command -v julia)),,$(TARGET)/julia/bin/julia)
JULIA ?= $(if $(OWN_JULIA),$(call absolute,$(OWN_JULIA)),julia)
WITH_MDD := -Iinclude -L$(BUILD)/lib -lmdd -Wl,-rpath,"$(call absolute,$(BUILD))/lib"
TESTS := $(addprefix test-,rust portable c julia docs install)

.PHONY: all header demo test $(TESTS) test-tools lint bench fuzz install uninstall dist clean
.DELETE_ON_ERROR:
.NOTPARALLEL:

all:
include packaging/install.mk
include benches/bench.mk
all: $(LIBRARIES)

export CC CXX JULIA
export MDD_BUILD := $(call absolute,$(BUILD))
export MDD_LIBRARY := $(call absolute,$(RELEASE))/$(CARGO_SHARED)

# A file target, so that `sudo make install` after `make` needs no cargo.
$(RELEASE)/libmdd.a: Cargo.toml Cargo.lock build.rs cbindgen.toml $(shell find src -name '*.rs')
	$(CARGO) build --release --locked
	@touch $@ $(RELEASE)/$(CARGO_SHARED)

$(TARGET)/julia/bin/julia:
	tools/debian-julia $(TARGET)/julia

$(BUILD)/examples/%: c_examples/%.c $(wildcard c_examples/*.h) $(LIBRARIES)
	@mkdir -p $(@D)
	$(CC) -std=c99 -O2 $< -o $@ $(WITH_MDD)

header: $(RELEASE)/libmdd.a
	cp $$(ls -t $(RELEASE)/build/mdd-*/out/mdd.h | head -n 1) include/

demo: $(BUILD)/examples/replay $(BUILD)/examples/sizes
	@tools/setup demo
	@echo "The membership tests that AlgebraicSolving.jl makes while it solves cyclic-7:"
	@xz -dc data/traces/cyclic7.membership.xz | $(BUILD)/examples/replay -
	@echo "The leading ideal of eco-14:"
	@$(BUILD)/examples/sizes data/ideals/eco14.4ti2

test: $(TESTS)

$(TESTS): test-tools
test-c test-julia test-docs test-install: $(LIBRARIES)
test-julia test-docs test-install: $(OWN_JULIA)

test-tools:
	@tools/setup test

test-rust:
	$(CARGO) test --locked

test-portable:
	$(CARGO) test --locked --features portable --tests

test-c:
	tests/c/run

test-julia:
	"$(JULIA)" --project=julia --threads=2 julia/test/runtests.jl

test-docs:
	tests/snippets

test-install:
	tests/install/run

$(TARGET)/fatou/bin/fatou:
	tools/setup lint
	python3 -m venv $(TARGET)/fatou
	$(TARGET)/fatou/bin/pip install --quiet fatou==0.24.0

lint: $(TARGET)/fatou/bin/fatou
	$(CARGO) fmt --check
	$(CARGO) fmt --check --manifest-path fuzz/Cargo.toml
	$(CARGO) clippy --locked --all-targets -- -D warnings
	$(CARGO) clippy --locked --all-targets --features portable -- -D warnings
	$(CARGO) clippy --locked --manifest-path fuzz/Cargo.toml --target-dir $(TARGET) -- -D warnings
	$< lint julia
	$< format --check julia

fuzz:
	$(CARGO) fuzz --version || $(CARGO) install --locked cargo-fuzz
	for name in abi_calls read_4ti2; do \
		$(CARGO) +nightly fuzz run -a $$name -- -max_total_time=$(FUZZ_SECONDS) -len_control=0 || exit; \
	done

clean:
	rm -rf $(RELEASE) $(BUILD) $(TARGET)/julia $(TARGET)/fatou
	$(CARGO) clean
