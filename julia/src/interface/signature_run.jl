"""
    SignatureRun(nvars; order = :POT, rewrite_order = :default, select = :degree)

A signature algorithm without its coefficients, under degrevlex and the module order `:POT`, `:DPOT`, `:TOP` or
`:Schreyer`. Give it the inputs with [`add!`](@ref). Then take each [`next_matrix!`](@ref), reduce it, and report its
new rows with [`add_row!`](@ref).

`rewrite_order` is `:ratio`, `:add` or `:tree`; the default is the last under `:DPOT`, and otherwise the first.
Or it is a function from an element to a key of integers, and the least key wins. An element has `number`,
`parent`, `index`, `signature`, `leading` and `length`, and its key must not be above its parent's, unless
both have one signature.

`select` is `:degree`, `:index`, `:signature`, or a number of signatures. Or it is a function from a pair to a key.
A pair has `top`, `bottom`, `index`, `signature` and `leading`. Within a degree, the pairs with one key make a
matrix, the least first.

Elements count from 1, and the inputs are the first. It supports [`signature`](@ref),
[`element_monomials`](@ref), `redundant`, `element_count`, [`syzygies`](@ref), [`figures`](@ref),
[`test_counts`](@ref), `recycle!`, `copy`, `close`, `memory_limit` and `set_memory_limit!`.
"""
mutable struct SignatureRun <: Handle
    pointer::Ptr{Cvoid}
    is_closed::Bool
    account::Account
    choices::Union{SignatureChoices, Nothing}
    # How many elements have their key.
    keyed::Int
    is_timed::Bool
    SignatureRun(::Unbound) = new(C_NULL, false, Account(), nothing, 0, false)
end

function SignatureRun(nvars::Integer; times::Bool = false, choices...)::SignatureRun
    return SignatureRun(nvars, SignatureChoices(; choices...), times)
end

function SignatureRun(nvars::Integer, choices::SignatureChoices, is_timed::Bool)::SignatureRun
    n = as_size(nvars, "the number of variables")
    run = new_handle(SignatureRun) do out
        @quick mdd_signatures_create(n::Csize_t, choices.module_order::Int32, out::Out)
    end
    run.choices, run.is_timed = choices, is_timed
    @quick mdd_signatures_set_rewrite_order(run::Ptr{Cvoid}, choices.rewrite_order::Int32)
    @quick mdd_signatures_set_selection(
        run::Ptr{Cvoid},
        choices.selection::Int32,
        choices.selection_count::UInt32,
    )
    @quick mdd_signatures_set_timing(run::Ptr{Cvoid}, is_timed::Int32)
    return run
end

function free(::Type{SignatureRun}, pointer::Ptr{Cvoid})::Nothing
    return @quick mdd_signatures_free(pointer::Ptr{Cvoid})::Cvoid
end

function watch(run::SignatureRun)::Bool
    return @quick mdd_signatures_set_progress(
        run::Ptr{Cvoid},
        progress_callback()::Ptr{Cvoid},
        C_NULL::Ptr{Cvoid},
    )
end

function Base.copy(run::SignatureRun)::SignatureRun
    twin = new_handle(out -> @quick(mdd_signatures_clone(run::Ptr{Cvoid}, out::Out)), SignatureRun)
    twin.choices, twin.keyed, twin.is_timed = run.choices, run.keyed, run.is_timed
    return twin
end

struct RunInfo
    nvars::Csize_t
    inputs::Csize_t
    elements::Csize_t
    syzygies::Csize_t
    bytes::Csize_t
    memory_limit::Csize_t
end

function describe(run::SignatureRun)::RunInfo
    return output(
        out -> @quick(mdd_signatures_describe(run::Ptr{Cvoid}, out::Ref{RunInfo})),
        RunInfo,
    )
end

element_count(run::SignatureRun)::Int = describe(run).elements
memory_limit(run::SignatureRun)::Int = describe(run).memory_limit
last_refusal(run::SignatureRun)::MemoryLimitError = MemoryLimitError(:memory, memory_limit(run))

function set_memory_limit!(run::SignatureRun, bytes::Integer)::SignatureRun
    limit = as_size(bytes, "the memory limit")
    @quick mdd_signatures_set_memory_limit(run::Ptr{Cvoid}, limit::Csize_t)
    return run
