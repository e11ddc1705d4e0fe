# The update of the pairs. The library finds those of a new element in one call. Waiting pairs are not
# scanned for each new syzygy and leading monomial, but once, at the end of the phase.

function update_hook(original::F, n::Val{N}, arguments::Vararg{Any, K}) where {F, N, K}
    basis, _, pairset, _, table, order, tags, _, _, _, module_order = last_arguments(arguments, 11)
    run = starting_run(n, :pairs, basis, table, order, tags, module_order)
    run === nothing && return original(arguments...)
    tracker = run.tracker
    stand_in = tracker.options.check ?
        deepcopy(pairset) :
        typeof(pairset)(empty(pairset.elems), 0, 0)
    tracker.verdicts = Verdicts(DivisorIndex[], DivisorIndex[], stand_in)
    result = original(arguments...)
    prune!(run, pairset)
    return result
end

function record!(verdicts::Vector{DivisorIndex}, index::Integer, m::Tuple, waiting::Int)::Nothing
    insert!(slot!(() -> DivisorIndex(length(m), 1), verdicts, index), m, (-waiting,), waiting)
    return nothing
end

# Whether a monomial that rejects the signature was found while the pair at `place` was waiting.
@inline function condemns(verdicts::Vector{DivisorIndex}, sig::Tuple, place::Int)::Bool
    1 <= sig[1] <= length(verdicts) || return false
    waiting = best_divisor(verdicts[sig[1]], exponents(sig[2]))
    return waiting !== nothing && place <= waiting
end

function prune!(run::Run, pairset::Any)::Nothing
    verdicts, kept = run.tracker.verdicts, 0
    verdicts === nothing && return nothing
    run.tracker.verdicts = nothing
    for place in 1:pairset.load
        pair = pairset.elems[place]
        top, bottom, is_one_index = pair.top_sig, pair.bot_sig, pair.top_sig[1] == pair.bot_sig[1]
        (condemns(verdicts.syzygies, top, place) || condemns(verdicts.koszul, top, place)) &&
            continue
        (run.is_dpot || is_one_index) && condemns(verdicts.syzygies, bottom, place) && continue
        (run.is_dpot || !is_one_index) && condemns(verdicts.koszul, bottom, place) && continue
        pairset.elems[kept += 1] = pair
    end
    pairset.load = kept
    foreach(close, [verdicts.syzygies; verdicts.koszul])
    run.tracker.options.check &&
        agree_in_all(:pairs, "the pairs", contents(pairset), contents(verdicts.stand_in))
    return nothing
end

function new_syzygy_hook(
    original::F,
    n::Val,
    basis::Any,
    sig::Tuple,
    mask::Any,
    pairset::Any,
    tracer::Any,
    module_order::Symbol,
)::Nothing where {F}
    tracker = current_tracker(n)
    verdicts = tracker === nothing ? nothing : tracker.verdicts
    verdicts === nothing || record!(verdicts.syzygies, sig[1], exponents(sig[2]), pairset.load)
    original(
        basis,
        sig,
        mask,
        verdicts === nothing ? pairset : verdicts.stand_in,
        tracer,
        module_order,
    )
    return nothing
end

function new_pairs_hook(original::F, n::Val, arguments::Vararg{Any, K}) where {F, K}
    pairset, basis, table, position, order, tags, module_order = last_arguments(arguments, 7)
    tracker = current_tracker(n)
    (tracker === nothing || tracker.verdicts === nothing) && return original(arguments...)
    run = current_run(n, :pairs, basis, table, order, tags, module_order)
    if run === nothing
        # The new element is out of range, so the rest of the phase is upstream's.
        prune!(Run(tracker, basis, table, order, nothing, module_order === :DPOT, nothing), pairset)
        return original(arguments...)
    end
    tracker.options.check && original(replaced(arguments, pairset => tracker.verdicts.stand_in)...)
    return add_pairs!(run, pairset, position)
end

function add_pairs!(run::Run, pairset::Any, position::Int)::Nothing
    mirror, (index, signature), lm = run.tracker.mirror,
        run.basis.sigs[position],
        leading_of(run, position)
    indices = sortperm(run.order.ord)
    own = findfirst(==(index), indices)
    foreach(
        later -> record!(run.tracker.verdicts.koszul, later, lm, pairset.load),
        indices[(own + 1):end],
    )

    groups = [group!(mirror.partners, i) for i in indices]
    ideals = [(rejected(mirror.syzygy, i), koszul_ideal(run, i)) for i in indices]
    new = (collect(Int32, exponents(signature)), collect(Int32, lm))
    # The new element is among the partners, but its pair with itself has equal sides.
    partners = survivors(groups, ideals, own, new, run.is_dpot)
    run.tracker.answered += sum(group -> length(group.ids), groups)

    # Upstream counts on room for the pair of one more input.
    if pairset.load + length(partners) + 1 >= pairset.size
        pairset.size = 2 * (pairset.load + length(partners) + 1)
        resize!(pairset.elems, pairset.size)
    end
    for partner in partners
        pairset.elems[pairset.load += 1] = make_pair(eltype(pairset.elems), run, position, partner)
    end
    return nothing
end

function make_pair(::Type{SPair}, run::Run, new::Int, old::Int)::SPair where {SPair}
    lcm = max.(leading_of(run, new), leading_of(run, old))
    ours, theirs = signature_at(run, new, lcm), signature_at(run, old, lcm)
    degree = ours[2].deg + run.basis.degs[ours[1]]
    sides = ((ours, new), (theirs, old))
    (top, above), (bottom, below) = run.helpers.lt_pot(ours, theirs, run.order) ?
        reverse(sides) :
        sides
    masks = map(
        sig -> run.helpers.divmask(sig[2], run.table.divmap, run.table.ndivbits),
        (top, bottom),
    )
    return SPair(top, bottom, masks..., above, below, degree)
end
