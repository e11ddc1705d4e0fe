# The algebra of ideals.

for (operation, name) in (
        (:(Base.:+), :mdd_sum),
        (:(Base.intersect), :mdd_intersection),
        (:colon, :mdd_colon),
        (:saturation, :mdd_saturation),
    )
    @eval function $operation(I::MonomialIdeal, J::MonomialIdeal)::MonomialIdeal
        return own(out -> @mdd($name(I::Ptr{Cvoid}, J::Ptr{Cvoid}, out::Out)), MonomialIdeal)
    end
end

Base.intersect(I::MonomialIdeal, others::MonomialIdeal...)::MonomialIdeal = foldl(
    intersect,
    others;
    init = copy(I),
)

Base.issubset(I::MonomialIdeal, J::MonomialIdeal)::Bool = @mdd mdd_is_subset(
    I::Ptr{Cvoid},
    J::Ptr{Cvoid},
)

for (operation, name, cause) in (
        (:colon, :mdd_colon_monomial, ""),
        (:saturation, :mdd_saturation_monomial, ""),
        (:alexander_dual, :mdd_alexander_dual, "a minimal generator does not divide the point"),
        (:primary_component, :mdd_primary_component, "the prime is not associated to the ideal"),
    )
    @eval function $operation(I::MonomialIdeal, m::Exponents)::MonomialIdeal
        exps = int32s(m, "exponents")
        return own(MonomialIdeal) do out
            check(
                @mdd(
                    $name(I::Ptr{Cvoid}, exps::Ptr{Int32}, length(exps)::Csize_t, out::Out)::Int32,
                ),
                $cause,
            )
        end
    end
end

for operation in (
        :standard_monomials,
        :maximal_standard_monomials,
        :irreducible_components,
        :associated_primes,
    )
    name = Symbol(:mdd_, operation)
    @eval function $operation(I::MonomialIdeal)::MonomialList
        return take_list(out -> @mdd($name(I::Ptr{Cvoid}, out::Out)), I)
    end
end

"""
    colon(I::MonomialIdeal, by) -> MonomialIdeal

`I : by`, for a monomial or an ideal. By the zero ideal, it is the unit ideal.
"""
function colon end

"""
    saturation(I::MonomialIdeal, by) -> MonomialIdeal

`I : by^∞`, for a monomial or an ideal. By the zero ideal, it is the unit ideal.
"""
function saturation end

"""
    radical(I::MonomialIdeal) -> MonomialIdeal

The ideal of the monomials that have a power in `I`.
"""
radical(I::MonomialIdeal)::MonomialIdeal = own(
    out -> @mdd(mdd_radical(I::Ptr{Cvoid}, out::Out)),
    MonomialIdeal,
)

"""
    alexander_dual(I::MonomialIdeal[, point]) -> MonomialIdeal

The Alexander dual at `point`, which every minimal generator must divide. The default is their
least common multiple.
"""
function alexander_dual(I::MonomialIdeal)::MonomialIdeal
    return own(
        out -> @mdd(mdd_alexander_dual(I::Ptr{Cvoid}, C_NULL::Ptr{Int32}, 0::Csize_t, out::Out)),
        MonomialIdeal,
    )
end

"""
    hilbert_numerator(I::MonomialIdeal[, weights]) -> Vector{Pair{Int,BigInt}}

The numerator of the Hilbert series of the quotient ring, over the product of the `1 - t^w`, as
`degree => coefficient` by rising degree, without zeros. Weights are positive, and 1 by default.
"""
function hilbert_numerator(I::MonomialIdeal, weights::Exponents = ones(Int64, nvars(I)))::Vector{
    Pair{Int, BigInt},
}
    if !all(weight -> weight isa Integer && 0 < weight <= typemax(Int64), weights)
        throw(ArgumentError("weights must be integers from 1 to 2^63 - 1"))
    end
    wide = Int64[weight for weight in weights]
    terms = take_polynomial() do out
        @mdd mdd_weighted_hilbert_numerator(
            I::Ptr{Cvoid},
            wide::Ptr{Int64},
            length(wide)::Csize_t,
            out::Out,
        )
    end
    return [only(exponents) => coefficient for (exponents, coefficient) in terms]
end

"""
    multigraded_hilbert_numerator(I::MonomialIdeal) -> Vector{Pair{Vector{Int},BigInt}}

The numerator over the product of the `1 - x_i`, as `exponents => coefficient`, without zeros.
"""
function multigraded_hilbert_numerator(I::MonomialIdeal)::Vector{Pair{Vector{Int}, BigInt}}
    return take_polynomial(out -> @mdd mdd_multigraded_hilbert_numerator(I::Ptr{Cvoid}, out::Out))
end

"""
    hilbert_function(I::MonomialIdeal, degree) -> BigInt

The number of monomials of that total degree outside `I`.
"""
function hilbert_function(I::MonomialIdeal, degree::Integer)::BigInt
    degree <= typemax(Int64) || throw(OverflowError("the degree must be below 2^63"))
    degree < 0 && return 0
    return take_integer(out -> @mdd mdd_hilbert_function(I::Ptr{Cvoid}, degree::Int64, out::Out))
end

"""
    dimension(I::MonomialIdeal) -> Int

The Krull dimension of the quotient ring, which is -1 for the unit ideal.
"""
dimension(I::MonomialIdeal)::Int = output(
    out -> @mdd(mdd_dimension(I::Ptr{Cvoid}, out::Ref{Int32})),
    Int32,
)

"""
    degree(I::MonomialIdeal) -> BigInt

The degree of the quotient ring, which is 0 for the unit ideal.
"""
degree(I::MonomialIdeal)::BigInt = take_integer(out -> @mdd mdd_degree(I::Ptr{Cvoid}, out::Out))

"""
    standard_monomials(I::MonomialIdeal) -> MonomialList

The monomials outside `I`. Throws an `ArgumentError` if they are infinitely many.
"""
function standard_monomials end

"""
    maximal_standard_monomials(I::MonomialIdeal) -> MonomialList

The monomials outside `I` whose product with any variable is inside.
"""
function maximal_standard_monomials end

"""
    irreducible_components(I::MonomialIdeal) -> MonomialList

The irredundant irreducible components. A vector `b` stands for the ideal of the powers `x_i^b[i]`
with `b[i] > 0`. The zero ideal has the one component 0; the unit ideal has none.
"""
function irreducible_components end

"""
    associated_primes(I::MonomialIdeal) -> MonomialList

The associated primes, each with 1 for its variables and 0 for the others.
"""
function associated_primes end

"""
    primary_decomposition(I::MonomialIdeal)

A minimal primary decomposition, as an iterable of `prime => component`. Each component is computed
when it is reached, as the intersection of the irreducible components with that radical.
"""
function primary_decomposition(I::MonomialIdeal)
    snapshot = copy(I)
    return (prime => primary_component(snapshot, prime) for prime in associated_primes(snapshot))
end
