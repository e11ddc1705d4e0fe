# The adapter for Groebner.jl. `run.jl` and `matrices.jl` decide, and see plain arrays alone.
module GroebnerAdapter

using ..MonomialDiagrams: Adapter, Call, Hook, Solver, Takeover
using ..MonomialDiagrams:
    absent_parts,
    available_hooks,
    current_state,
    pass_on,
    pass_on_with,
    with_copies
using ..MonomialDiagrams: agree, agree_in_all
using ..MonomialDiagrams: CriticalPairs, TakenPair, MAX_VARIABLES
using ..MonomialDiagrams: closing, least_degree, minimal_basis, reducer, retain_pairs!, take_pairs!
using ..MonomialDiagrams:
    MemoryLimitError,
    MonomialIdeal,
    dimension,
    is_artinian,
    standard_monomials
using ..MonomialDiagrams:
    CPair,
    MacaulayBuilder,
    MacaulayMatrix,
    NO_ROW,
    add!,
    add_columns!,
    element_count
using ..MonomialDiagrams: describe, matrix_for_pairs, read_column!, recycle!, set_memory_limit!

include("orderings.jl")
include("run.jl")
include("matrices.jl")
include("hooks.jl")
include("matrix_hooks.jl")
include("invariants.jl")
include("fingerprints.jl")
include("takeovers.jl")

end
