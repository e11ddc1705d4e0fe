# Stand-ins for the diagrams of AlgebraicSolving 0.11, which are immutable values.
#
# During a computation its basis holds tokens: diagrams whose edges are the history's own marker,
# and whose id tells how many insertions made them. Afterwards they become real diagrams again.

mutable struct History{N}
    marker::Any
    inserted::Vector{NTuple{N, Int16}}
    latest::MonomialIdeal
    # One earlier version, which in practice is the Koszul ideal.
    earlier::MonomialIdeal
    earlier_version::Int
end

History{N}(marker::Any) where {N} = History{N}(
    marker,
    NTuple{N, Int16}[],
    MonomialIdeal(N),
    MonomialIdeal(N),
    0,
)

# Upstream's empty diagram has the id -1, and its others count from 0.
version_of(diagram::Any)::Int = -1 - diagram.id

is_token(history::History, diagram::Any)::Bool = diagram.edges === history.marker

# The token of the latest version, after one more insertion.
function insert_token!(
    history::History{N},
    ::Type{Diagram},
    exps::NTuple{N, Int16},
)::Diagram where {N, Diagram}
    push!(history.latest, exps)
    push!(history.inserted, exps)
    return Diagram(-1 - length(history.inserted), history.marker)
end

@inline function ideal_at(history::History, version::Int)::MonomialIdeal
    version == length(history.inserted) && return history.latest
    version == history.earlier_version || replay!(history, version)
    return history.earlier
end

@noinline function replay!(history::History{N}, version::Int)::Nothing where {N}
    if version < history.earlier_version
        close(history.earlier)
        history.earlier, history.earlier_version = MonomialIdeal(N), 0
    end
    append!(history.earlier, view(history.inserted, (history.earlier_version + 1):version))
    history.earlier_version = version
    return nothing
end

# The diagram that upstream itself would have for a token. Any other diagram is returned as it is.
function real_diagram(
    upstream::Module,
    history::History,
    diagram::Diagram,
    hashstate::Any,
)::Diagram where {Diagram}
    is_token(history, diagram) || return diagram
    edges = collect(diagram_edges(ideal_at(history, version_of(diagram))))
    nodes = Vector{Diagram}(undef, last(edges)[3] + 1)
    for node in length(nodes):-1:1
        children = empty(diagram.edges)
        while !isempty(edges) && last(edges)[1] + 1 == node
            _, label, target = pop!(edges)
            pushfirst!(children, (label, nodes[target + 1]))
        end
        nodes[node] = upstream.make_diagram(children, hashstate)
    end
    return first(nodes)
end

function Base.close(history::History)::Nothing
    close(history.latest)
    return close(history.earlier)
end
