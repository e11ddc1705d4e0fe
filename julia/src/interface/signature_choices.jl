# The choices of a signature algorithm, and the counts of its tests.
# fatou-ignore-file discouraged-function: the library passes these pointers for the length of a callback

# In the orders of `mdd_module_order`, `mdd_rewrite_order` and `mdd_selection`.
const MODULE_ORDERS = (:POT, :DPOT)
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
end

function SignatureChoices(;
    order::Any = :POT,
    rewrite_order::Any = :default,
    select::Any = :degree,
)::SignatureChoices
    is_named = rewrite_order isa Symbol
    is_named ||
        !isempty(methods(rewrite_order)) ||
        throw(ArgumentError(
            "rewrite_order must be a name or a function, got $(repr(rewrite_order))",
        ))
    is_count = select isa Integer && !(select isa Bool)
    is_count && select < 1 && throw(ArgumentError("select must be at least 1, got $select"))
    return SignatureChoices(
        code_of(order, MODULE_ORDERS, "the module order"),
        is_named ? code_of(rewrite_order, REWRITE_ORDERS, "a named rewrite_order") : REWRITE_BY_KEY,
        is_named ? nothing : rewrite_order,
        code_of(is_count ? :signature : select, SELECTIONS, "a named select"),
        is_count ? min(select, typemax(UInt32)) : 1,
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

# What the user's function gives for an element, whose numbers count from 1 there.
function key_of(key::Any, element::CKeyedElement)::Vector{Int32}
    found = key((
        number = element.number + 1,
        parent = element.parent == NO_ROW ? 0 : element.parent + 1,
        index = element.index + 1,
        signature = Vector{Int}(copy_of(element.signature, element.nvars)),
        leading = Vector{Int}(copy_of(element.leading, element.nvars)),
        length = Int(element.len),
    ))
    return integers(Int32, found, "key")
end

function key_callback(
    context::Ptr{Cvoid},
    element::Ptr{CKeyedElement},
    start::Ptr{Ptr{Int32}},
    count::Ptr{Csize_t},
)::Int32
    return reply(context) do callback
        callback.result = key_of(callback.call, unsafe_load(element))
        unsafe_store!(start, pointer(callback.result))
        unsafe_store!(count, length(callback.result))
    end
end

struct CTestCount
    tests::UInt64
    nanoseconds::UInt64
end

struct CTestCounts
    syzygy::CTestCount
    koszul::CTestCount
    rewriter::CTestCount
    reducer::CTestCount
end

# The number of each kind of test, and its seconds if they were timed.
function tests_and_seconds(counts::CTestCounts, is_timed::Bool)::NamedTuple
    kinds = (; counts.syzygy, counts.koszul, counts.rewriter, counts.reducer)
    seconds = is_timed ? map(kind -> kind.nanoseconds / 1.0e9, kinds) : nothing
    return (tests = map(kind -> Int(kind.tests), kinds), seconds = seconds)
end
