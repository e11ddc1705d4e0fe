# What the hooks that replace a whole step of upstream's main loop share.

# Up to this degree in the basis, no monomial of a step wraps upstream's 16 bits.
const MAX_STEP_DEGREE = typemax(Int16) ÷ 4

# A computation, with the types of its parts known.
struct Run{N, Basis, Table, Order, Helpers}
    tracker::Tracker{N}
    basis::Basis
    table::Table
    order::Order
    helpers::Helpers
    is_dpot::Bool
    # Under :POT, 0.11 tests every signature against this one ideal.
    snapshot::Union{MonomialIdeal, Nothing}
end

# The run, if a step may be taken over now. The steps know nothing of indices that are
# incompatible, or that are added during a step.
function current_run(
    n::Val,
    step::Symbol,
    basis::Any,
    table::Any,
    order::Any,
    tags::Any,
    module_order::Symbol,
)::Union{Run, Nothing}
    tracker = current_tracker(n)
    tracker === nothing && return nothing
    options, is_dpot = tracker.options, module_order === :DPOT
    (getfield(options, step) && tracker.table === table) || return nothing
    is_plain = isempty(order.incompat) && !any(in((:ndeg, :sat)), values(tags))
    (is_plain && tracker.order === order && can_answer!(tracker, basis)) || return nothing
    tracker.mirror.top_degree <= MAX_STEP_DEGREE || return nothing
    snapshot = nothing
    if !is_dpot && has_diagrams(tracker.upstream)
        version = version_of(basis.koszul_diagram)
        (version == 0 || is_token(tracker.history, basis.koszul_diagram)) || return nothing
        snapshot = ideal_at(tracker.history, version)
    end
    return Run(tracker, basis, table, order, tracker.helpers, is_dpot, snapshot)
end

# The same at the start of a phase, for a step that needs rewriters unless it is `:pairs`.
function starting_run(n::Val, step::Symbol, basis::Any, rest::Any...)::Union{Run, Nothing}
    tracker = current_tracker(n)
    tracker === nothing || start_phase!(tracker)
    run = current_run(n, step, basis, rest...)
    needs_tree = run !== nothing && run.is_dpot && step !== :pairs
    return needs_tree && !has_tree!(tracker.mirror, basis) ? nothing : run
end

# Some of 0.11's functions take its timer first.
last_arguments(arguments::Tuple, count::Int)::Tuple = arguments[(end - count + 1):end]

# The arguments, with stand-ins for some.
function replaced(arguments::Tuple, changes::Pair...)::Tuple
    return map(arguments) do argument
        at = findfirst(change -> first(change) === argument, changes)
        at === nothing ? argument : last(changes[at])
    end
end

exponents(monomial::Any)::Tuple = Tuple(monomial.exps)

function monomial_of(run::Run{N}, exps::NTuple{N, Int16}) where {N}
    Monomial = eltype(run.table.exponents)
    return Monomial(sum(exps) % Int16, fieldtype(Monomial, :exps)(exps))
end

function leading_of(run::Run{N}, position::Int)::NTuple{N, Int16} where {N}
    return exponents(run.table.exponents[first(run.basis.monomials[position])])
end

# The signature of the multiple of a basis element whose leading monomial is `m`.
function signature_at(run::Run, position::Int, m::Tuple)::Tuple
    index, own = run.basis.sigs[position]
    return index, monomial_of(run, exponents(own) .+ m .- leading_of(run, position))
end

# The leading monomial of the multiple of a basis element whose signature is `sig`.
function leading_at(run::Run, position::Int, sig::Tuple)::Tuple
    return leading_of(run, position) .+ exponents(sig[2]) .- exponents(run.basis.sigs[position][2])
end

rank_of(run::Run, index::Integer)::Int = run.order.ord[index]

function koszul_ideal(run::Run, index::Integer)::MonomialIdeal
    return run.snapshot === nothing ? rejected(run.tracker.mirror.koszul, index) : run.snapshot
end

function rewriter_of(run::Run, sig::Tuple)::Int
    run.tracker.answered += 1
    return rewriter_of(run.tracker.mirror, run.is_dpot, sig[1], exponents(sig[2]))
end

# Adds the multiple of a basis element with this signature. Returns the column that it leads in.
function add_row!(run::Run, matrix::Any, columns::Any, position::Int, sig::Tuple)::Int
    if matrix.nrows == matrix.size
        matrix.size = 2 * matrix.size + 1
        foreach(name -> resize!(getfield(matrix, name), matrix.size), ROW_FIELDS)
    end
    factor = monomial_of(run, exponents(sig[2]) .- exponents(run.basis.sigs[position][2]))
    return run.helpers.write_to_matrix_row!(
        matrix,
        run.basis,
        position,
        columns,
        run.table,
        factor,
        sig,
    )
end

const ROW_FIELDS = (:rows, :sigs, :parent_inds, :coeffs, :toadd)

function add_pivot!(run::Run, matrix::Any, columns::Any, position::Int, sig::Tuple)::Nothing
    column = add_row!(run, matrix, columns, position, sig)
    run.helpers.resize_pivots!(matrix, columns)
    matrix.pivots[column] = matrix.nrows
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
