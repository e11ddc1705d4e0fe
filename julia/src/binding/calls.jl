# Calling libmdd, and turning its statuses into exceptions.

# A slot for each C function in use. The library's path is known only when the package loads.
const FUNCTIONS = Dict{Symbol, Ref{Ptr{Cvoid}}}()

function bind_functions(library::Ptr{Cvoid})::Nothing
    for (name, slot) in FUNCTIONS
        address = Libdl.dlsym(library, name; throw_error = false)
        address === nothing && error("$(Libdl.dlpath(library)) lacks $name: install a newer libmdd")
        slot[] = address
    end
    return nothing
end

is_library_bound()::Bool = all(slot -> slot[] != C_NULL, values(FUNCTIONS))

# For precompilation, which saves every pointer as null and so keeps no handle.
function try_binding()::Bool
    try
        bind_functions(load_library())
    catch cause
        cause isa InterruptException && rethrow()
    end
    return is_library_bound()
end

function native_call(call::Expr, result::Any)::Expr
    slot = get!(() -> Ref(C_NULL), FUNCTIONS, call.args[1])
    values = [argument.args[1] for argument in call.args[2:end]]
    types = [argument.args[2] for argument in call.args[2:end]]
    return :(ccall($slot[], $result, ($(types...),), $(values...)))
end

function expand_call(guard::Function, expression::Expr)::Expr
    has_type = expression.head === :(::)
    call, result = has_type ? expression.args : (expression, :Int32)
    code = guard(native_call(call, result), call.args[2].args[1])
    return esc(has_type ? code : :(check($code)))
end

# `@mdd f(x::T, ...)::R` is a `ccall` that Ctrl-C cancels, and that throws at a limit of `x`. Without
# `::R`, it gives the answer or throws.
macro mdd(expression::Expr)
    return expand_call(
        (call, subject) -> :(within_limits(watched(() -> $call), $subject)),
        expression,
    )
end

# `@quick` is `@mdd` for a function that never reports progress.
macro quick(expression::Expr)
    return expand_call((call, _) -> call, expression)
end

const WRONG_LENGTH = Int32(-2)
const EXPONENT_TOO_LARGE = Int32(-4)
const COUNT_OVERFLOW = Int32(-5)
const OUT_OF_MEMORY = Int32(-6)
const MEMORY_LIMIT = Int32(-9)
const VARIABLE_MISMATCH = Int32(-10)
const BUFFER_TOO_SMALL = Int32(-11)
const DEGREE_OVERFLOW = Int32(-13)
const INVALID_ARGUMENT = Int32(-14)
const SYNTAX = Int32(-15)
const INTERNAL = Int32(-17)
const CANCELLED = Int32(-18)
const WORK_LIMIT = Int32(-19)
const TRACE_MISFIT = Int32(-20)

is_refusal(status::Int32)::Bool = status == MEMORY_LIMIT || status == WORK_LIMIT

# The library keeps the cause for each thread, so nothing may yield between a call and this.
# fatou-ignore discouraged-function: the text lasts until this thread's next failure
function error_message(status::Int32)::String
    return unsafe_string(@quick mdd_error_message(status::Int32)::Cstring)
end

@inline check(status::Int32)::Bool = status < 0 ? fail(status) : status > 0

@noinline function fail(status::Int32)::Union{}
    message = error_message(status)
    status in (WRONG_LENGTH, VARIABLE_MISMATCH) && throw(DimensionMismatch(message))
    status in (COUNT_OVERFLOW, DEGREE_OVERFLOW) && throw(OverflowError(message))
    status == OUT_OF_MEMORY && throw(OutOfMemoryError())
    is_refusal(status) && throw(MemoryLimitError())
    status == CANCELLED && throw(InterruptException())
    status == INTERNAL && error(message)
    throw(ArgumentError(message))
end

# What `call` stores through the reference that it is given.
@inline function output(call::F, ::Type{T})::T where {F, T}
    out = Ref{T}()
    call(out)
    return out[]
end

# A size for C, where one too large meets the library's own limit.
function as_size(value::Integer, name::String)::Csize_t
    value < 0 && throw(ArgumentError("$name must not be negative, got $value"))
    return value > typemax(Int) ? typemax(Int) : value
end
