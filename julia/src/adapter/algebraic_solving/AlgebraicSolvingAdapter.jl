# The adapter for AlgebraicSolving.jl. The code in `plain` decides, and sees plain arrays alone. That in
# `hooks` copies upstream's objects to and from those, since their types have the number of variables.
module AlgebraicSolvingAdapter

using ..MonomialDiagrams: Adapter, Call, Hook, Level, Solver, Takeover
using ..MonomialDiagrams:
    absent_parts,
    available_hooks,
    current_state,
    pass_on,
    pass_on_with,
    with_copies
using ..MonomialDiagrams: option_names, switch_on!
using ..MonomialDiagrams: agree, agree_in_all
using ..MonomialDiagrams:
    DivisorIndex,
    Exponents,
    MemoryLimitError,
    MonomialIdeal,
    closing,
    nvars,
    sizes
using ..MonomialDiagrams: best_divisor, diagram_edges, divisors
using ..MonomialDiagrams: dimension, hilbert_numerator, leading_ideal
using ..MonomialDiagrams: KoszulCriterion, Partners, Reducers, Rewriters, SyzygyCriterion
using ..MonomialDiagrams: add!, best_reducer, group!, rejected, rejects, slot!, survivors
using ..MonomialDiagrams: MacaulayMatrix, SignatureRun, describe, element_count, set_memory_limit!
using ..MonomialDiagrams:
    column_monomial,
    next_matrix!,
    pivot_rows,
    recycle!,
    redundant,
    report_row!
using ..MonomialDiagrams: read_column!, read_element!, read_monomials!, read_signature!
using ..MonomialDiagrams: UNLIMITED, BasisHandle, FlatSystem, SignatureChoices, SolveOptions
using ..MonomialDiagrams: basis_by_signatures, leading_monomials, signatures_of
using ..MonomialDiagrams: grevlex_key, known_basis, normal_forms
using ..MonomialDiagrams: copied_rows, eliminated, figures, multiply_adds, saturation_basis
using ..MonomialDiagrams:
    columns,
    element_type,
    flint_ring,
    monomials_in,
    polynomial_maker,
    polynomials_of,
    signature,
    test_counts
using ..MonomialDiagrams:
    MAX_THREADS,
    PolynomialRing,
    elimination_basis,
    reduced_basis,
    step_text,
    system_of
using ..MonomialDiagrams:
    precompile_conversions,
    remainders,
    solvers_basis,
    supported_ring,
    unless_refused
import ..MonomialDiagrams: tests_and_seconds

include("plain/mirror.jl")
include("plain/history.jl")
include("plain/tally.jl")
include("plain/step.jl")
include("plain/pairs.jl")
include("plain/selection.jl")
include("plain/reducers.jl")
include("plain/elimination.jl")
include("plain/row_pool.jl")
include("plain/log.jl")
include("plain/run.jl")
include("plain/cofactors.jl")
include("plain/dimension.jl")
include("hooks/copying.jl")
include("hooks/tracker.jl")
include("hooks/criteria.jl")
include("hooks/diagrams.jl")
include("hooks/steps.jl")
include("hooks/elimination.jl")
include("hooks/cofactors.jl")
include("hooks/run.jl")
include("hooks/run_with_echelonize.jl")
include("hooks/run_check.jl")
include("hooks/f4.jl")
include("hooks/invariants.jl")
include("upstream.jl")
include("fingerprints.jl")
include("takeovers.jl")

end
