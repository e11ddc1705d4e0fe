# Upstream's `dimension` and `quotient_basis`, from the leading ideal that it has computed.

# The standard monomials of an Artinian ideal, in the order in which upstream returns them. That is
# the order of a `Set` which got them by rising degree, and then by falling lexicographic order.
function ordered_standard_monomials(I::MonomialIdeal)::Vector{Vector{Int}}
    monomials, set = collect(standard_monomials(I)), Set{Vector{Int}}()
    degrees = map(sum, monomials)
    precedes(a::Int, b::Int)::Bool = degrees[a] == degrees[b] ?
        monomials[b] < monomials[a] :
        degrees[a] < degrees[b]
    foreach(at -> push!(set, monomials[at]), sort!(collect(eachindex(monomials)); lt = precedes))
    return collect(set)
end

dimension_hook(solver::Solver, call::Call) = invariant_hook(solver, call, false)
quotient_basis_hook(solver::Solver, call::Call) = invariant_hook(solver, call, true)

function invariant_hook(solver::Solver, call::Call, lists::Bool)
    options, upstream, (polynomials, keywords) = solver.options, solver.upstream, call.arguments
    ring = options !== nothing && options.invariants ? supported_ring(polynomials) : nothing
    ring === nothing && return pass_on(call)
    ordering = lists ? keywords.ordering : upstream.DegRevLex()
    leading = upstream.leading_ideal(polynomials; ordering, keywords.monoms)::Vector
    found = any(iszero, leading) ?
        nothing :
        unless_refused(() -> invariant(system_of(ring, leading).exponents, lists))
    # Upstream has its own answers and errors for the rest, and need not compute the basis again.
    theirs = found === nothing || options.check ? call.original(leading, keywords) : nothing
    found === nothing && return theirs
    ours = found isa Int ? found : monomials_in(ring, columns(found, ring.nvars))
    options.check &&
        agree_in_all(:invariants, lists ? "the quotient basis" : "the dimension", ours, theirs)
    return ours
end

# The standard monomials or the dimension. Nothing if they are infinitely many, or past a limit.
function invariant(leading::Matrix{Int32}, lists::Bool)::Union{Vector{Vector{Int}}, Int, Nothing}
    return closing(MonomialIdeal(leading)) do I
        try
            !lists ? dimension(I) : is_artinian(I) ? ordered_standard_monomials(I) : nothing
        catch cause
            cause isa MemoryLimitError ? nothing : rethrow()
        end
    end
end