end

"""
    add!(run::SignatureRun, monomials) -> Int

Add an input, before the first matrix, and return its index. Its monomials, a collection or the columns
of a matrix, descend under degrevlex.
"""
function add!(run::SignatureRun, monomials::Any)::Int
    exps = columns(monomials isa AbstractMatrix ? eachcol(monomials) : monomials, nvars(run))
    n, count = size(exps)
    @mdd mdd_signatures_add_input(run::Ptr{Cvoid}, exps::Ptr{Int32}, n::Csize_t, count::Csize_t)
    return element_count(run)
end

function give_keys!(run::SignatureRun)::Nothing
    n = nvars(run)
    signature, leading = zeros(Int32, n), zeros(Int32, n)
    for number in (run.keyed):(element_count(run) - 1)
        found = read_element!(signature, run, number + 1)
        parent = output(UInt32) do out
            @quick mdd_signatures_leading(
                run::Ptr{Cvoid},
                number::UInt32,
                out::Ref{UInt32},
                leading::Ptr{Int32},
                n::Csize_t,
            )
        end
        key = GC.@preserve signature leading key_of(
            run.choices.key,
            CKeyedElement(
                number,
                parent,
                found.index,
                n,
                pointer(signature),
                pointer(leading),
                found.len,
            ),
        )
        @mdd mdd_signatures_set_key(
            run::Ptr{Cvoid},
            number::UInt32,
            key::Ptr{Int32},
            length(key)::Csize_t,
        )
        run.keyed += 1
    end
    return nothing
end

"""
    test_counts(run::SignatureRun) -> (; tests, seconds)

The divisibility tests so far: `syzygy`, `koszul`, `rewriter` and `reducer`. `seconds` has their times if the
run was made with `times = true`, and is `nothing` otherwise.
"""
function test_counts(run::SignatureRun)::NamedTuple
    counts = output(CTestCounts) do out
        @quick mdd_signatures_test_counts(run::Ptr{Cvoid}, out::Ref{CTestCounts})
    end
    return tests_and_seconds(counts, run.is_timed)
end

function figures(run::SignatureRun)::NamedTuple
    return figures(output(
        out -> @quick(mdd_signatures_figures(run::Ptr{Cvoid}, out::Ref{CFigures})),
        CFigures,
    ))
end

"""
    syzygies(run::SignatureRun) -> Vector

The signature of each row that was reported as zero, as `(index, monomial)`.
"""
function syzygies(run::SignatureRun)::Vector{Tuple{Int, Vector{Int}}}
    return read_syzygies(Int(describe(run).syzygies), nvars(run)) do position, index, exps
        @quick mdd_signatures_syzygy(
            run::Ptr{Cvoid},
            position::Csize_t,
            index::Ref{UInt32},
            exps::Ptr{Int32},
            length(exps)::Csize_t,
        )
    end
end

"""
    next_matrix!(run::SignatureRun; max_degree = typemax(Int)) -> Union{MacaulayMatrix, Nothing}

The matrix of the next pairs, or `nothing` if there are none or the first has a sugar above `max_degree`.
The rows rise by signature, but those of finished indices are in no order. Reduce each by those before it.
"""
function next_matrix!(run::SignatureRun; max_degree::Integer = typemax(Int))::Union{
    MacaulayMatrix,
    Nothing,
}
    bound = clamp(max_degree, Int64)
    run.choices.key === nothing || give_keys!(run)
    keys = Callback(run.choices)
    matrix = GC.@preserve keys new_handle(MacaulayMatrix) do out
        try
            @mdd mdd_signatures_next_matrix_by(
                run::Ptr{Cvoid},
                bound::Int64,
                selection_function(run.choices)::Ptr{Cvoid},
                context_of(keys)::Ptr{Cvoid},
                out::Out,
            )
        finally
            rethrow_kept(keys)
        end
    end
    charge!(run.account, bytes(run))
    return isopen(matrix) ? matrix : nothing
end

function report_row!(
    run::SignatureRun,
    matrix::MacaulayMatrix,
    row::UInt32,
    numbers::Vector{UInt32},
)::Bool
    return @mdd mdd_signatures_add_row(
        run::Ptr{Cvoid},
        matrix::Ptr{Cvoid},
        row::Csize_t,
        numbers::Ptr{UInt32},
        length(numbers)::Csize_t,
    )
