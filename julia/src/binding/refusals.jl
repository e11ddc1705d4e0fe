# Telling the user which limit a call met.

"""
    MemoryLimitError

Thrown by a call that would pass an ideal's [`memory_limit`](@ref) or its [`work_limit`](@ref). The
ideal is intact. The field `limit` is `:memory` or `:work`, and `value` is that limit's value.
"""
struct MemoryLimitError <: Exception
    limit::Symbol
    value::UInt64
    cure::String
end

function MemoryLimitError(limit::Symbol = :unknown, value::Integer = 0)::MemoryLimitError
    cure = limit === :work ?
        "MonomialDiagrams.set_work_limit!(I, Inf) lifts it." :
        "MonomialDiagrams.set_memory_limit!(I, bytes) raises it."
    return MemoryLimitError(limit, value, cure)
end

function Base.showerror(io::IO, refusal::MemoryLimitError)::Nothing
    print(io, "MemoryLimitError: the call would pass ")
    if refusal.limit === :work
        print(io, "the work limit of ", refusal.value, " steps, which bounds time and not memory. ")
    else
        print(
            io,
            "the memory limit",
            refusal.limit === :memory ? " of $(refusal.value) bytes. " : ". ",
        )
    end
    return print(io, refusal.cure)
end

# Each type that has limits adds a method.
last_refusal(::Any)::MemoryLimitError = MemoryLimitError()

@inline function within_limits(status::Int32, subject::Any)::Int32
    return is_refusal(status) ? throw(last_refusal(subject)) : status
end
