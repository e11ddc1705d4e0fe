# `make` builds the libraries. CONTRIBUTING.md lists the other targets.

PREFIX ?= /usr/local
CARGO ?= cargo
FUZZ_SECONDS ?= 600

# Make cannot have spaces in targets, so those are relative; commands get quoted absolute paths.
absolute = $(if $(filter /%,$(firstword $(1))),$(1),$(CURDIR)/$(1))
TARGET := $(or $(CARGO_TARGET_DIR),target)
OUTPUT := $(TARGET)$(addprefix /,$(CARGO_BUILD_TARGET))
RELEASE := $(OUTPUT)/release
BUILD := $(OUTPUT)/make
# The semicolon makes GNU make before 4.3 use the shell, whose builtin this is.
has_command = $(shell command -v $(1);)
CONDA_JULIAS := $(foreach version,1.12 1.10,$(TARGET)/julia-$(version)/bin/julia)
OWN_JULIA := $(if $(or $(JULIA),$(call has_command,julia)),,$(firstword $(CONDA_JULIAS)))
JULIA ?= $(if $(OWN_JULIA),$(call absolute,$(OWN_JULIA)),julia)
WITH_MDD = -Iinclude -L$(BUILD)/lib -lmdd $(call rpath,"$(call absolute,$(BUILD))/lib")
# Those that use every core come last, when what .ci/run starts beside them has ended.
TESTS := $(addprefix test-,c julia docs install rust portable)

.PHONY: all header demo test $(TESTS) test-tools test-other-julias test-printed test-adapters test-aarch64 test-oldest-rust check-oldest-rust test-release lint bench fuzz install uninstall dist release clean
.DELETE_ON_ERROR:
.NOTPARALLEL:

all:
include packaging/install.mk
include benches/bench.mk
all: $(LIBRARIES)

export CC CXX JULIA
export MDD_BUILD := $(call absolute,$(BUILD))
export MDD_LIBRARY := $(call absolute,$(RELEASE))/$(CARGO_SHARED)

# A file target, so that `sudo make install` after `make` needs no cargo. Cargo's configuration may
# name a build target, so only cargo can tell where the libraries are.
$(RELEASE)/libmdd.a: Cargo.toml Cargo.lock build.rs $(shell find src -name '*.rs')
	@mkdir -p $(@D)
	$(CARGO) build --release --locked --message-format=json-render-diagnostics >$(@D)/artifacts.json
	@built=$$(sed -n 's|\\\\|/|g; s|.*"\([^"]*\)/libmdd\.a".*|\1|p' $(@D)/artifacts.json); \
	for name in $(CARGO_FILES); do \
		[ "$$built/$$name" -ef $(@D)/$$name ] || install "$$built/$$name" $(@D)/ || exit; \
		touch -c $(@D)/$$name; \
	done

$(TARGET)/julia-%/bin/julia:
	tools/conda-julia "$(call absolute,$(TARGET))/julia-$*" $*

.PHONY: julias
julias: $(OWN_JULIA) $(CONDA_JULIAS)

$(BUILD)/examples/%: c_examples/%.c $(wildcard c_examples/*.h) $(LIBRARIES)
	@mkdir -p $(@D)
	$(CC) -std=c99 -O2 $< -o $@ $(WITH_MDD)

header:
	$(CARGO) check --locked --features header
	cp $$(ls -t $(OUTPUT)/debug/build/mdd-*/out/mdd.h | head -n 1) include/

demo: $(BUILD)/examples/replay $(BUILD)/examples/pairs $(BUILD)/examples/sizes $(BUILD)/examples/f4 $(BUILD)/examples/solve
	@tools/setup demo
	@echo "The membership tests that AlgebraicSolving.jl makes while it solves cyclic-7:"
	@xz -dc data/traces/cyclic7.membership.xz | $(BUILD)/examples/replay -
	@echo "The critical pairs of F4, on the permanents of a 6 x 7 matrix:"
	@xz -dc data/traces/permanents2of6x7.pairs.xz | $(BUILD)/examples/pairs -
	@echo "A whole F4 on pairs and Macaulay matrices, for the leading ideal of cyclic-5:"
	@$(BUILD)/examples/f4 data/systems/cyclic5.ms
	@echo "The reduced Gröbner basis of cyclic-7, in one call:"
	@$(BUILD)/examples/solve --counts data/systems/cyclic7.ms
	@echo "The leading ideal of eco-14:"
	@$(BUILD)/examples/sizes data/ideals/eco14.4ti2

test: $(TESTS)

$(TESTS): test-tools
test-c test-julia test-docs test-install test-other-julias test-adapters: $(LIBRARIES)
test-julia test-adapters test-docs test-install: $(OWN_JULIA)

test-tools:
	@tools/setup test

test-rust:
	$(CARGO) test --locked --features header

# The unit tests take the portable operations by themselves, as one of the vector units.
test-portable:
	$(CARGO) test --locked --features portable --test rust

test-c:
	tests/c/run

test-julia:
	"$(JULIA)" --project=julia --threads=2 julia/test/runtests.jl

