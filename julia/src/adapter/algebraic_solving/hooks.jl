# What runs in place of upstream's functions. Each hook gets `original`, which calls upstream's own
# method with whatever arguments it is given, then the number of variables, then the arguments.

@inline function answer!(
    ask_upstream::F,
    tracker::Tracker,
    criterion::Symbol,
    question::Any,
    ours::T,
)::T where {F, T}
    tracker.answered += 1
    tracker.options.check && agree(criterion, question, ours, ask_upstream())
    return ours
end

function track(
    run::F,
    upstream::Module,
    helpers::NamedTuple,
    options::Union{Options, Nothing},
    ::Val{N},
    basis::Any,
    table::Any,
    order::Any,
) where {F, N}
    options === nothing && return task_local_storage(run, TRACKER, nothing)
    diagrams = has_diagrams(upstream) ? (:lm_diagram, :koszul_diagram) : ()
    history = History{N}(isempty(diagrams) ? nothing : empty(basis.lm_diagram.edges))
    mirror = Mirror{N}(upstream, basis, order)
    tracker = Tracker{N}(; upstream, options, basis, table, order, mirror, history, helpers)
    try
        result = task_local_storage(run, TRACKER, tracker)
        options.report === nothing || options.report(statistics(tracker))
        return result
    finally
        for field in diagrams
            setfield!(basis, field, untokenise(tracker, getfield(basis, field)))
        end
        close(tracker.mirror)
        close(history)
    end
end

function statistics(tracker::Tracker{N})::NamedTuple where {N}
    basis = tracker.basis
    leading = [
        element(basis, tracker.table, i).leading
        for i in basis.basis_offset:basis.basis_load
    ]
    nodes = closing(I -> sizes(I).nodes, MonomialIdeal(N, [m[2] for m in leading if is_regular(m)]))
    return (
        answered = tracker.answered,
        deferred = tracker.deferred,
        rebuilds = tracker.rebuilds,
        insertions = length(leading),
        nodes = nodes,
    )
end

function untokenise(tracker::Tracker, token::Diagram)::Diagram where {Diagram}
    diagram = real_diagram(tracker.upstream, tracker.history, token, tracker.basis.hashstate)
    if tracker.options.check && is_token(tracker.history, token)
        shadow = tracker.shadows[version_of(token)]
        agree(:diagram, "the id of a whole diagram", diagram.id, shadow.id)
    end
    return diagram
end

@inline function syzygy_hook(
    original::F,
    n::Val,
    basis::Any,
    sig::Tuple,
    mask::Any,
    tags::Any,
    wanted::Bool,
)::Bool where {F}
    ask_upstream()::Bool = original(basis, sig, mask, tags, wanted)
    wanted || return ask_upstream()
    tracker, monomial = current_tracker(n), plain(sig[2])
    if tracker === nothing || !tracker.options.syzygy || !can_answer!(tracker, basis, monomial)
        return ask_upstream()
    end
    ours = rejects(tracker.mirror.syzygy, sig[1], monomial[2])
    return answer!(ask_upstream, tracker, :syzygy, sig, ours)
end

@inline function find_rewriter(
    ask_upstream::F,
    n::Val,
    by_tree::Bool,
    basis::Any,
    sig::Tuple,
)::Int where {F}
    tracker, monomial = current_tracker(n), plain(sig[2])
    if tracker === nothing || !tracker.options.rewriter || !can_answer!(tracker, basis, monomial)
        return ask_upstream()
    end
    by_tree && !has_tree!(tracker.mirror, basis) && return ask_upstream()
    ours = rewriter_of(tracker.mirror, by_tree, sig[1], monomial[2])
    return answer!(ask_upstream, tracker, :rewriter, sig, ours)
end

@inline function rewriter_hook(
    original::F,
    n::Val,
    basis::Any,
    sig::Tuple,
    mask::Any,
)::Int where {F}
    return find_rewriter(() -> original(basis, sig, mask), n, false, basis, sig)
end

