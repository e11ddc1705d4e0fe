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

# The monomials of one-term polynomials as columns. Nothing if one is zero or out of range.
function columns_of(helpers::NamedTuple, terms::Vector, nvars::Int)::Union{Matrix{Int32}, Nothing}
    columns, exponents = Matrix{Int32}(undef, nvars, length(terms)), zeros(Int32, nvars)
    for (column, term) in enumerate(terms)
        (isempty(term) || !is_in_range(helpers.monom_totaldeg(first(term)))) && return nothing
        copyto!(columns, (column - 1) * nvars + 1, helpers.monom_to_vector!(exponents, first(term)))
    end
    return columns
end

function terms_of(
    helpers::NamedTuple,
    ::Vector{Vector{M}},
    coefficients::Vector{Vector{C}},
    monomials::Vector{Vector{Int}},
)::Tuple where {M, C}
    return Vector{M}[[helpers.monom_construct_from_vector(M, m)] for m in monomials],
        Vector{C}[[one(coefficients[1][1])] for _ in monomials]
end

dimension_hook(solver::Solver, call::Call) = invariant_hook(solver, call, false)
quotient_basis_hook(solver::Solver, call::Call) = invariant_hook(solver, call, true)

function invariant_hook(solver::Solver, call::Call, lists::Bool)
    options, (ring, _, _, parameters) = solver.options, call.arguments
    (options !== nothing && options.invariants && ring.nvars <= MAX_VARIABLES) ||
        return pass_on(call)
    monomials, coefficients = solver.helpers.leading_ideal2(call.arguments...)
    columns = columns_of(solver.helpers, monomials, ring.nvars)::Union{Matrix{Int32}, Nothing}
    found = columns === nothing ? nothing : invariant(columns, lists)
    # Upstream has its own answers and errors for the rest, and need not compute the basis again.
    theirs = found === nothing || options.check ?
        call.original(ring, monomials, coefficients, parameters) :
        nothing
    found === nothing && return theirs
    ours = found isa Int ? found : terms_of(solver.helpers, monomials, coefficients, found)
    options.check &&
        agree(
            :invariants,
            lists ? "the quotient basis" : "the dimension",
            first(ours),
            first(theirs),
        )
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
