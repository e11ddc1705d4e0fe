# The choices of a signature algorithm.
# fatou-ignore-file discouraged-function: the library passes these pointers for the length of a callback

# In the orders of `mdd_module_order`, `mdd_rewrite_order` and `mdd_selection`.
const MODULE_ORDERS = (:POT, :DPOT, :TOP, :Schreyer)
const REWRITE_ORDERS = (:default, :ratio, :add, :tree)
const SELECTIONS = (:degree, :index, :signature)
const REWRITE_BY_KEY = Int32(4)

struct SignatureChoices
    module_order::Int32
    rewrite_order::Int32
    # The user's function, or nothing for a named order.
    key::Any
    selection::Int32
    selection_count::UInt32
    # The user's function, or nothing for a named selection.
    selection_key::Any
end

is_callable(choice::Any)::Bool = !(choice isa Union{Symbol, Number}) && !isempty(methods(choice))

function SignatureChoices(;
    order::Any = :POT,
    rewrite_order::Any = :default,
    select::Any = :degree,
)::SignatureChoices
    is_named = rewrite_order isa Symbol
    is_named ||
        is_callable(rewrite_order) ||
        throw(ArgumentError(
            "rewrite_order must be a name or a function, got $(repr(rewrite_order))",
        ))
    is_count = select isa Integer && !(select isa Bool)
    is_count && select < 1 && throw(ArgumentError("select must be at least 1, got $select"))
    selection = is_count ? :signature : is_callable(select) ? :degree : select
    return SignatureChoices(
        code_of(order, MODULE_ORDERS, "the module order"),
        is_named ? code_of(rewrite_order, REWRITE_ORDERS, "a named rewrite_order") : REWRITE_BY_KEY,
        is_named ? nothing : rewrite_order,
        code_of(selection, SELECTIONS, "a named select"),
        is_count ? min(select, typemax(UInt32)) : 1,
        is_callable(select) ? select : nothing,
    )
end

struct CKeyedElement
    number::UInt32
    parent::UInt32
    index::UInt32
    nvars::Csize_t
    signature::Ptr{Int32}
    leading::Ptr{Int32}
    len::Csize_t
end

# What the user's functions see of an element and of a pair alike.
function signature_and_leading(subject::Any)::NamedTuple
    return (
        index = subject.index + 1,
        signature = Vector{Int}(copy_of(subject.signature, subject.nvars)),
        leading = Vector{Int}(copy_of(subject.leading, subject.nvars)),
    )
end

# What the user's function gives for an element, whose numbers count from 1 there.
function key_of(key::Any, element::CKeyedElement)::Vector{Int32}
    found = key((;
        number = element.number + 1,
        parent = element.parent == NO_ROW ? 0 : element.parent + 1,
        signature_and_leading(element)...,
        length = Int(element.len),
    ))
    return integers(Int32, found, "key")
end

struct CKeyedPair
    top::UInt32
    bottom::UInt32
    index::UInt32
    nvars::Csize_t
    signature::Ptr{Int32}
    leading::Ptr{Int32}
end

function key_of(key::Any, pair::CKeyedPair)::Vector{Int32}
    found = key((;
        top = pair.top + 1,
        bottom = pair.bottom == NO_ROW ? 0 : pair.bottom + 1,
        signature_and_leading(pair)...,
    ))
    return integers(Int32, found, "key")
end

# The callback behind `context` has the `SignatureChoices`.
function key_callback(
    context::Ptr{Cvoid},
    subject::Ptr{T},
    start::Ptr{Ptr{Int32}},
    count::Ptr{Csize_t},
)::Int32 where {T <: Union{CKeyedElement, CKeyedPair}}
    return reply(context) do callback
        key = T === CKeyedElement ? callback.call.key : callback.call.selection_key
        callback.result = key_of(key, unsafe_load(subject))
        unsafe_store!(start, pointer(callback.result))
        unsafe_store!(count, length(callback.result))
    end
end

function key_function(choices::SignatureChoices)::Ptr{Cvoid}
    choices.key === nothing && return C_NULL
    return @cfunction(
        key_callback,
        Int32,
        (Ptr{Cvoid}, Ptr{CKeyedElement}, Ptr{Ptr{Int32}}, Ptr{Csize_t}),
    )
end

function selection_function(choices::SignatureChoices)::Ptr{Cvoid}
    choices.selection_key === nothing && return C_NULL
    return @cfunction(
        key_callback,
        Int32,
        (Ptr{Cvoid}, Ptr{CKeyedPair}, Ptr{Ptr{Int32}}, Ptr{Csize_t}),
    )
end
