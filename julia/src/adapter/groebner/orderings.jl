# Groebner.jl's monomial orderings, as plain arrays.

# One step of a comparison, on some of the variables. `kind` is :lex, :deglex, :degrevlex, or :weights
# for a single row of weights.
struct Block
    kind::Symbol
    variables::Vector{Int}
    weights::Vector{Int128}
end

const SIMPLE_KINDS = Dict(:Lex => :lex, :DegLex => :deglex, :DegRevLex => :degrevlex)

# The steps of an ordering whose variables are numbers, or nothing if it is of an unknown kind.
function blocks_of(@nospecialize(ordering::Any), nvars::Int)::Union{Vector{Block}, Nothing}
    name, every = nameof(typeof(ordering)), collect(1:nvars)
    if haskey(SIMPLE_KINDS, name)
        return [Block(
            SIMPLE_KINDS[name],
            isempty(ordering.variables) ? every : ordering.variables,
            [],
        )]
    elseif name === :WeightedOrdering
        return [Block(:weights, ordering.variables, ordering.weights), Block(:lex, every, [])]
    elseif name === :MatrixOrdering
        return Block[Block(:weights, ordering.variables, row) for row in ordering.rows]
    elseif name === :ProductOrdering
        first, second = blocks_of(ordering.ord1, nvars), blocks_of(ordering.ord2, nvars)
        return first === nothing || second === nothing ? nothing : [first; second]
    end
    return nothing
end

# Whether every variable is above 1. Otherwise a divisor may be above its multiple, and the result
# depends on the order in which pairs are reduced.
function is_global(blocks::Vector{Block}, nvars::Int)::Bool
    signs = zeros(Int, nvars)
    for block in blocks, (at, variable) in enumerate(block.variables)
        signs[variable] == 0 || continue
        signs[variable] = block.kind === :weights ? sign(block.weights[at]) : 1
    end
    return all(==(1), signs)
end

# Upstream leaves the ties of an ordering alone, where the library would break them.
function has_no_ties(nvars::Int, blocks::Vector{Block})::Bool
    open = setdiff(1:nvars, (block.variables for block in blocks if block.kind !== :weights)...)
    # A rank that is full modulo a prime is full.
    prime, rows = Int128(2)^61 - 1, Vector{Int128}[]
    for block in (isempty(open) ? Block[] : filter(block -> block.kind === :weights, blocks))
        row = mod.(weights_of(block, nvars)[open], prime)
        for earlier in rows
            at = findfirst(!iszero, earlier)::Int
            row = mod.(earlier[at] .* row .- row[at] .* earlier, prime)
        end
        iszero(row) || push!(rows, row)
    end
    return length(rows) == length(open)
end

weights_of(block::Block, nvars::Int)::Vector{Int128} = setindex!(
    zeros(Int128, nvars),
    block.weights,
    block.variables,
)

# The order as the library takes it, or nothing for one that the library cannot follow.
function library_order(blocks::Union{Vector{Block}, Nothing}, nvars::Int)::Union{
    Vector{Pair{Symbol, Vector{Int}}},
    Nothing,
}
    (blocks !== nothing && is_global(blocks, nvars) && has_no_ties(nvars, blocks)) || return nothing
    all(block -> sum(abs, block.weights) <= 2^30, blocks) || return nothing
    return Pair{Symbol, Vector{Int}}[
        block.kind => (block.kind === :weights ? weights_of(block, nvars) : block.variables)
        for block in blocks
    ]
end