test-printed: $(LIBRARIES) $(OWN_JULIA)
	@tools/setup printed
	"$(JULIA)" --project=julia julia/test/runtests.jl printed

test-other-julias: $(filter-out $(OWN_JULIA),$(CONDA_JULIAS)) test-tools
	for julia in $(filter %/bin/julia,$^); do \
		$$julia --project=julia --threads=2 julia/test/runtests.jl || exit; \
	done

# The solvers' environment goes behind ours in the load path, so it is only read.
SOLVERS := $(call absolute,$(or $(MDD_SOLVERS),$(TARGET)/solvers))
WITH_SOLVERS := JULIA_LOAD_PATH="@:$(SOLVERS):@stdlib" "$(JULIA)" --project=julia

.PHONY: solvers
solvers: $(OWN_JULIA)
	$(if $(MDD_SOLVERS),,"$(JULIA)" --project="$(SOLVERS)" -e 'using Pkg; Pkg.add(["AbstractAlgebra", "AlgebraicSolving", "Groebner", "Nemo"])')

test-adapters: solvers
	MDD_NEEDS_SOLVERS=1 $(WITH_SOLVERS) --threads=2 julia/test/runtests.jl adapter polynomials

test-docs:
	tests/snippets

test-install:
	tests/install/run

# Debian's build of the oldest Rust that Cargo.toml declares, which also builds for aarch64.
OLDEST_RUST := $(TARGET)/oldest-rust
WITH_OLDEST_RUST := PATH="$(call absolute,$(OLDEST_RUST))/bin:$$PATH" CARGO_TARGET_DIR=$(OLDEST_RUST)/target

$(OLDEST_RUST)/bin/cargo:
	tools/debian-rust $(OLDEST_RUST) $(shell sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)

test-oldest-rust: $(OLDEST_RUST)/bin/cargo
	$(WITH_OLDEST_RUST) cargo test --locked --lib --config 'profile.test.package."*".opt-level=0'

check-oldest-rust: $(OLDEST_RUST)/bin/cargo
	$(WITH_OLDEST_RUST) cargo check --locked

test-aarch64: $(OLDEST_RUST)/bin/cargo
	@tools/setup aarch64
	$(WITH_OLDEST_RUST) tests/aarch64 "$(call absolute,$(OLDEST_RUST))"

test-release: $(CROSS)/commands/zig $(CONDA_JULIAS) test-tools
	@for needs in release aarch64 wine; do tools/setup $$needs || exit; done
	tests/release/run $(CROSS) $(foreach julia,$(CONDA_JULIAS),"$(call absolute,$(julia))")
	tests/release/digest >tests/release/passed

$(TARGET)/fatou/bin/fatou:
	tools/setup lint
	python3 -m venv $(TARGET)/fatou
	$(TARGET)/fatou/bin/pip install --quiet fatou==0.24.0

$(TARGET)/fatou/bin/check-jsonschema: | $(TARGET)/fatou/bin/fatou
	$(TARGET)/fatou/bin/pip install --quiet check-jsonschema==0.35.0 zizmor==1.16.0

# Clippy links nothing, so naming a libFuzzer spares the compiling of one.
lint: $(TARGET)/fatou/bin/fatou $(TARGET)/fatou/bin/check-jsonschema
	$(CARGO) fmt --check
	$(CARGO) fmt --check --manifest-path fuzz/Cargo.toml
	$(CARGO) clippy --locked --all-targets --features header -- -D warnings
	$(CARGO) clippy --locked --all-targets --features portable -- -D warnings
	CUSTOM_LIBFUZZER_PATH=unused/libfuzzer.a $(CARGO) clippy --locked --manifest-path fuzz/Cargo.toml --target-dir $(TARGET) -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --locked --no-deps
	$< lint julia fuzz/parsers.jl tests/release/mach_o.jl
	$< format --check julia fuzz/parsers.jl tests/release/mach_o.jl
	$(<D)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml
	$(<D)/zizmor --offline --quiet .github/workflows

# RUSTC_BOOTSTRAP gives a stable compiler the address sanitizer. With their default options, the
# bookkeeping of the fuzzer and the sanitizer takes most of the time.
fuzz: export ASAN_OPTIONS = malloc_context_size=0:detect_stack_use_after_return=0
fuzz: $(LIBRARIES) $(OWN_JULIA)
	$(CARGO) fuzz --version || $(CARGO) install --locked cargo-fuzz
	for name in abi_calls read_4ti2; do \
		RUSTC_BOOTSTRAP=1 $(CARGO) fuzz run -a --no-trace-compares --codegen-units 16 $$name -- \
			-entropic=0 -use_counters=0 -max_total_time=$(FUZZ_SECONDS) -max_len=192 -len_control=0 -timeout=10 || exit; \
	done
	"$(JULIA)" --project=julia fuzz/parsers.jl $(FUZZ_SECONDS)

clean:
	rm -rf $(RELEASE) $(BUILD) $(TARGET)/julia-* $(TARGET)/solvers $(TARGET)/fatou $(OLDEST_RUST) $(CROSS) $(TARGET)/archives
	$(CARGO) clean
