# Invariants of the quotient ring, and its standard monomials.

const Graded = Union{MonomialIdeal, MonomialModule}
const Terms = Vector{Pair{Int, BigInt}}
const MultiTerms = Vector{Pair{Vector{Int}, BigInt}}

univariate(terms::MultiTerms)::Terms = [only(exps) => coefficient for (exps, coefficient) in terms]

# The degree of each variable as a column.
function grading(I::Graded, weights::Exponents)::Matrix{Int64}
    check_length(length(weights), nvars(I), "weights")
    return reshape(integers(Int64, weights, "weights"), 1, nvars(I))
end

function grading(I::Graded, degrees::AbstractMatrix)::Matrix{Int64}
    check_length(size(degrees, 2), nvars(I), "columns, one for each variable")
    return reshape(integers(Int64, degrees, "degrees"), size(degrees))
end

"""
    hilbert_numerator(I::MonomialIdeal[, weights]) -> Vector{Pair{Int,BigInt}}
    hilbert_numerator(I::MonomialIdeal, degrees::AbstractMatrix) -> Vector{Pair{Vector{Int},BigInt}}

The numerator of the Hilbert series of the quotient ring, over the product of the `1 - t^d`, as
`degree => coefficient` by rising degree, without zeros. The degree `d` of a variable is its weight,
which is 1 by default, or its column of `degrees`. Any integers will do.
"""
function hilbert_numerator(I::Graded, weights::Exponents = ones(Int, nvars(I)))::Terms
    return univariate(hilbert_numerator(I, grading(I, weights)))
end

function hilbert_numerator(I::MonomialIdeal, degrees::AbstractMatrix)::MultiTerms
    wide = grading(I, degrees)
    rows, n = size(wide)
    return take_polynomial() do out
        @mdd mdd_graded_hilbert_numerator(
            I::Ptr{Cvoid},
            wide::Ptr{Int64},
            n::Csize_t,
            rows::Csize_t,
            out::Out,
        )
    end
end

"""
    reduced_hilbert_numerator(I::MonomialIdeal) -> Vector{Pair{Int,BigInt}}

As [`hilbert_numerator`](@ref), over `(1 - t)^dimension(I)`. It is empty for the unit ideal.
"""
function reduced_hilbert_numerator(I::MonomialIdeal)::Terms
    terms = take_polynomial(out -> @mdd mdd_reduced_hilbert_numerator(I::Ptr{Cvoid}, out::Out))
    return univariate(terms)
end

function polynomial_and_index(I::MonomialIdeal)::Tuple{Vector{Rational{BigInt}}, Int}
    terms, from = Terms(), Ref{Int64}()
    denominator = take_integer() do below
        numerator = take_polynomial() do above
            @mdd mdd_hilbert_polynomial(I::Ptr{Cvoid}, above::Out, below::Out, from::Ref{Int64})
        end
        append!(terms, univariate(numerator))
    end
    coefficients = zeros(Rational{BigInt}, isempty(terms) ? 0 : first(last(terms)) + 1)
    for (power, coefficient) in terms
        coefficients[power + 1] = coefficient // denominator
    end
    return coefficients, from[]
end

"""
    hilbert_polynomial(I::MonomialIdeal) -> Vector{Rational{BigInt}}

The coefficients of the Hilbert polynomial of the quotient ring, constant term first. There are
`dimension(I)` of them, so none for the zero polynomial. It holds from [`regularity_index`](@ref).
"""
hilbert_polynomial(I::MonomialIdeal)::Vector{Rational{BigInt}} = first(polynomial_and_index(I))

"""
    regularity_index(I::MonomialIdeal) -> Int

The least degree, 0 or more, from which the Hilbert function equals the Hilbert polynomial.
"""
regularity_index(I::MonomialIdeal)::Int = last(polynomial_and_index(I))

"""
    multigraded_hilbert_numerator(I::MonomialIdeal) -> Vector{Pair{Vector{Int},BigInt}}

The numerator over the product of the `1 - x_i`, as `exponents => coefficient`, without zeros.
"""
function multigraded_hilbert_numerator(I::MonomialIdeal)::MultiTerms
    return take_polynomial(out -> @mdd mdd_multigraded_hilbert_numerator(I::Ptr{Cvoid}, out::Out))
