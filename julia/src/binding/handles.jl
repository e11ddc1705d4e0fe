# What every object that owns a C handle does. Each has the fields `pointer`, `is_closed` and `account`,
# and a method of `free`.

abstract type Handle end

# The argument of a handle's bare constructor, which users cannot call by accident.
struct Unbound end

const Out = Ref{Ptr{Cvoid}}

# The handle that `create` stores through the reference that it is given.
function new_handle(create::F, ::Type{T})::T where {F, T <: Handle}
    handle, out = finalizer(close, T(Unbound())), Ref(C_NULL)
    try
        create(out)
    finally
        # An interrupt may come after the call has succeeded.
        handle.pointer = out[]
    end
    isopen(handle) || return handle
    watch(handle)
    charge!(handle.account, held_bytes(handle))
    return handle
end

held_bytes(handle::Handle)::Int = bytes(handle)

# To be called after `count` things were added to a handle.
@inline function note_growth!(handle::Handle, count::Int = 1)::Nothing
    (handle.account.changes_until_recount -= count) < 0 &&
        charge!(handle.account, held_bytes(handle))
    return nothing
end

# Passing the object itself to `ccall` keeps it rooted for the whole call.
@inline function Base.unsafe_convert(::Type{Ptr{Cvoid}}, handle::Handle)::Ptr{Cvoid}
    return isopen(handle) ? handle.pointer : closed(handle)
end

@noinline function closed(handle::Handle)::Union{}
    name = nameof(typeof(handle))
    handle.is_closed && throw(ArgumentError("this $name is closed"))
    cure = "Create it at run time instead: in the package's __init__, or on first use."
    throw(ArgumentError("this $name was made during precompilation, which cannot save it. $cure"))
end

Base.isopen(handle::Handle)::Bool = handle.pointer != C_NULL

"""
    close(I::MonomialIdeal)
    close(index::DivisorIndex)

Free the memory at once. Any later use throws, except
`close`, `isopen` and `show`.
"""
function Base.close(handle::Handle)::Nothing
    pointer, handle.pointer, handle.is_closed = handle.pointer, C_NULL, true
    free(typeof(handle), pointer)
    release!(handle.account)
    return nothing
end

# Makes a call in which the library takes a handle back.
function hand_over(call::Function, handle::Handle)::Nothing
    # An interrupt must not come between the library's freeing it and our forgetting it.
    disable_sigint() do
        call()
        handle.pointer, handle.is_closed = C_NULL, true
        release!(handle.account)
    end
    return nothing
end

# The manual's way to specialise `deepcopy`. The default would give two owners to one pointer.
function Base.deepcopy_internal(handle::T, seen::IdDict)::T where {T <: Handle}
    haskey(seen, handle) || (seen[handle] = copy(handle))
    return seen[handle]
end

Base.broadcastable(handle::Handle)::Ref = Ref(handle)

# Calls `use` on a handle that nothing needs afterwards.
function closing(use::F, handle::Handle) where {F}
    try
        return use(handle)
    finally
        close(handle)
    end
end
