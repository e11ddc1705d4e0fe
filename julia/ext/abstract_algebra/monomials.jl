# Polynomials as operands.

function check_unit(coefficient::Any)::Nothing
    AbstractAlgebra.is_unit(coefficient) && return nothing
    throw(ArgumentError(
        "the coefficient $coefficient is not a unit, so the ideal would not be monomial",
    ))
end

function MD.exponents_of(m::MPolyRingElem)::Vector{Int}
    hint = "MonomialDiagrams.leading_ideal takes leading monomials"
    length(m) == 1 ||
        throw(ArgumentError("expected a monomial, got a polynomial with $(length(m)) terms; $hint"))
    check_unit(AbstractAlgebra.leading_coefficient(m))
    return first(exponent_vectors(m))
end

MD.parent_of(f::MPolyRingElem)::MPolyRing = parent(f)

function MD.ring_of(@nospecialize(ring::MPolyRing))::MD.Ring
    check_grading(ring)
    names = String[string(name) for name in AbstractAlgebra.symbols(ring)]
    is_usable = all(MD.is_readable, names) && allunique(MD.without_spaces.(names))
    return MD.Ring(is_usable ? names : nothing, characteristic_of(ring))
end

# Oscar is no dependency, so its graded rings are known by what it can be asked.
function check_grading(@nospecialize(ring::MPolyRing))::Nothing
    package = parentmodule(typeof(ring))
    is_graded = nameof(typeof(ring)) === :MPolyDecRing && isdefined(package, :is_standard_graded)
    (!is_graded || package.is_standard_graded(ring)) && return nothing
    cure = "Use `forget_grading`, and pass the degrees to the calls that take a grading."
    throw(ArgumentError("an ideal cannot keep the degrees of this ring's variables. $cure"))
end

# Some rings cannot tell, and say so with an error.
function characteristic_of(@nospecialize(ring::MPolyRing))::MD.Characteristic
    try
        return BigInt(AbstractAlgebra.characteristic(ring))
    catch cause
        cause isa InterruptException && rethrow()
        return nothing
    end
end

function check_ring(I::MonomialIdeal, ring::MPolyRing)::Nothing
    symbols = AbstractAlgebra.symbols(ring)
    MD.check_length(length(symbols), MD.nvars(I), "variables in the ring")
    # Each membership test comes here, so the usual case makes no list of names.
    has_same_names = I.names === nothing ||
        all(i -> Symbol(I.names[i]) === symbols[i], eachindex(symbols))
    has_same_field = I.characteristic === nothing || I.characteristic == characteristic_of(ring)
    (has_same_names && has_same_field) || MD.common_ring(MD.ring_of(I), MD.ring_of(ring))
    return nothing
end

# A polynomial is in a monomial ideal exactly when all its terms are.
function Base.in(f::MPolyRingElem, I::MonomialIdeal)::Bool
    check_ring(I, parent(f))
    return all(in(I), exponent_vectors(f))
end

function MD.in_integral_closure(m::MPolyRingElem, I::MonomialIdeal)::Bool
    check_ring(I, parent(m))
    return MD.in_integral_closure(MD.exponents_of(m), I)
end

MD.MonomialIdeal(ring::MPolyRing)::MonomialIdeal = MD.in_ring!(
    MonomialIdeal(AbstractAlgebra.nvars(ring)),
    MD.ring_of(ring),
)

# As in Oscar, a generator may be 0, or an integer.
function MD.MonomialIdeal(ring::MPolyRing, monomials::Any)::MonomialIdeal
    monomials isa AbstractMatrix{<:Integer} && return append!(MonomialIdeal(ring), monomials)
    listed = (
        m isa Integer ? ring(m) : m
        for m in (monomials isa MPolyRingElem ? (monomials,) : monomials)
    )
    return append!(MonomialIdeal(ring), (m for m in listed if !(m isa MPolyRingElem && iszero(m))))
end

MD.MonomialIdeal(text::AbstractString, ring::MPolyRing)::MonomialIdeal = parse(
    MonomialIdeal,
    text,
    ring,
)

function Base.parse(::Type{MonomialIdeal}, text::AbstractString, ring::MPolyRing)::MonomialIdeal
    I = parse(MonomialIdeal, text, AbstractAlgebra.symbols(ring))
    return MD.in_ring!(I, MD.common_ring(MD.ring_of(ring), MD.ring_of(I)))
end

# The ring of a result, from `I` and from a monomial.
function joint_ring(I::MonomialIdeal, m::MPolyRingElem)::MD.Ring
    MD.check_length(AbstractAlgebra.nvars(parent(m)), MD.nvars(I), "variables in the ring")
    return MD.common_ring(MD.ring_of(I), MD.ring_of(parent(m)))
end

function MD.add!(I::MonomialIdeal, m::MPolyRingElem)::Bool
    is_known = I.names !== nothing && I.characteristic !== nothing
    ring = is_known ? (check_ring(I, parent(m)); MD.ring_of(I)) : joint_ring(I, m)
    has_grown = MD.add!(I, MD.exponents_of(m))
    MD.in_ring!(I, ring)
    return has_grown
end

Base.push!(I::MonomialIdeal, m::MPolyRingElem)::MonomialIdeal = (MD.add!(I, m); I)

for operation in (:(MD.colon), :(MD.saturation), :(MD.alexander_dual), :(Base.:+), :(Base.:*))
    @eval function $operation(I::MonomialIdeal, m::MPolyRingElem)::MonomialIdeal
        ring = joint_ring(I, m)
        return MD.in_ring!($operation(I, MD.exponents_of(m)), ring)
    end
end

Base.:+(m::MPolyRingElem, I::MonomialIdeal)::MonomialIdeal = I + m
Base.:*(m::MPolyRingElem, I::MonomialIdeal)::MonomialIdeal = I * m
