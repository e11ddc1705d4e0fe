# The versions of a growing ideal. They stand in for the diagrams of AlgebraicSolving 0.11, which are
# immutable values. A version is the number of insertions that made it.

mutable struct History
    inserted::Vector{Monomial}
    latest::MonomialIdeal
    # One earlier version, which in practice is the Koszul ideal.
    earlier::MonomialIdeal
    earlier_version::Int
end

History(nvars::Int)::History = History([], MonomialIdeal(nvars), MonomialIdeal(nvars), 0)

function Base.close(history::History)::Nothing
    close(history.latest)
    return close(history.earlier)
end

# Returns the new version.
function extend!(history::History, m::Monomial)::Int
    push!(history.latest, m)
    return length(push!(history.inserted, copy(m)))
end

@inline function ideal_at(history::History, version::Int)::MonomialIdeal
    version == length(history.inserted) && return history.latest
    version == history.earlier_version || replay!(history, version)
    return history.earlier
end

@noinline function replay!(history::History, version::Int)::Nothing
    if version < history.earlier_version
        close(history.earlier)
        history.earlier, history.earlier_version = MonomialIdeal(nvars(history.latest)), 0
    end
    append!(history.earlier, history.inserted[(history.earlier_version + 1):version])
    history.earlier_version = version
    return nothing
end

# For each node of a version's diagram, its edges as a label and a later node. The root is first.
function nodes_at(history::History, version::Int)::Vector{Vector{Tuple{Int, Int}}}
    edges = collect(diagram_edges(ideal_at(history, version)))
    nodes = [Tuple{Int, Int}[] for _ in 0:last(edges)[3]]
    foreach(edge -> push!(nodes[edge[1] + 1], (edge[2], edge[3] + 1)), edges)
    return nodes
end