end

"""
    hilbert_function(I::MonomialIdeal, degree[, weights]) -> BigInt
    hilbert_function(I::MonomialIdeal, degree::AbstractVector, degrees::AbstractMatrix) -> BigInt

The number of monomials of that degree outside `I`, graded as for [`hilbert_numerator`](@ref).

It throws an `ArgumentError` if they are infinitely many.
"""
function hilbert_function(I::MonomialIdeal, degree::Integer)::BigInt
    degree <= typemax(Int64) || throw(OverflowError("the degree must be below 2^63"))
    degree < 0 && return 0
    return take_integer(out -> @mdd mdd_hilbert_function(I::Ptr{Cvoid}, degree::Int64, out::Out))
end

function hilbert_function(I::Graded, degree::Integer, weights::Exponents)::BigInt
    return hilbert_function(I, (degree,), grading(I, weights))
end

# A grading, with a degree in it.
function graded_degree(I::Graded, degree::Exponents, degrees::AbstractMatrix)::Tuple{
    Matrix{Int64},
    Vector{Int64},
}
    wide, target = grading(I, degrees), integers(Int64, degree, "degree")
    check_length(length(target), size(wide, 1), "entries in the degree, one for each row")
    return wide, target
end

function hilbert_function(I::MonomialIdeal, degree::Exponents, degrees::AbstractMatrix)::BigInt
    wide, target = graded_degree(I, degree, degrees)
    rows, n = size(wide)
    return take_integer() do out
        @mdd mdd_graded_hilbert_function(
            I::Ptr{Cvoid},
            wide::Ptr{Int64},
            n::Csize_t,
            rows::Csize_t,
            target::Ptr{Int64},
            out::Out,
        )
    end
end

"""
    independent_set(I::MonomialIdeal) -> Vector{Int} or nothing

A largest set of variables in which `I` has no monomial, with 1 for its members and 0 for the
others. The unit ideal has none.
"""
function independent_set(I::MonomialIdeal)::Union{Vector{Int}, Nothing}
    set = zeros(Int32, nvars(I))
    exists = @mdd mdd_independent_set(I::Ptr{Cvoid}, set::Ptr{Int32}, length(set)::Csize_t)
    return exists ? Vector{Int}(set) : nothing
end

"""
    dimension(I::MonomialIdeal) -> Int

The Krull dimension of the quotient ring, which is -1 for the unit ideal.
"""
function dimension(I::MonomialIdeal)::Int
    return output(out -> @mdd(mdd_dimension(I::Ptr{Cvoid}, out::Ref{Int32})), Int32)
end

"""
    degree(I::MonomialIdeal) -> BigInt

The degree of the quotient ring, which is 0 for the unit ideal.
"""
degree(I::MonomialIdeal)::BigInt = take_integer(out -> @mdd mdd_degree(I::Ptr{Cvoid}, out::Out))

"""
    standard_monomials(I::MonomialIdeal[, degree[, weights]]) -> MonomialList
    standard_monomials(I::MonomialIdeal, degree::AbstractVector, degrees::AbstractMatrix) -> MonomialList

The monomials outside `I`, or those of one degree. Throws an `ArgumentError` if they are infinitely
many.
"""
function standard_monomials(
    I::Graded,
    degree::Integer,
    weights::Exponents = ones(Int, nvars(I)),
)::Union{MonomialList, Vector}
    return standard_monomials(I, (degree,), grading(I, weights))
end

function standard_monomials(
    I::MonomialIdeal,
    degree::Exponents,
    degrees::AbstractMatrix,
)::MonomialList
    wide, target = graded_degree(I, degree, degrees)
    rows, n = size(wide)
    return take_list(I) do out
        @mdd mdd_graded_standard_monomials(
            I::Ptr{Cvoid},
            wide::Ptr{Int64},
            n::Csize_t,
            rows::Csize_t,
            target::Ptr{Int64},
            out::Out,
        )
    end
end
