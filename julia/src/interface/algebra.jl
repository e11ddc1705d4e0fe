# Ideals made from ideals, and decompositions.

# The second operand of a call, in the ring of the first.
function operand(other::MonomialIdeal, I::MonomialIdeal)::MonomialIdeal
    check_length(nvars(other), nvars(I), "variables in the second ideal, as in the first")
    J = aligned(other, I)
    common_ring(ring_of(I), ring_of(J))
    return J
end

for (operation, name) in (
        (:(Base.:+), :mdd_sum),
        (:(Base.:*), :mdd_product),
        (:(Base.intersect), :mdd_intersection),
        (:colon, :mdd_colon),
        (:saturation, :mdd_saturation),
    )
    @eval function $operation(I::MonomialIdeal, other::MonomialIdeal)::MonomialIdeal
        J = operand(other, I)
        return derived(out -> @mdd($name(I::Ptr{Cvoid}, J::Ptr{Cvoid}, out::Out)), I, J)
    end
end

function Base.intersect(I::MonomialIdeal, others::MonomialIdeal...)::MonomialIdeal
    return foldl(intersect, others; init = copy(I))
end

# A monomial stands for the ideal that it generates.
for operation in (:(Base.:+), :(Base.:*))
    @eval begin
        function $operation(I::MonomialIdeal, m::Exponents)::MonomialIdeal
            return closing(J -> $operation(I, J), push!(MonomialIdeal(nvars(I)), m))
        end
        $operation(m::Exponents, I::MonomialIdeal)::MonomialIdeal = $operation(I, m)
    end
end

function Base.issubset(I::MonomialIdeal, other::MonomialIdeal)::Bool
    J = operand(other, I)
    return @mdd mdd_is_subset(I::Ptr{Cvoid}, J::Ptr{Cvoid})
end

for (operation, name) in ((:(Base.:^), :mdd_power), (:symbolic_power, :mdd_symbolic_power))
    @eval function $operation(I::MonomialIdeal, k::Integer)::MonomialIdeal
        power = as_size(k, "the power")
        return derived(out -> @mdd($name(I::Ptr{Cvoid}, power::UInt64, out::Out)), I)
    end
end

for (operation, name) in (
        (:colon, :mdd_colon_monomial),
        (:saturation, :mdd_saturation_monomial),
        (:alexander_dual, :mdd_alexander_dual),
        (:primary_component, :mdd_primary_component),
    )
    @eval function $operation(I::MonomialIdeal, m::Exponents)::MonomialIdeal
        exps = narrow_monomial(m, nvars(I))
        return derived(I) do out
            @mdd $name(I::Ptr{Cvoid}, exps::Ptr{Int32}, length(exps)::Csize_t, out::Out)
        end
    end
end

for operation in (
        :standard_monomials,
        :maximal_standard_monomials,
        :irreducible_components,
        :associated_primes,
        :minimal_primes,
    )
    name, holds_ideals = Symbol(:mdd_, operation), !endswith(string(operation), "monomials")
    @eval function $operation(I::MonomialIdeal)::MonomialList
        return take_list(
            out -> @mdd($name(I::Ptr{Cvoid}, out::Out)),
            I;
            holds_ideals = $holds_ideals,
        )
    end
end

"""
    colon(I::MonomialIdeal, by) -> MonomialIdeal
    colon(polynomials, f; order, options...) -> GroebnerBasis

`I : by`, for a monomial or an ideal. By the zero ideal, it is the unit ideal. Polynomials are over a prime field,
as [`groebner_basis`](@ref) takes them.
"""
function colon end

"""
    saturation(I::MonomialIdeal, by) -> MonomialIdeal
    saturation(polynomials, f; order, options...) -> GroebnerBasis

`I : by^∞`, for a monomial or an ideal. By the zero ideal, it is the unit ideal.
"""
function saturation end

"""
    symbolic_power(I::MonomialIdeal, k) -> MonomialIdeal

The intersection, over the associated primes, of the `k`-th powers of the localisations. As for
`I * J` and `I^k`, an exponent above 2^31 - 1 in a minimal generator is an `ArgumentError`.
"""
function symbolic_power end

"""
    primary_component(I::MonomialIdeal, prime) -> MonomialIdeal

The component of [`primary_decomposition`](@ref) for an associated prime, which has 1 for its variables.
"""
function primary_component end

"""
    radical(I::MonomialIdeal) -> MonomialIdeal

The ideal of the monomials that have a power in `I`.
"""
function radical(I::MonomialIdeal)::MonomialIdeal
    return derived(out -> @mdd(mdd_radical(I::Ptr{Cvoid}, out::Out)), I)
end

"""
    alexander_dual(I::MonomialIdeal[, point]) -> MonomialIdeal

The Alexander dual at `point`, which every minimal generator must divide. The default is their
least common multiple.
"""
function alexander_dual(I::MonomialIdeal)::MonomialIdeal
    return derived(I) do out
        @mdd mdd_alexander_dual(I::Ptr{Cvoid}, C_NULL::Ptr{Int32}, 0::Csize_t, out::Out)
    end
end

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
    minimal_primes(I::MonomialIdeal) -> MonomialList

The minimal primes, each with 1 for its variables and 0 for the others.
"""
function minimal_primes end

"""
    integral_closure(I::MonomialIdeal) -> MonomialIdeal

The ideal of the monomials `m` that have a power `m^k` in `I^k`.
"""
function integral_closure(I::MonomialIdeal)::MonomialIdeal
    return derived(out -> @mdd(mdd_integral_closure(I::Ptr{Cvoid}, out::Out)), I)
end

"""
    in_integral_closure(m, I::MonomialIdeal) -> Bool

Whether a monomial is in the integral closure of `I`. It does not compute the closure.
"""
function in_integral_closure(m::Exponents, I::MonomialIdeal)::Bool
    exps = narrow_monomial(m, nvars(I))
    return @mdd mdd_integral_closure_contains(
        I::Ptr{Cvoid},
        exps::Ptr{Int32},
        length(exps)::Csize_t,
    )
end
