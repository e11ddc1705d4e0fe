# Polynomials of AbstractAlgebra, and so of Nemo, Oscar and AlgebraicSolving, as monomials.
module MonomialDiagramsAbstractAlgebraExt

using AbstractAlgebra: AbstractAlgebra, MPolyRing, MPolyRingElem, exponent_vectors
using MonomialDiagrams: MonomialDiagrams, MonomialIdeal

const MD = MonomialDiagrams

function MD.exponents_of(m::MPolyRingElem)::Vector{Int}
    length(m) == 1 && return first(exponent_vectors(m))
    hint = "MonomialDiagrams.leading_ideal takes leading monomials"
    throw(ArgumentError("expected a monomial, got a polynomial with $(length(m)) terms; $hint"))
end

# A polynomial is in a monomial ideal exactly when all its terms are.
function Base.in(f::MPolyRingElem, I::MonomialIdeal)::Bool
    check_ring(I, parent(f))
    return all(in(I), exponent_vectors(f))
end

function MD.names_of(ring::MPolyRing)::MD.Names
    names = string.(AbstractAlgebra.symbols(ring))
    is_usable = all(MD.is_readable, names) && allunique(MD.without_spaces.(names))
    return is_usable && names != MD.default_names(length(names)) ? names : nothing
end

MD.names_of(f::MPolyRingElem)::MD.Names = MD.names_of(parent(f))
MD.names_of(list::Vector{<:MPolyRingElem})::MD.Names = isempty(list) ?
    nothing :
    MD.names_of(common_ring(list))

function common_ring(polynomials::Vector)::MPolyRing
    ring = parent(first(polynomials))
    stranger = findfirst(f -> parent(f) != ring, polynomials)
    stranger === nothing ||
        @warn "Polynomial $stranger is in another ring. Variables are matched by position."
    return ring
end

function check_ring(I::MonomialIdeal, ring::MPolyRing)::Nothing
    symbols = AbstractAlgebra.symbols(ring)
    MD.check_length(length(symbols), MD.nvars(I), "variables in the ring")
    is_alike = I.names === nothing ||
        all(i -> Symbol(I.names[i]) === symbols[i], eachindex(symbols))
    is_alike || MD.common_names(I.names, string.(symbols))
    return nothing
end

for operation in (:(MD.add!), :(Base.push!), :(MD.colon), :(MD.saturation))
    @eval function $operation(I::MonomialIdeal, m::MPolyRingElem)
        check_ring(I, parent(m))
        return $operation(I, MD.exponents_of(m))
    end
end

const ORDER_KEYS = (lex = identity, deglex = m -> [sum(m); m], degrevlex = MD.grevlex_key)

function leading_exponents(f::MPolyRingElem, ordering::Symbol)::Vector{Int}
    is_sorted = length(f) == 1 || ordering === AbstractAlgebra.internal_ordering(parent(f))
    return is_sorted ?
        AbstractAlgebra.exponent_vector(f, 1) :
        argmax(ORDER_KEYS[ordering], exponent_vectors(f))
end

function MD.AlgebraicSolvingAdapter.leading_supports(basis::Vector{<:MPolyRingElem})::Tuple{
    Int,
    Vector{UInt16},
}
    n, supports = AbstractAlgebra.nvars(parent(first(basis))), UInt16[]
    for f in basis
        (n > MD.AlgebraicSolvingAdapter.MAX_MASK_VARIABLES || iszero(f)) && continue
        m = leading_exponents(f, :degrevlex)
        support = reduce(|, UInt16(m[i] > 0) << (i - 1) for i in 1:n; init = 0x0000)
        any(known -> known & ~support == 0, supports) || push!(supports, support)
    end
    return n, supports
end

function MD.leading_ideal(source::Any; ordering::Union{Symbol, Nothing} = nothing)::MonomialIdeal
    ordering === nothing ||
        haskey(ORDER_KEYS, ordering) ||
        throw(ArgumentError("the ordering must be one of $(keys(ORDER_KEYS)), got :$ordering"))
    # AlgebraicSolving is not a dependency, so its ideals are known by their shape.
    solver = parentmodule(typeof(source))
    is_ideal = nameof(typeof(source)) === :Ideal &&
        hasproperty(source, :gb) &&
        isdefined(solver, :groebner_basis)
    is_ideal || return leading_ideal_of_list(collect(source), ordering)
    ordering in (nothing, :degrevlex) ||
        throw(ArgumentError("$solver computes bases for :degrevlex only, got :$ordering"))
    return leading_ideal_of_list(solver.groebner_basis(source), :degrevlex)
end

function leading_ideal_of_list(list::AbstractArray, ordering::Union{Symbol, Nothing})::MonomialIdeal
    isempty(list) && throw(ArgumentError("no polynomial tells the ring; use MonomialIdeal(nvars)"))
    all(f -> f isa MPolyRingElem, list) ||
        throw(ArgumentError("expected polynomials; of a signature basis, pass last.(basis)"))
    ring = parent(first(list))
    stranger = findfirst(f -> parent(f) != ring, vec(list))
    stranger === nothing || throw(ArgumentError("polynomial $stranger is in another ring"))
    order, nonzero = something(ordering, AbstractAlgebra.internal_ordering(ring)),
        filter(!iszero, list)
    leading = [leading_exponents(f, order) for f in nonzero]
    if ordering === nothing &&
            order !== :degrevlex &&
            leading != leading_exponents.(nonzero, :degrevlex)
        @warn "leading_ideal uses the ring's internal ordering :$order, but :degrevlex, for which most " *
            "solvers compute their bases, gives other leading monomials. Pass `ordering = :degrevlex` or " *
            "`ordering = :$order`, or pass AlgebraicSolving's Ideal itself."
    end
    return MD.named!(MonomialIdeal(AbstractAlgebra.nvars(ring), leading), MD.names_of(ring))
end

function MD.generators(I::MonomialIdeal, ring::MPolyRing)::Vector
    check_ring(I, ring)
    unit = one(AbstractAlgebra.coefficient_ring(ring))
    return AbstractAlgebra.elem_type(ring)[ring([unit], [m]) for m in MD.generators(I)]
end

end
