# Copying between upstream's objects and plain arrays. These few loops are all that is compiled again
# for each number of variables.

# Writes a monomial's exponents after position `at`, and returns its degree.
@inline function store!(target::Vector{Int16}, at::Int, monomial::Any)::Int16
    for i in 1:length(monomial.exps)
        target[at + i] = monomial.exps[i]
    end
    return monomial.deg
end

@inline function store!(multiple::Multiple, position::Int, signature::Tuple)::Nothing
    multiple.position, multiple.index = position, signature[1]
    store!(multiple.signature, 0, signature[2])
    return nothing
end

@noinline function store!(plain::SignaturePair, pair::Any)::SignaturePair
    store!(plain.top, pair.top_index, pair.top_sig)
    store!(plain.bottom, pair.bot_index, pair.bot_sig)
    return plain
end

blank_multiple(nvars::Int)::Multiple = Multiple(0, 0, Vector{Int16}(undef, nvars))
blank_pair(nvars::Int)::SignaturePair = SignaturePair(blank_multiple(nvars), blank_multiple(nvars))

@noinline function monomial_of(::Type{M}, exps::Monomial)::M where {M}
    Exps = fieldtype(M, :exps)
    return M(sum(exps) % Int16, Exps(ntuple(i -> exps[i], Val(length(Exps)))))
end

function layout_of(@nospecialize(basis::Any), order::Any)::Layout
    incompatible = Set{Tuple{Int, Int}}(pair for (pair, is_set) in order.incompat if is_set)
    return Layout(basis.input_load::Int, basis.basis_offset::Int, order.ord, incompatible)
end

function store_elements!(
    records::Vector{Int16},
    basis::Any,
    table::Any,
    mirror::Mirror,
    range::UnitRange{Int},
)::Nothing
    positions, n, at = filled(mirror.layout, range), mirror.nvars, 0
    resize!(records, element_length(n) * count(_ -> true, positions))
    for position in positions
        index, signature = basis.sigs[position]
        records[at += 1] = index % Int16
        for monomial in (
                signature,
                basis.sigratios[position],
                table.exponents[first(basis.monomials[position])],
            )
            records[at + 1] = store!(records, at + 1, monomial)
            at += n + 1
        end
        records[at += 1] = basis.is_red[position]
    end
    return nothing
end

function store_syzygies!(
    records::Vector{Int16},
    basis::Any,
    positions::UnitRange{Int},
    n::Int,
)::Nothing
    resize!(records, syzygy_length(n) * length(positions))
    at = 0
    for position in positions
        records[at + 1] = basis.syz_masks[position][1] % Int16
        records[at + 2] = store!(records, at + 2, basis.syz_sigs[position])
        at += syzygy_length(n)
    end
    return nothing
end

# Removes the first batch of pairs, and returns it with its degree.
function take_batch!(pairset::Any, is_dpot::Bool, n::Int)::Tuple{Vector{SignaturePair}, Int16}
    batch, head = SignaturePair[], first(pairset.elems)
    degree = is_dpot ? head.deg : head.top_sig[2].deg
    for place in 1:pairset.load
        pair = pairset.elems[place]
        (
            is_dpot ?
                pair.deg == degree :
                pair.top_sig[2].deg == degree && pair.top_sig[1] == head.top_sig[1]
        ) ||
            break
        push!(batch, store!(blank_pair(n), pair))
    end
    pairset.load -= length(batch)
    for place in 1:pairset.load
        pairset.elems[place] = pairset.elems[place + length(batch)]
    end
    return batch, degree
end

function remove_rejected!(pairset::Any, found::Rejections, is_dpot::Bool, n::Int)::Nothing
    kept, plain = 0, blank_pair(n)
    for place in 1:pairset.load
        pair = pairset.elems[place]
        is_rejected(found, store!(plain, pair), place, is_dpot) || (pairset.elems[kept += 1] = pair)
    end
    pairset.load = kept
    return nothing
end

