# The options and the state of one computation.

struct Options
    syzygy::Bool
    koszul::Bool
    rewriter::Bool
    diagram::Bool
    pairs::Bool
    selection::Bool
    reducers::Bool
    run::Bool
    invariants::Bool
    check::Bool
    report::Union{Function, Nothing}
end

# All the state of one computation. It lives in its task's storage, and only while it runs.
mutable struct Tracker
    upstream::Module
    options::Options
    basis::Any
    table::Any
    order::Any
    mirror::Mirror
    history::History
    # The edges by which a token is known, or nothing if the diagrams are not ours.
    marker::Any
    # The monomial of the current question.
    monomial::Monomial
    # During an update, what rejects waiting pairs, and what upstream gets in place of those: a copy
    # in checking mode, otherwise none.
    rejections::Union{Rejections, Nothing}
    stand_in::Any
    # In checking mode, upstream's own diagram for each version in the history.
    shadows::Vector{Any}
    # In checking mode, the whole run that follows this computation.
    follower::Union{Run, Nothing}
    answered::Int
    deferred::Int
    rebuilds::Int
end

@inline current_tracker(solver::Solver)::Union{Tracker, Nothing} = current_state(solver, Tracker)

basis_hook(solver::Solver, call::Call) = track(solver, call, call.arguments[[1, 3, 7]])
split_hook(solver::Solver, call::Call) = track(solver, call, call.arguments[[1, 5, 4]])

function track(solver::Solver, call::Call, (basis, table, order)::Vector{Any})
    options, upstream = solver.options, solver.upstream
    options === nothing && return pass_on_with(solver, nothing, call)
    n = length(fieldtype(eltype(table.exponents), :exps))::Int
    diagrams = options.diagram && has_diagrams(upstream)
    mirror, history, monomial = Mirror(n, layout_of(basis, order)), History(n), zeros(Int16, n)
    marker = diagrams ? empty(basis.lm_diagram.edges) : nothing
    tracker = Tracker(
        upstream,
        options,
        basis,
        table,
        order,
        mirror,
        history,
        marker,
        monomial,
        nothing,
        nothing,
        [],
        current_state(solver, Run),
        0,
        0,
        0,
    )
    try
        result = pass_on_with(solver, tracker, call)
        options.report === nothing || options.report(statistics(tracker))
        return result
    finally
        for field in (diagrams ? [:lm_diagram, :koszul_diagram] : Symbol[])
            setfield!(basis, field, real_diagram(tracker, getfield(basis, field)))
        end
        close(tracker.mirror)
        close(history)
    end
end

function statistics(tracker::Tracker)::NamedTuple
    rebuilds = tracker.rebuilds
    start_phase!(tracker)
    insertions, nodes = leading_sizes(tracker.mirror)
    matrices = tracker.follower === nothing ? 0 : tracker.follower.matrices
    return (; answered = tracker.answered, deferred = tracker.deferred, rebuilds, insertions, nodes, matrices)
end

@noinline function catch_up!(tracker::Tracker)::Nothing
    mirror, basis, n = tracker.mirror, tracker.basis, tracker.mirror.nvars
    load, syzygies = basis.basis_load::Int, (mirror.syzygy_load + 1):(basis.syz_load::Int)
    if load > mirror.basis_load
        positions = filled(mirror.layout, (mirror.basis_load + 1):load)
        add_elements!(
            mirror,
            element_records(basis, tracker.table, positions, n)::Vector{Int16},
            load,
        )
    end
    isempty(syzygies) || add_syzygies!(mirror, syzygy_records(basis, syzygies, n)::Vector{Int16})
    return nothing
end

function start_phase!(tracker::Tracker)::Nothing
    mirror, basis, n = tracker.mirror, tracker.basis, tracker.mirror.nvars
    layout = layout_of(basis, tracker.order)::Layout
    is_current = mirror.layout == layout &&
        mirror.basis_load <= basis.basis_load::Int &&
        mirror.syzygy_load <= basis.syz_load::Int &&
        mirror.element_records ==
            element_records(basis, tracker.table, filled(layout, 1:mirror.basis_load), n)::Vector{
                Int16,
            } &&
        mirror.syzygy_records == syzygy_records(basis, 1:mirror.syzygy_load, n)::Vector{Int16}
    if !is_current
        close(mirror)
        tracker.mirror = Mirror(n, layout)
        tracker.rebuilds += 1
    end
    return catch_up!(tracker)
end

function has_tree!(tracker::Tracker)::Bool
    mirror = tracker.mirror
    mirror.tree_load == mirror.basis_load ||
        order_by_tree!(mirror, tracker.basis.rewrite_nodes::Vector{Vector{Int}})
    return !isempty(mirror.tree)
end
