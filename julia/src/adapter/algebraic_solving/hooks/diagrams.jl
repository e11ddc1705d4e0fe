# What runs in place of the diagrams of AlgebraicSolving 0.11.
#
# During a computation its basis holds tokens: diagrams whose edges are the tracker's own marker,
# and whose id tells their version in the history. Afterwards they become real diagrams again.

# Upstream's empty diagram has the id -1, and its others count from 0.
version_of(diagram::Any)::Int = -1 - diagram.id

is_token(tracker::Tracker, diagram::Any)::Bool = tracker.marker !== nothing &&
    diagram.edges === tracker.marker

# The empty diagram is version 0 of every history.
is_in_history(tracker::Tracker, diagram::Any)::Bool = version_of(diagram) == 0 ||
    is_token(tracker, diagram)

# The diagram that upstream itself would have for a token. Any other diagram is returned as it is.
@noinline function real_diagram(tracker::Tracker, diagram::Diagram)::Diagram where {Diagram}
    is_token(tracker, diagram) || return diagram
    edges = nodes_at(tracker.history, version_of(diagram))
    nodes = Vector{Diagram}(undef, length(edges))
    for node in length(nodes):-1:1
        children = empty(diagram.edges)
        foreach(((label, target),) -> push!(children, (label, nodes[target])), edges[node])
        nodes[node] = tracker.upstream.make_diagram(children, tracker.loop.basis.hashstate)
    end
    tracker.options.check &&
        agree(
            :diagram,
            "the id of a whole diagram",
            first(nodes).id,
            tracker.shadows[version_of(diagram)].id,
        )
    return first(nodes)
end

@noinline function ask_diagram(tracker::Tracker, diagram::Any, m::Any, is_koszul::Bool)::Union{
    Bool,
    Nothing,
}
    exps, version = Tuple(m.exps), version_of(diagram)
    (is_token(tracker, diagram) && is_regular(m.deg, exps)) || return nothing
    # Symbolic preprocessing only asks the latest version.
    test = is_koszul || version < length(tracker.history.inserted) ? KOSZUL : REDUCER
    return counted(() -> exps in ideal_at(tracker.history, version), tracker.tally, test)
end

# What upstream's own test must get for a token.
@noinline function shadow_of(tracker::Tracker, diagram::Diagram)::Diagram where {Diagram}
    return tracker.options.check && is_token(tracker, diagram) ?
        tracker.shadows[version_of(diagram)] :
        real_diagram(tracker, diagram)
end

@inline function membership_hook(solver::Solver, original::F, m::Any, diagram::Any)::Bool where {F}
    tracker = current_tracker(solver)
    ours = tracker === nothing ? nothing : ask_diagram(tracker, diagram, m, false)
    if tracker !== nothing && (ours === nothing || tracker.options.check)
        diagram = shadow_of(tracker, diagram)
    end
    return settled(ours, tracker, :diagram, m, original, m, diagram)
end

function insertion_hook(solver::Solver, call::Call)
    (diagram, m, hashstate), tracker = call.arguments, current_tracker(solver)
    (tracker === nothing || tracker.marker === nothing) && return pass_on(call)
    is_latest = version_of(diagram) == length(tracker.history.inserted) &&
        is_in_history(tracker, diagram)
    is_tracked = hashstate === tracker.loop.basis.hashstate &&
        length(m.exps) == tracker.mirror.nvars
    if !(
            is_tracked &&
                is_latest &&
                is_regular(store!(tracker.monomial, 0, m)::Int16, tracker.monomial)
        )
        return call.original(real_diagram(tracker, diagram), m, hashstate)
    end
    tracker.options.check &&
        push!(tracker.shadows, call.original(shadow_of(tracker, diagram), m, hashstate))
    return typeof(diagram)(-1 - extend!(tracker.history, tracker.monomial), tracker.marker)
end
