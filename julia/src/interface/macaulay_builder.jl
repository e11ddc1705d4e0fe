"""
    MacaulayBuilder(nvars; order = :degrevlex)

The monomials of each element of a basis, from which [`macaulay_matrix`](@ref) builds matrices.
Elements count from 1. It supports [`add!`](@ref), [`add_row!`](@ref), `element_count`, `copy`, `close`,
`memory_limit` and `set_memory_limit!`.

`order` is a block or a vector of blocks, each of which breaks the ties of those before it; lex breaks
the rest. A block is `:lex`, `:deglex` or `:degrevlex`; one of those with its variables, as in
`:lex => [1, 2]`; `:weights => weights`; or a matrix with a column for each variable.
"""
mutable struct MacaulayBuilder <: Handle
    pointer::Ptr{Cvoid}
    is_closed::Bool
    account::Account
    MacaulayBuilder(::Unbound) = new(C_NULL, false, Account())
end

struct COrderBlock
    kind::Int32
    count::Csize_t
    variables::Ptr{UInt32}
    weights::Ptr{Int64}
end

# In the order of `mdd_order`.
const ORDER_KINDS = (:lex, :deglex, :degrevlex, :weights)

# A kind, with its variables from 0 or its weights.
const OrderBlock = Tuple{Int32, Vector{UInt32}, Vector{Int64}}

order_blocks(order::Union{AbstractVector, Tuple})::Vector{OrderBlock} = OrderBlock[
    block
    for part in order
    for block in order_blocks(part)
]
order_blocks(matrix::AbstractMatrix)::Vector{OrderBlock} = order_blocks([
    :weights => row
    for row in eachrow(matrix)
])
order_blocks(kind::Symbol)::Vector{OrderBlock} = order_blocks(kind => Int[])
order_blocks(other::Any)::Union{} = throw(ArgumentError(
    "expected an order such as :degrevlex, got $(repr(other))",
))

function order_blocks((kind, values)::Pair)::Vector{OrderBlock}
    code = findfirst(==(kind), ORDER_KINDS)
    code === nothing &&
        throw(ArgumentError("an order's kind must be one of $ORDER_KINDS, got $(repr(kind))"))
    kind === :weights && return [(code - 1, UInt32[], integers(Int64, values, "weights"))]
    variables = integers(Int32, values, "variables")
    all(>(0), variables) ||
        throw(ArgumentError("variables count from 1, got $(minimum(variables))"))
    return [(code - 1, variables .- 1, Int64[])]
end

# Calls `use` on the blocks of an order, as C has them.
function with_order(use::Function, order::Any)
    blocks = order_blocks(order)
    GC.@preserve blocks begin
        views = COrderBlock[
            COrderBlock(
                kind,
                length(variables) + length(weights),
                isempty(variables) ? C_NULL : pointer(variables),
                isempty(weights) ? C_NULL : pointer(weights),
            )
            for (kind, variables, weights) in blocks
        ]
        return use(views)
    end
end

function MacaulayBuilder(nvars::Integer; order::Any = :degrevlex)::MacaulayBuilder
    n = as_size(nvars, "the number of variables")
    return with_order(order) do blocks
        new_handle(MacaulayBuilder) do out
            @quick mdd_macaulay_create(
                n::Csize_t,
                blocks::Ptr{COrderBlock},
                length(blocks)::Csize_t,
                out::Out,
            )
        end
    end
end

function free(::Type{MacaulayBuilder}, pointer::Ptr{Cvoid})::Nothing
    return @quick mdd_macaulay_free(pointer::Ptr{Cvoid})::Cvoid
end

function watch(builder::MacaulayBuilder)::Bool
    callback = progress_callback()
    return @quick mdd_macaulay_set_progress(
        builder::Ptr{Cvoid},
        callback::Ptr{Cvoid},
        C_NULL::Ptr{Cvoid},
    )
end

function Base.copy(builder::MacaulayBuilder)::MacaulayBuilder
    return new_handle(
        out -> @quick(mdd_macaulay_clone(builder::Ptr{Cvoid}, out::Out)),
        MacaulayBuilder,
    )
end

struct BuilderInfo
    nvars::Csize_t
    elements::Csize_t
    bytes::Csize_t
    memory_limit::Csize_t
end

function describe(builder::MacaulayBuilder)::BuilderInfo
    return output(
        out -> @quick(mdd_macaulay_describe(builder::Ptr{Cvoid}, out::Ref{BuilderInfo})),
        BuilderInfo,
    )
end

element_count(builder::MacaulayBuilder)::Int = describe(builder).elements
memory_limit(builder::MacaulayBuilder)::Int = describe(builder).memory_limit
last_refusal(builder::MacaulayBuilder)::MemoryLimitError = MemoryLimitError(
    :memory,
    memory_limit(builder),
)

function set_memory_limit!(builder::MacaulayBuilder, bytes::Integer)::MacaulayBuilder
    @quick mdd_macaulay_set_memory_limit(
        builder::Ptr{Cvoid},
        as_size(bytes, "the memory limit")::Csize_t,
    )
    return builder
end

for (T, suffix) in WIDTHS
    name = Symbol(:mdd_macaulay_add, suffix)
    @eval function c_add(builder::MacaulayBuilder, exps::Matrix{$T})::Int32
        n, count = size(exps)
        return @mdd $name(builder::Ptr{Cvoid}, exps::Ptr{$T}, n::Csize_t, count::Csize_t)::Int32
    end
end

"""
    add!(builder::MacaulayBuilder, monomials) -> Int

Add an element, and return its number. Its monomials, a collection or the columns of a matrix, descend
in the order.
"""
function add!(builder::MacaulayBuilder, monomials::Any)::Int
    exps = columns(monomials, nvars(builder))
    check(c_add(builder, exps), builder, exps)
    note_growth!(builder, length(exps))
    return element_count(builder)
end

function Base.show(io::IO, builder::MacaulayBuilder)::Nothing
    isopen(builder) || return print(io, "MacaulayBuilder(closed)")
    return print(
        io,
        "MacaulayBuilder(",
        nvars(builder),
        ") with ",
        counted(element_count(builder), "element"),
    )
end
