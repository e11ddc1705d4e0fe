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
