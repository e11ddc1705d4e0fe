# The rows of the next batch of pairs. Two dictionaries, by signature and by least common multiple,
# take the place of comparing every pair with every other.

function selection_hook(original::F, n::Val, arguments::Vararg{Any, K}) where {F, K}
    pairset, basis, matrix, table, columns, order, tags, module_order = arguments
    run = starting_run(n, :selection, basis, table, order, tags, module_order)
    (run === nothing || pairset.load == 0) && return original(arguments...)
    run.tracker.options.check || return select!(run, pairset, matrix, columns)
    copies = deepcopy((pairset, matrix, columns))
    theirs = original(replaced(arguments, ((pairset, matrix, columns) .=> copies)...)...)
    ours = select!(run, pairset, matrix, columns)
    agree(:selection, "the degree and the index", ours, theirs)
    agree_in_all(:selection, "the matrix", contents(matrix, columns), contents(copies[2:3]...))
    agree_in_all(:selection, "the pairs", contents(pairset), contents(copies[1]))
    return ours
end

# What the pairs of one batch have in common.
function batch_of(run::Run, pair::Any)::Tuple{Int16, Int}
    return run.is_dpot ? (pair.deg, 0) : (pair.top_sig[2].deg, pair.top_sig[1])
end

function select!(run::Run{N}, pairset::Any, matrix::Any, columns::Any)::Tuple where {N}
    waiting, head = view(pairset.elems, 1:pairset.load), first(pairset.elems)
    batch = batch_of(run, head)
    count = something(findfirst(pair -> batch_of(run, pair) != batch, waiting), pairset.load + 1) -
        1
    run.helpers.reinitialize_matrix!(matrix, count)

    # A signature needs a row only if its rewriter is the top of one of its pairs.
    rewriters, tops = Int[], Union{typeof(head), Nothing}[]
    numbers, by_lcm = Dict{Tuple{Int, NTuple{N, Int16}}, Int}(),
        Dict{NTuple{N, Int16}, Vector{typeof(head)}}()
    for pair in view(waiting, 1:count)
        number = get!(numbers, (pair.top_sig[1], exponents(pair.top_sig[2]))) do
            push!(rewriters, rewriter_of(run, pair.top_sig))
            length(push!(tops, nothing))
        end
        pair.top_index == rewriters[number] && (tops[number] = pair)
        pair.bot_index == 0 && continue
        push!(get!(valtype(by_lcm), by_lcm, leading_at(run, pair.bot_index, pair.bot_sig)), pair)
    end
    for pair in tops
        pair === nothing || add_rows!(run, matrix, columns, pair, by_lcm, head.top_sig[1])
    end
    matrix.nrows > 0 && @info "$count pairs of degree $(batch[1]) give $(matrix.nrows) rows"

    copyto!(pairset.elems, 1, pairset.elems, count + 1, pairset.load - count)
    pairset.load -= count
    return batch[1], zero(head.top_sig[1]), head.top_sig[1]
end

# The row of a pair's top, if it is an input or something reduces it.
function add_rows!(
    run::Run,
    matrix::Any,
    columns::Any,
    pair::Any,
    by_lcm::Dict,
    current::Integer,
)::Nothing
    sig, position = pair.top_sig, pair.top_index
    if pair.bot_index != 0
        lcm = leading_at(run, position, sig)
        column = run.helpers.find_in_hash_table(columns, monomial_of(run, lcm))
        pivot = 1 <= column <= matrix.pivot_size ? matrix.pivots[column] : 0
        if pivot == 0 || matrix.sigs[pivot] == sig
            reducer = least_bottom(run, by_lcm[lcm], sig, current)
            reducer === nothing && return nothing
            add_pivot!(run, matrix, columns, reducer.bot_index, reducer.bot_sig)
        end
    end
    add_row!(run, matrix, columns, position, sig)
    pair.bot_index == 0 && (matrix.toadd[matrix.toadd_length += 1] = matrix.nrows)
    return nothing
end

# The pair with the least bottom below `bound` that is its own rewriter. Under :POT the earlier
# indices are finished, so the first bottom among those will do.
function least_bottom(run::Run, pairs::Vector{P}, bound::Tuple, current::Integer)::Union{
    P,
    Nothing,
} where {P}
    least = nothing
    for pair in pairs
        run.helpers.lt_pot(pair.bot_sig, bound, run.order) || continue
        !run.is_dpot && rank_of(run, pair.bot_sig[1]) < rank_of(run, current) && return pair
        rewriter_of(run, pair.bot_sig) == pair.bot_index || continue
        least, bound = pair, pair.bot_sig
    end
    return least
end