end

"""
    add_row!(run::SignatureRun, matrix::MacaulayMatrix, row, columns) -> Union{Int, Nothing}

Report the rising columns that a row of the latest matrix was reduced to, and return the new element. A
row without columns is a syzygy. Report each row whose leading monomial has changed, and each row of an input.
"""
function add_row!(run::SignatureRun, matrix::MacaulayMatrix, row::Integer, reduced::Any)::Union{
    Int,
    Nothing,
}
    nrows, count = size(matrix)
    numbers = UInt32[c_number(column, count, "a column") for column in reduced]
    report_row!(run, matrix, c_number(row, nrows, "a row"), numbers)
    return isempty(numbers) ? nothing : element_count(run)
end

function recycle!(run::SignatureRun, matrix::MacaulayMatrix)::Nothing
    return hand_over(
        () -> @quick(mdd_signatures_recycle(run::Ptr{Cvoid}, matrix::Ptr{Cvoid})),
        matrix,
    )
end

# Stores the monomial of a row's signature, and returns its index.
function read_signature!(
    exps::Vector{Int32},
    run::SignatureRun,
    matrix::MacaulayMatrix,
    row::UInt32,
)::Int
    index = Ref{UInt32}()
    @quick mdd_signatures_row(
        run::Ptr{Cvoid},
        matrix::Ptr{Cvoid},
        row::Csize_t,
        index::Ref{UInt32},
        exps::Ptr{Int32},
        length(exps)::Csize_t,
    )
    return index[] + 1
end

struct CElement
    len::Csize_t
    index::UInt32
    is_redundant::Int32
end

# Stores the monomial of its signature too.
function read_element!(exps::Vector{Int32}, run::SignatureRun, element::Integer)::CElement
    number = c_number(element, element_count(run), "an element")
    return output(CElement) do out
        @quick mdd_signatures_element(
            run::Ptr{Cvoid},
            number::UInt32,
            out::Ref{CElement},
            exps::Ptr{Int32},
            length(exps)::Csize_t,
        )
    end
end

"""
    signature(run::SignatureRun, element) -> (index, monomial)
    signature(run::SignatureRun, matrix::MacaulayMatrix, row) -> (index, monomial)

The signature of an element, or of a row of the latest matrix.
"""
function signature(run::SignatureRun, element::Integer)::Tuple{Int, Vector{Int}}
    exps = zeros(Int32, nvars(run))
    return read_element!(exps, run, element).index + 1, exps
end

function signature(run::SignatureRun, matrix::MacaulayMatrix, row::Integer)::Tuple{Int, Vector{Int}}
    exps = zeros(Int32, nvars(run))
    return read_signature!(exps, run, matrix, c_number(row, size(matrix, 1), "a row")), exps
end

# Stores an element's monomials back to back, and returns how many there are.
function read_monomials!(exps::Vector{Int32}, run::SignatureRun, element::Integer)::Int
    n = nvars(run)
    count = read_element!(resize!(exps, n), run, element).len
    resize!(exps, n * count)
    @quick mdd_signatures_monomials(
        run::Ptr{Cvoid},
        (element - 1)::UInt32,
        exps::Ptr{Int32},
        n::Csize_t,
        count::Csize_t,
    )
    return count
end

"""
    element_monomials(run::SignatureRun, element) -> Matrix{Int32}

An element's monomials in descending order, one in each column.
"""
function element_monomials(run::SignatureRun, element::Integer)::Matrix{Int32}
    exps = Int32[]
    count = read_monomials!(exps, run, element)
    return reshape(exps, nvars(run), count)
end

"""
    redundant(run::SignatureRun) -> Vector{Int}

The elements that were dropped at the end of an index, since another's leading monomial divides their own.
"""
function redundant(run::SignatureRun)::Vector{Int}
    exps = zeros(Int32, nvars(run))
    return filter(
        element -> read_element!(exps, run, element).is_redundant != 0,
        1:element_count(run),
    )
end

function Base.show(io::IO, run::SignatureRun)::Nothing
    isopen(run) || return print(io, "SignatureRun(closed)")
    return print(io, "SignatureRun($(nvars(run))) with ", counted(element_count(run), "element"))
end
