# The state of one run of Groebner.jl's F4, and what it decides. It lives in its task's storage, and
# only while it runs.

Base.@kwdef struct Options
    pairs::Bool = true
    reducers::Bool = true
    f4::Bool = true
    invariants::Bool = true
    check::Bool = false
    report::Union{Function, Nothing} = nothing
end

Base.@kwdef mutable struct Run
    options::Options
    pairs::CriticalPairs
    # Whether the pairs are ours. Otherwise `pairs` only follows upstream's elements, for the reducers.
    owns_pairs::Bool
    # Whether upstream wants every pair at once, and not only those of the least degree.
    selects_all::Bool
    exponents::Vector{Int32}
    # Upstream's basis, and one with a single reducer, which makes its search find the one that we chose.
    basis::Any = nothing
    stand_in::Any = nothing
    # For each of our elements, its position in upstream's basis.
    positions::Vector{Int} = Int[]
    # The elements of upstream's basis that have been seen, or -1 once the run is left to upstream.
    seen::Int = 0
    taken::Int = 0
    searched::Int = 0
end

# In fewer variables a basis has few pairs, and setting up a run costs more than it saves.
const MIN_VARIABLES = 4

# In a shorter basis, upstream's scan takes less time than unpacking the monomial.
const MIN_SEARCHED_BASIS = 128

# Upstream refuses to unpack the greatest `Int32`.
is_in_range(degree::Integer)::Bool = degree < typemax(Int32)

function is_worth_a_run(nvars::Int, blocks::Union{Vector{Block}, Nothing})::Bool
    return MIN_VARIABLES <= nvars <= MAX_VARIABLES && blocks !== nothing && is_global(blocks, nvars)
end

# Follows the elements that upstream has added, whose leading monomials are the columns of `leading`.
# If the pairs are ours, it sets upstream's flags and returns the pairs to reduce next.
function update!(run::Run, leading::Matrix{Int32}, is_redundant::Vector{Bool})::Vector{TakenPair}
    for column in axes(leading, 2)
        run.seen += 1
        (run.owns_pairs || !is_redundant[run.seen]) || continue
        push!(run.pairs, view(leading, :, column))
        push!(run.positions, run.seen)
    end
    run.owns_pairs || return (retain_pairs!(run.pairs, ()); TakenPair[])
    is_redundant[1:run.seen] .= true
    is_redundant[minimal_basis(run.pairs)] .= false
    return counted(run, take_pairs!(run.pairs, run.selects_all ? Inf : least_degree(run.pairs)))
end

# Leaves the rest of the run to upstream, and returns the waiting pairs, which it needs for that.
function give_up!(run::Run)::Vector{TakenPair}
    run.seen = -1
    return counted(run, take_pairs!(run.pairs, Inf))
end

function counted(run::Run, taken::Vector{TakenPair})::Vector{TakenPair}
    run.taken += length(taken)
    return taken
end

# The position in upstream's basis of the reducer of `run.exponents`, or 0.
@noinline function find_reducer!(run::Run)::Int
    run.searched += 1
    element = reducer(run.pairs, run.exponents)
    return element === nothing ? 0 : run.positions[element]
end

function statistics(run::Run)::NamedTuple
    return (
        elements = length(run.positions),
        pairs = run.taken,
        reducers = run.searched,
        matrices = 0,
        deferred = run.seen < 0,
    )
end
