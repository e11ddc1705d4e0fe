# The benchmarks, which docs/benchmarks.md describes. Each prints its tables as Markdown.

BENCHES := $(addprefix bench-,criterion membership shapes rewriter pairs reducers matrices elimination unstructured algebra questions resolutions depths growth julia)
.PHONY: $(BENCHES) bench-peers figures

# Without the corpus, the one large trace that a clone has.
TRACES := $(or $(MDD_CORPUS),data)/traces
traces = $(patsubst $(TRACES)/%.xz,$(BUILD)/traces/%,$(wildcard $(TRACES)/*.$(1).xz))
ideals = $(foreach name,$(1),$(firstword $(wildcard $(addsuffix /ideals/$(name).4ti2,data $(MDD_CORPUS)))))
ORDINARY := $(sort $(wildcard data/ordinary/*.4ti2))
FROBBY_IDEALS := $(if $(MDD_CORPUS),$(wildcard $(MDD_CORPUS)/frobby/bench/*.4ti2))

bench: $(BENCHES)

bench-peers:
	@tools/setup bench
	@$(if $(MDD_CORPUS),,echo "SKIPPED: three large traces, yang1, the complexes and Frobby's ideals, since MDD_CORPUS is unset")

$(BUILD)/traces/%: $(TRACES)/%.xz
	@mkdir -p $(@D)
	xz -dc $< >$@

# The peers get this machine's instruction set; libmdd is built for the baseline.
$(BUILD)/bench/%: benches/peers/%.cpp $(wildcard benches/peers/*.hpp c_examples/*.h) $(LIBRARIES) | bench-peers
	@mkdir -p $(@D)
	$(CXX) -std=c++20 -O3 -march=native -DNDEBUG -Wall -Wextra $< -o $@ $(WITH_MDD) -lmathic -lmemtailor

bench-criterion:
	$(CARGO) bench --locked --bench operations

bench-growth:
	$(CARGO) bench --locked --bench growth --bench pauses

bench-membership: $(BUILD)/bench/membership $(BUILD)/bench/alternating $(call traces,membership)
	@$< $(call traces,membership)
	@$(BUILD)/bench/alternating $(call ideals,eco15 yang1)

bench-shapes: $(BUILD)/bench/shapes
	@$< $(call ideals,eco14 yang1) $(ORDINARY)

bench-rewriter: $(BUILD)/bench/rewriter $(call traces,rewriter)
	@$^

bench-pairs: $(BUILD)/bench/pairs $(call traces,pairs)
	@$^ $(wildcard $(TRACES)/*.pairs)

bench-reducers: $(BUILD)/bench/reducers
	@$< data/ideals/cyclic5.4ti2

MATRIX_SYSTEMS := katsura12 cyclic8 eco11 noon8 cubics7 jason210 minors3of7x7

bench-matrices: $(BUILD)/bench/matrices
	@$< $(foreach name,$(MATRIX_SYSTEMS),$(firstword $(wildcard $(addsuffix /systems/$(name).ms,data $(MDD_CORPUS)))))

bench-elimination: $(BUILD)/bench/elimination
	@$<

bench-unstructured: $(BUILD)/bench/unstructured
	@$< $(FROBBY_IDEALS)

bench-algebra: $(BUILD)/bench/algebra $(OWN_JULIA)
	@"$(JULIA)" --project=julia julia/benchmarks/against_macaulay2.jl
	@$< --shuffle $(ORDINARY)
	@$< $(call ideals,katsura13 eco14 eco15 noon9 yang1)
	@$(if $(FROBBY_IDEALS),$< $(FROBBY_IDEALS))

bench-questions: $(LIBRARIES) $(OWN_JULIA) | bench-peers
	@"$(JULIA)" --project=julia julia/benchmarks/questions.jl
	@"$(JULIA)" --project=julia julia/benchmarks/sweep.jl $(ORDINARY) $(wildcard data/ideals/*.4ti2)

bench-resolutions: $(LIBRARIES) $(OWN_JULIA) | bench-peers
	@"$(JULIA)" --project=julia julia/benchmarks/resolutions.jl \
		$(filter-out %corner3.4ti2 %corner4.4ti2 %corner6.4ti2,$(wildcard data/resolutions/*.4ti2)) \
		$(call ideals,cyclic6 cyclic7 cyclic8 eco10 eco11 katsura8 katsura11 noon7) \
		data/ordinary/generic10.4ti2 data/ordinary/knapsack6.4ti2 \
		--closures $(wildcard data/resolutions/corner*.4ti2) data/resolutions/random7.4ti2 $(call ideals,cyclic7 noon7)
	@printf '\n| Ideal | `betti_numbers` | Peak memory |\n| --- | --: | --: |\n'
	@for input in $(call ideals,katsura13 eco14 eco15) 23 24; do \
		"$(JULIA)" --project=julia julia/benchmarks/largest_tables.jl $$input || exit; \
	done

bench-depths: $(LIBRARIES) $(OWN_JULIA) | bench-peers
	$(CARGO) test --locked --test rust macaulay2 -- --ignored
	@"$(JULIA)" --project=julia julia/benchmarks/depths.jl $(addsuffix /complexes/expected.tsv,$(MDD_CORPUS)) $(ORDINARY)

bench-julia: $(LIBRARIES) $(OWN_JULIA) $(call traces,membership)
	@$(CC) -O2 -shared -fPIC julia/benchmarks/c_loop.c -o $(BUILD)/c_loop.so -Iinclude
	@"$(JULIA)" --project=julia julia/benchmarks/against_c.jl $(BUILD)/c_loop.so $(call traces,membership)

figures: $(BUILD)/bench/sizes $(OWN_JULIA)
	$< $(call ideals,katsura11 katsura12 katsura13 eco14 eco15) -- $(FROBBY_IDEALS) >$(BUILD)/sizes.tsv
	gnuplot -c benches/sizes.gnuplot $(BUILD)/sizes.tsv docs/sizes.svg
	"$(JULIA)" --project=julia -e 'using MonomialDiagrams; I = MonomialDiagrams.read_4ti2(ARGS[1]); show(stdout, "image/svg+xml", I)' \
		data/ideals/generic33332.4ti2 >docs/diagram.svg
