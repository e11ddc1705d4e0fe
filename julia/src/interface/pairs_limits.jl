# The limits of critical pairs, which are set and read as an ideal's are.

function watch(pairs::CriticalPairs)::Bool
    return @quick mdd_pairs_set_progress(
        pairs::Ptr{Cvoid},
        progress_callback()::Ptr{Cvoid},
        C_NULL::Ptr{Cvoid},
    )
end

function memory_limit(pairs::CriticalPairs)::Int
    limit = output(
        out -> @quick(mdd_pairs_memory_limit(pairs::Ptr{Cvoid}, out::Ref{Csize_t})),
        Csize_t,
    )
    return min(limit, typemax(Int))
end

function set_memory_limit!(pairs::CriticalPairs, bytes::Integer)::CriticalPairs
    @quick mdd_pairs_set_memory_limit(
        pairs::Ptr{Cvoid},
        as_size(bytes, "the memory limit")::Csize_t,
    )
    return pairs
end

function work_limit(pairs::CriticalPairs)::UInt64
    return output(out -> @quick(mdd_pairs_work_limit(pairs::Ptr{Cvoid}, out::Ref{UInt64})), UInt64)
end

function set_work_limit!(pairs::CriticalPairs, work::Union{Real, Nothing})::CriticalPairs
    @quick mdd_pairs_set_work_limit(pairs::Ptr{Cvoid}, c_work_limit(work)::UInt64)
    return pairs
end

function last_refusal(pairs::CriticalPairs)::MemoryLimitError
    return refusal_of(out -> @quick mdd_pairs_last_refusal(pairs::Ptr{Cvoid}, out::Ref{Refusal}))
end