@inline function tree_hook(original::F, n::Val, basis::Any, sig::Tuple, mask::Any)::Int where {F}
    return find_rewriter(() -> original(basis, sig, mask), n, true, basis, sig)
end

# Where upstream scans the basis.
@inline function koszul_scan(
    ask_upstream::F,
    n::Val,
    basis::Any,
    table::Any,
    sig::Tuple,
    order::Any,
)::Bool where {F}
    tracker, monomial = current_tracker(n), plain(sig[2])
    tracker === nothing && return ask_upstream()
    is_tracked = tracker.options.koszul && tracker.table === table && tracker.order === order
    (is_tracked && can_answer!(tracker, basis, monomial)) || return ask_upstream()
    ours = rejects(tracker.mirror.koszul, sig[1], monomial[2])
    return answer!(ask_upstream, tracker, :koszul, sig, ours)
end

# AlgebraicSolving 0.10 always scans.
@inline function koszul_hook(
    original::F,
    n::Val,
    basis::Any,
    table::Any,
    sig::Tuple,
    mask::Any,
    order::Any,
    tags::Any,
    wanted::Bool,
)::Bool where {F}
    ask_upstream()::Bool = original(basis, table, sig, mask, order, tags, wanted)
    return wanted ? koszul_scan(ask_upstream, n, basis, table, sig, order) : ask_upstream()
end

# AlgebraicSolving 0.11 scans under :DPOT. Otherwise it counts the test and asks its Koszul diagram,
# between two readings of the clock that take longer than the answer here.
@inline function koszul_hook(
    original::F,
    n::Val,
    basis::Any,
    table::Any,
    sig::Tuple,
    mask::Any,
    order::Any,
    tags::Any,
    module_order::Symbol,
    wanted::Bool,
    timer::Any,
)::Bool where {F}
    ask_upstream()::Bool = original(
        basis,
        table,
        sig,
        mask,
        order,
        tags,
        module_order,
        wanted,
        timer,
    )
    wanted || return ask_upstream()
    module_order === :DPOT && return koszul_scan(ask_upstream, n, basis, table, sig, order)
    tracker, monomial, diagram = current_tracker(n), plain(sig[2]), basis.koszul_diagram
    tracker === nothing && return ask_upstream()
    is_quick = tracker.options.koszul && !tracker.options.check
    (is_quick && is_token(tracker.history, diagram) && is_regular(monomial)) ||
        return ask_upstream()
    basis.hashstate.numberofmembershiptests += 1
    tracker.answered += 1
    return monomial[2] in ideal_at(tracker.history, version_of(diagram))
end

@inline function membership_hook(
    original::F,
    n::Val,
    m::Any,
    diagram::Diagram,
)::Bool where {F, Diagram}
    tracker, monomial = current_tracker(n), plain(m)
    tracker === nothing && return original(m, diagram)
    is_token(tracker.history, diagram) || return original(m, diagram)
    is_regular(monomial) || return original(m, untokenise(tracker, diagram))
    version, shadows = version_of(diagram), tracker.shadows
    return answer!(tracker, :diagram, m, monomial[2] in ideal_at(tracker.history, version)) do
        original(m, shadows[version]::Diagram)
    end
end

function insertion_hook(
    original::F,
    n::Val,
    diagram::Diagram,
    m::Any,
    hashstate::Any,
)::Diagram where {F, Diagram}
    tracker, monomial = current_tracker(n), plain(m)
    tracker === nothing && return original(diagram, m, hashstate)
    history = tracker.history
    # The empty diagram is version 0 of every history.
    is_latest = version_of(diagram) == length(history.inserted) &&
        (version_of(diagram) == 0 || is_token(history, diagram))
    is_own = tracker.options.diagram && hashstate === tracker.basis.hashstate
    if !(is_own && is_latest && is_regular(monomial))
        return original(untokenise(tracker, diagram), m, hashstate)
    end
    if tracker.options.check
        previous = isempty(tracker.shadows) ? diagram : last(tracker.shadows)
        push!(tracker.shadows, original(previous, m, hashstate))
    end
    return insert_token!(history, Diagram, monomial[2])
end
