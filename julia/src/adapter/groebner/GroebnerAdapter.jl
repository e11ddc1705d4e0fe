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
    BasisHandle,
    CSolveCounts,
    FlatSystem,
    SolveOptions,
    EXPONENT_TOO_LARGE,
    MAX_THREADS
using ..MonomialDiagrams:
    describe,
    f4_basis,
    is_supported_prime,
    nvars,
    polynomial_views,
    read_monomial!

include("orderings.jl")
include("run.jl")
include("hooks.jl")
include("f4.jl")
include("invariants.jl")
include("fingerprints.jl")
include("takeovers.jl")

end
