# A user's function that the library calls back. An exception must never unwind the library's frames, so
# it is kept until the call has returned.
# fatou-ignore-file discouraged-function: the caller preserves each callback

mutable struct Callback
    call::Any
    exception::Any
    # What the library reads after the callback has returned.
    result::Vector{Int32}
end

Callback(call::Any)::Callback = Callback(call, nothing, Int32[])

# The pointer that C passes back. The callback must be preserved for as long as C has it.
context_of(callback::Callback)::Ptr{Cvoid} = pointer_from_objref(callback)

# Runs `use` on the callback behind a context, and gives C's reply: 1 cancels its call.
function reply(use::Function, context::Ptr{Cvoid})::Int32
    callback = unsafe_pointer_to_objref(context)::Callback
    try
        use(callback)
        return 0
    catch cause
        callback.exception = cause
        return 1
    end
end

function rethrow_kept(callback::Callback)::Nothing
    return callback.exception === nothing ? nothing : throw(callback.exception)
end
