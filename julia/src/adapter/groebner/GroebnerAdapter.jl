# The adapter for Groebner.jl. `run.jl` and `orderings.jl` decide, and see plain arrays alone.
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
    CSolveCounts,
    FlatSystem,
    PolynomialRing,
    SolveOptions,
    MAX_THREADS,
    UNLIMITED
using ..MonomialDiagrams:
    all_columns,
    columns,
    default_order,
    describe,
    generator_list,
    leading_monomials
using ..MonomialDiagrams: is_basis, leading_ideal_of, monomials_in, reduced_basis, system_of
using ..MonomialDiagrams: remainders, solvers_basis, supported_ring, unless_refused

include("orderings.jl")
include("run.jl")
include("hooks.jl")
include("f4.jl")
include("invariants.jl")
include("fingerprints.jl")
include("takeovers.jl")

end
