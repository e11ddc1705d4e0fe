# Whole computations over a prime field, on flat arrays.

"""
    groebner_basis(lengths, exponents, coefficients, prime; order = :degrevlex, options...)

The reduced Gröbner basis modulo a prime below 2^31, by F4. The polynomials have these `lengths`, and their
terms may come in any order, repeated or zero. `exponents` is a matrix with a column for each term, the same
as one flat vector, or a vector of exponent vectors. `order` is as for [`MacaulayBuilder`](@ref).

The result has `lengths`, `exponents` and `coefficients`, by rising leading monomial. Ctrl-C cancels the call.

| Option | Default | Meaning |
| --- | --- | --- |
| `randomised` | `false` | Reduce random combinations of rows. The call is then wrong with probability below 2^-64 |
| `seed` | From the clock | Makes a randomised call repeatable |
| `threads` | 1 | The result does not depend on it |
| `memory_limit`, `work_limit` | 1 GiB, `Inf` | Past them, the call throws [`MemoryLimitError`](@ref) |
| `on_step` | `nothing` | A function that gets each matrix's `degree`, `nrows`, `ncolumns` and `entries`, with the `matrices`, `elements`, `insertions`, `zero_reductions` and `multiply_adds` so far. Over the rationals it also gets the `primes` so far, and the number of polynomials `lifted` |
"""
function groebner_basis(
    lengths::Any,
    exponents::Any,
    coefficients::Any,
    prime::Any;
    order::Any = :degrevlex,
    options...,
)::NamedTuple
    system = checked_system(lengths, exponents, coefficients, prime)
    return closing(flat_arrays, reduced_basis(system, order, SolveOptions(; options...)))
end

"""
    leading_ideal(lengths, exponents, coefficients, prime; order = :degrevlex, options...) -> MonomialIdeal

As [`groebner_basis`](@ref), but only its leading ideal, which saves the last reduction.
"""
function leading_ideal(
    lengths::Any,
    exponents::Any,
    coefficients::Any,
    prime::Any;
    order::Any = :degrevlex,
    options...,
)::MonomialIdeal
    system = checked_system(lengths, exponents, coefficients, prime)
    return leading_ideal_of(system, order, SolveOptions(; options...))
end

"""
    signature_basis(lengths, exponents, coefficients, prime; order = :POT, max_degree, options...)

A signature basis under degrevlex, of polynomials as [`groebner_basis`](@ref) takes them. The result also has
the `signatures`, each an index and a monomial, and `syzygies` and `counts` as a [`SignatureBasis`](@ref) has. Polynomials that are zero are skipped, and the basis of the
unit ideal is 1 alone. `order`, `rewrite_order` and `select` are as for [`SignatureRun`](@ref), and
`memory_limit`, `work_limit` and `on_step` as for `groebner_basis`.
"""
function signature_basis(
    lengths::Any,
    exponents::Any,
    coefficients::Any,
    prime::Any;
    options...,
)::NamedTuple
    system = checked_system(lengths, exponents, coefficients, prime)
    return closing(basis_by_signatures(system, false; options...)) do basis
        (; flat_arrays(basis)..., signatures = signatures_of(basis), syzygies = syzygies(
            basis,
        ), counts = signature_counts(basis))
    end
end
