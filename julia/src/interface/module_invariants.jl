# The invariants of a free module modulo a monomial submodule.

function dimension(M::MonomialModule)::Int
    return output(out -> @mdd(mdd_module_dimension(M::Ptr{CModule}, out::Ref{Int32})), Int32)
end

degree(M::MonomialModule)::BigInt = take_integer(
    out -> @mdd mdd_module_degree(M::Ptr{CModule}, out::Out)
)

function hilbert_numerator(M::MonomialModule, degrees::AbstractMatrix)::MultiTerms
    wide = grading(M, degrees)
    return take_polynomial() do out
        @mdd mdd_module_hilbert_numerator(
            M::Ptr{CModule},
            wide::Ptr{Int64},
            size(wide, 1)::Csize_t,
            out::Out,
        )
    end
end

function hilbert_series(M::MonomialModule; reduced::Bool = false)::HilbertSeries
    numerator, n = hilbert_numerator(M), nvars(M)
    left = reduced ? max(dimension(M), 0) : n
    return HilbertSeries(
        foldl((terms, _) -> over_one_minus_t(terms), left:(n - 1); init = numerator),
        ones(Int, left),
    )
end

# The division is exact, and each partial sum holds until the next term.
function over_one_minus_t(terms::Terms)::Terms
    sums = cumsum(last.(terms))
    return [
        degree => sums[at]
        for at in 1:(length(terms) - 1)
        if !iszero(sums[at])
        for degree in first(terms[at]):(first(terms[at + 1]) - 1)
    ]
end

hilbert_function(M::MonomialModule, degree::Integer)::BigInt = hilbert_function(
    M,
    degree,
    ones(Int, nvars(M)),
)

function hilbert_function(M::MonomialModule, degree::Exponents, degrees::AbstractMatrix)::BigInt
    wide, target = graded_degree(M, degree, degrees)
    return take_integer() do out
        @mdd mdd_module_hilbert_function(
            M::Ptr{CModule},
            wide::Ptr{Int64},
            length(target)::Csize_t,
            target::Ptr{Int64},
            out::Out,
        )
    end
end

function collect_terms(create::Function, M::MonomialModule)::Vector{Tuple{Vector{Int}, Int}}
    limits = isempty(M.components) ? MonomialIdeal(0) : M[1]
    terms = all_columns(take_list(create, limits, nvars(M) + 1))
    return [(term[1:(end - 1)], last(term) + 1) for term in eachcol(terms)]
end

"""
    standard_monomials(M::MonomialModule[, degree[, grading]]) -> Vector

The terms `(monomial, component)` outside `M`, or those of one degree. To stream them, ask each `M[component]`.
"""
function standard_monomials(M::MonomialModule)::Vector{Tuple{Vector{Int}, Int}}
    return collect_terms(out -> @mdd(mdd_module_standard_monomials(M::Ptr{CModule}, out::Out)), M)
end

function standard_monomials(M::MonomialModule, degree::Exponents, degrees::AbstractMatrix)::Vector{
    Tuple{Vector{Int}, Int},
}
    wide, target = graded_degree(M, degree, degrees)
    return collect_terms(M) do out
        @mdd mdd_module_graded_standard_monomials(
            M::Ptr{CModule},
            wide::Ptr{Int64},
            length(target)::Csize_t,
            target::Ptr{Int64},
            out::Out,
        )
    end
end

function betti_numbers(M::MonomialModule; characteristic::Any = characteristic(M))::BettiTable
    p = c_characteristic(characteristic)
    return betti_table(out -> @mdd mdd_module_betti_numbers(M::Ptr{CModule}, p::UInt32, out::Out))
end
