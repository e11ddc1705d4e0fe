# What runs in place of the whole steps of upstream's main loop.

# Some of 0.11's functions take its timer first.
last_arguments(call::Call, count::Int)::Vector{Any} = call.arguments[(end - count + 1):end]

# The step, if its option may take it over now.
function current_step(
    tracker::Tracker,
    option::Symbol,
    (basis, table, order, tags, module_order)::Vector{Any},
)::Union{Step, Nothing}
    is_tracked = tracker.loop.basis === basis &&
        tracker.loop.table === table &&
        tracker.loop.order === order
    (is_tracked && getfield(tracker.options, option)::Bool && !has_adding_tags(tags)::Bool) ||
        return nothing
    catch_up!(tracker)
    mirror, is_dpot = tracker.mirror, module_order === :DPOT
    (
        mirror.is_regular &&
            mirror.top_degree <= MAX_STEP_DEGREE &&
            isempty(mirror.layout.incompatible)
    ) ||
        return nothing
    is_dpot && option !== :pairs && !has_tree!(tracker) && return nothing
    (is_dpot || !has_diagrams(tracker.upstream)) &&
        return Step(mirror, is_dpot, nothing, tracker.tally)
    (tracker.marker !== nothing && is_in_history(tracker, basis.koszul_diagram)::Bool) ||
        return nothing
    return Step(
        mirror,
        false,
        ideal_at(tracker.history, version_of(basis.koszul_diagram)::Int),
        tracker.tally,
    )
end

# Indices with these tags add others during a step.
has_adding_tags(tags::AbstractDict)::Bool = any(in((:ndeg, :sat)), values(tags))

# As `current_step`, at the start of a phase, when the mirror must first be compared with the basis.
function starting_step(tracker::Union{Tracker, Nothing}, option::Symbol, parts::Vector{Any})::Union{
    Step,
    Nothing,
}
    tracker === nothing && return nothing
    start_phase!(tracker)
    return current_step(tracker, option, parts)
end

function selection_hook(solver::Solver, call::Call)
    pairset, basis, matrix, table, columns, order, tags, module_order = call.arguments
    tracker = current_tracker(solver)
    step = starting_step(tracker, :selection, Any[basis, table, order, tags, module_order])
    (step === nothing || pairset.load == 0) && return pass_on(call)
    copies = tracker.options.check ? with_copies(Any[pairset, matrix, columns]) : nothing
    theirs = copies === nothing ? nothing : pass_on(call, copies)
    batch, degree = take_batch!(pairset, step.is_dpot, step.mirror.nvars)::Tuple{
        Vector{SignaturePair},
        Int16,
    }
    rows = select_rows(step, batch)
    solver.helpers.reinitialize_matrix!(matrix, length(batch))
    add_rows!(solver.helpers, step, basis, matrix, table, columns, rows)
    isempty(rows) || @info "$(length(batch)) pairs of degree $degree give $(length(rows)) rows"
    ours = (degree, UInt16(0), UInt16(first(batch).top.index))
    if copies !== nothing
        agree(:selection, "the degree and the index", ours, theirs)
        agree_in_all(
            :selection,
            "the matrix",
            contents(matrix, columns),
            contents(last(copies[2]), last(copies[3])),
        )
        agree_in_all(:selection, "the pairs", contents(pairset), contents(last(copies[1])))
    end
    return ours
end

function reducers_hook(solver::Solver, call::Call)
    basis, matrix, table, columns, order, tags, current, _, module_order = last_arguments(call, 9)
    tracker = current_tracker(solver)
    step = starting_step(tracker, :reducers, Any[basis, table, order, tags, module_order])
    step === nothing && return pass_on(call)
    copies = tracker.options.check ? with_copies(Any[matrix, columns]) : nothing
    copies === nothing || pass_on(call, copies)
    add_reducers!(solver.helpers, step, basis, matrix, table, columns, Int(current)::Int)
    copies === nothing ||
        agree_in_all(
            :reducers,
            "the matrix",
            contents(matrix, columns),
            contents(last(copies[1]), last(copies[2])),
        )
    return nothing
end

function update_hook(solver::Solver, call::Call)
    basis, matrix, pairset, columns, table, order, tags, _, _, _, module_order = last_arguments(
        call,
        11,
    )
    tracker = current_tracker(solver)
    shape = (matrix.nrows::Int, matrix.ncols::Int)
    tracker !== nothing &&
        prod(shape) > prod(tracker.largest_matrix) &&
        (tracker.largest_matrix = shape)
    follower = tracker === nothing ? nothing : tracker.follower
    follower === nothing || compare_matrix!(solver.upstream, follower, basis, matrix, columns)
    step = starting_step(tracker, :pairs, Any[basis, table, order, tags, module_order])
    step === nothing && return pass_on(call)
    tracker.stand_in = tracker.options.check ?
        deepcopy(pairset) :
        typeof(pairset)(empty(pairset.elems), 0, 0)
    tracker.rejections = Rejections()
    result = pass_on(call)
    finish_update!(tracker, pairset, step.is_dpot)
    return result
end

function finish_update!(tracker::Tracker, @nospecialize(pairset::Any), is_dpot::Bool)::Nothing
    found = tracker.rejections
    found === nothing && return nothing
    tracker.rejections = nothing
    remove_rejected!(pairset, found, is_dpot, tracker.mirror.nvars)
    close(found)
    tracker.options.check &&
        agree_in_all(:pairs, "the pairs", contents(pairset), contents(tracker.stand_in))
    return nothing
end

function new_syzygy_hook(solver::Solver, call::Call)
    (_, sig, _, pairset), tracker = call.arguments, current_tracker(solver)
    found = tracker === nothing ? nothing : tracker.rejections
    found === nothing && return pass_on(call)
    store!(tracker.monomial, 0, sig[2])
    record!(found.syzygies, Int(sig[1])::Int, tracker.monomial, pairset.load::Int)
    return pass_on(call, [Pair{Any, Any}(pairset, tracker.stand_in)])
end

function new_pairs_hook(solver::Solver, call::Call)
    pairset, basis, table, position, order, tags, module_order = last_arguments(call, 7)
    tracker = current_tracker(solver)
    found = tracker === nothing ? nothing : tracker.rejections
    found === nothing && return pass_on(call)
    step = current_step(tracker, :pairs, Any[basis, table, order, tags, module_order])
    if step === nothing
        # The new element is out of range, so the rest of the phase is upstream's.
        finish_update!(tracker, pairset, module_order === :DPOT)
        return pass_on(call)
    end
    tracker.options.check && pass_on(call, [Pair{Any, Any}(pairset, tracker.stand_in)])
    pairs = new_pairs!(step, found, position::Int, pairset.load::Int)
    return append_pairs!(solver.helpers, pairset, basis, table, pairs, position)
end