function append_pairs!(
    helpers::NamedTuple,
    pairset::Any,
    basis::Any,
    table::Any,
    pairs::Vector{SignaturePair},
    new::Int,
)::Nothing
    # Upstream counts on room for the pair of one more input.
    if pairset.load + length(pairs) + 1 >= pairset.size
        pairset.size = 2 * (pairset.load + length(pairs) + 1)
        resize!(pairset.elems, pairset.size)
    end
    for pair in pairs
        top = monomial_of(eltype(table.exponents), pair.top.signature)
        bottom = monomial_of(eltype(table.exponents), pair.bottom.signature)
        pairset.elems[pairset.load += 1] = eltype(pairset.elems)(
            (pair.top.index % UInt16, top),
            (pair.bottom.index % UInt16, bottom),
            helpers.divmask(top, table.divmap, table.ndivbits),
            helpers.divmask(bottom, table.divmap, table.ndivbits),
            pair.top.position,
            pair.bottom.position,
            (pair.top.position == new ? top : bottom).deg + basis.degs[basis.sigs[new][1]],
        )
    end
    return nothing
end

@noinline function grow_rows!(@nospecialize(matrix::Any))::Nothing
    matrix.size = 2 * matrix.size + 1
    return foreach(
        name -> resize!(getfield(matrix, name), matrix.size),
        (:rows, :sigs, :parent_inds, :coeffs, :toadd),
    )
end

# `factor` is only a buffer.
@noinline function add_row!(
    helpers::NamedTuple,
    step::Step,
    basis::Any,
    matrix::Any,
    table::Any,
    columns::Any,
    row::Multiple,
    role::Role,
    factor::Monomial,
)::Nothing
    matrix.nrows == matrix.size && grow_rows!(matrix)
    map!(-, factor, row.signature, step.mirror.elements[row.position].signature)
    M = eltype(table.exponents)
    signature = (row.index % UInt16, monomial_of(M, row.signature))
    column = helpers.write_to_matrix_row!(
        matrix,
        basis,
        row.position,
        columns,
        table,
        monomial_of(M, factor),
        signature,
    )
    if role == PIVOT
        helpers.resize_pivots!(matrix, columns)
        matrix.pivots[column] = matrix.nrows
    elseif role == INPUT
        matrix.toadd[matrix.toadd_length += 1] = matrix.nrows
    end
    return nothing
end

function add_rows!(
    helpers::NamedTuple,
    step::Step,
    basis::Any,
    matrix::Any,
    table::Any,
    columns::Any,
    rows::Vector{Tuple{Multiple, Role}},
)::Nothing
    factor = Vector{Int16}(undef, step.mirror.nvars)
    for (row, role) in rows
        add_row!(helpers, step, basis, matrix, table, columns, row, role, factor)
    end
    return nothing
end

function add_reducers!(
    helpers::NamedTuple,
    step::Step,
    basis::Any,
    matrix::Any,
    table::Any,
    columns::Any,
    current::Int,
)::Nothing
    helpers.resize_pivots!(matrix, columns)
    row, m, column = blank_multiple(step.mirror.nvars), Vector{Int16}(undef, step.mirror.nvars), 0
    # Each row may bring new columns.
    while (column += 1) <= columns.load
        matrix.pivots[column] == 0 || continue
        store!(m, 0, columns.exponents[column])
        find_reducer!(row, step, m, current) &&
            add_row!(helpers, step, basis, matrix, table, columns, row, PIVOT, m)
    end
    return nothing
end

# What checking mode compares.
function contents(matrix::Any, columns::Any)::Tuple
    used, pivots = 1:matrix.nrows, matrix.pivots[1:min(matrix.pivot_size, columns.load)]
    rows = collect(zip(matrix.sigs[used], matrix.parent_inds[used], matrix.rows[used]))
    return rows, pivots, matrix.toadd[1:matrix.toadd_length], columns.exponents[1:columns.load]
end

function contents(pairset::Any)::Vector
    fields(pair::Any)::Tuple = ntuple(field -> getfield(pair, field), Val(nfields(pair)))
    return map(fields, pairset.elems[1:pairset.load])
end
