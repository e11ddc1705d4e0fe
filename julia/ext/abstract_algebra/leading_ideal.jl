# The leading monomials of polynomials, and whether they look like a basis for the ordering.

const ORDER_KEYS = (lex = identity, deglex = m -> [sum(m); m], degrevlex = MD.grevlex_key)

# The position of the leading term.
function leading_position(f::MPolyRingElem, ordering::Symbol)::Int
    is_sorted = length(f) == 1 || ordering === AbstractAlgebra.internal_ordering(parent(f))
    return is_sorted ? 1 : argmax(map(ORDER_KEYS[ordering], collect(exponent_vectors(f))))
end

function MD.AlgebraicSolvingAdapter.leading_supports(basis::Vector{<:MPolyRingElem})::Tuple{
    Int,
    Vector{UInt16},
}
    n, supports = AbstractAlgebra.nvars(parent(first(basis))), UInt16[]
    for f in basis
        (n > MD.AlgebraicSolvingAdapter.MAX_MASK_VARIABLES || iszero(f)) && continue
        m = AbstractAlgebra.exponent_vector(f, leading_position(f, :degrevlex))
        support = reduce(|, UInt16(m[i] > 0) << (i - 1) for i in 1:n; init = 0x0000)
        any(known -> known & ~support == 0, supports) || push!(supports, support)
    end
    return n, supports
end

# Neither solver is a dependency, so their orderings and ideals are known by their shape.
function is_solvers_ordering(ordering::Any)::Bool
    solver = parentmodule(typeof(ordering))
    return isdefined(solver, :leading_term) &&
        isdefined(solver, :AbstractMonomialOrdering) &&
        ordering isa solver.AbstractMonomialOrdering
end

function MD.leading_ideal(source::Any; ordering::Any = nothing)::MonomialIdeal
    ordering in (nothing, keys(ORDER_KEYS)...) ||
        is_solvers_ordering(ordering) ||
        throw(ArgumentError(
            "the ordering must be one of $(keys(ORDER_KEYS)) or of Groebner.jl, got $(repr(ordering))",
        ))
    solver = parentmodule(typeof(source))
    is_ideal = nameof(typeof(source)) === :Ideal &&
        hasproperty(source, :gb) &&
        isdefined(solver, :groebner_basis)
    is_ideal || return leading_ideal_of_list(vec(collect(source)), ordering)
    ordering in (nothing, :degrevlex) ||
        throw(ArgumentError("$solver computes bases for :degrevlex only, got $(repr(ordering))"))
    return leading_ideal_of_list(solver.groebner_basis(source), :degrevlex)
end

function common_parent(list::AbstractVector)::MPolyRing
    isempty(list) && throw(ArgumentError("no polynomial tells the ring; use MonomialIdeal(ring)"))
    all(f -> f isa MPolyRingElem, list) ||
        throw(ArgumentError("expected polynomials; of a signature basis, pass last.(basis)"))
    ring = parent(first(list))
    stranger = findfirst(f -> parent(f) != ring, list)
    stranger === nothing || throw(ArgumentError("polynomial $stranger is in another ring"))
    return ring
end

function leading_ideal_of_list(list::AbstractVector, @nospecialize(ordering::Any))::MonomialIdeal
    ring = common_parent(list)
    I, nonzero = MonomialIdeal(ring), AbstractAlgebra.elem_type(ring)[f for f in list if !iszero(f)]
    if is_solvers_ordering(ordering) && !isempty(nonzero)
        nonzero = parentmodule(typeof(ordering)).leading_term(nonzero; ordering)::typeof(nonzero)
    end
    order = ordering isa Symbol ? ordering : AbstractAlgebra.internal_ordering(ring)
    positions = [leading_position(f, order) for f in nonzero]
    AbstractAlgebra.coefficient_ring(ring) isa AbstractAlgebra.Field ||
        foreach((f, at) -> check_unit(AbstractAlgebra.coeff(f, at)), nonzero, positions)
    append!(I, map(AbstractAlgebra.exponent_vector, nonzero, positions))
    cause = ordering === nothing ? sign_of_other_ordering(nonzero, I) : nothing
    if cause !== nothing
        @warn "leading_ideal uses the ring's internal ordering :$order, for which these are not a " *
            "reduced basis: $cause. If they are a basis for another ordering, the result is wrong. Name " *
            "the ordering, as in `ordering = :degrevlex`, or use basis_and_leading_ideal, or pass " *
            "AlgebraicSolving's Ideal itself."
    end
    return I
end

# Why polynomials with the leading ideal `I` are not a reduced basis for their ring's ordering.
function sign_of_other_ordering(basis::Vector, I::MonomialIdeal)::Union{String, Nothing}
    # Monomials lead with themselves in every ordering.
    all(f -> length(f) == 1, basis) && return nothing
    MD.ngens(I) < length(basis) && return "one leading monomial divides another"
    any(f -> any(in(I), Iterators.drop(exponent_vectors(f), 1)), basis) &&
        return "a leading monomial divides a later term"
    is_monic = all(f -> isone(AbstractAlgebra.leading_coefficient(f)), basis)
    could_be_monic = all(f -> any(isone, AbstractAlgebra.coefficients(f)), basis)
    (is_monic || !could_be_monic || MD.characteristic(I) == 0 && all(is_cleared, basis)) &&
        return nothing
    return "they are monic only in other terms than the leading ones"
end

# Over the rationals, a solver may clear the denominators and leave a positive leading coefficient.
function is_cleared(f::MPolyRingElem)::Bool
    lead = AbstractAlgebra.leading_coefficient(f)
    (lead isa Rational || nameof(typeof(lead)) === :QQFieldElem) || return true
    return lead > 0 && all(c -> isone(denominator(c)), AbstractAlgebra.coefficients(f))
end
