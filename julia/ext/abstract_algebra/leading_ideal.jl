# The leading monomials of polynomials.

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
    ordering === nothing && check_needs_no_ordering(nonzero)
    if is_solvers_ordering(ordering) && !isempty(nonzero)
        nonzero = parentmodule(typeof(ordering)).leading_term(nonzero; ordering)::typeof(nonzero)
    end
    order = ordering isa Symbol ? ordering : AbstractAlgebra.internal_ordering(ring)
    positions = [leading_position(f, order) for f in nonzero]
    AbstractAlgebra.coefficient_ring(ring) isa AbstractAlgebra.Field ||
        foreach((f, at) -> check_unit(AbstractAlgebra.coeff(f, at)), nonzero, positions)
    append!(I, map(AbstractAlgebra.exponent_vector, nonzero, positions))
    return I
end

# Whether a term is a multiple of all the others, so that it leads in every ordering.
function has_one_leading_term(f::MPolyRingElem)::Bool
    greatest = first(exponent_vectors(f))
    return all(m -> all(m .<= greatest), exponent_vectors(f))
end

function check_needs_no_ordering(polynomials::Vector)::Nothing
    all(has_one_leading_term, polynomials) && return nothing
    throw(ArgumentError(
        "these leading monomials depend on the ordering, which a list of polynomials does not tell. " *
            "Name it, as in `ordering = :degrevlex`, or use groebner_basis, or pass AlgebraicSolving's Ideal itself.",
    ))
end
