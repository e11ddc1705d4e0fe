# Julia's collector does not see the library's memory. So each handle reports what it holds, and a collection is
# started whenever the sum has doubled.

const MIN_COLLECTED_BYTES = 1 << 28

const HELD_BYTES = Threads.Atomic{Int}(0)
const COLLECTION_THRESHOLD = Threads.Atomic{Int}(MIN_COLLECTED_BYTES)

# A handle's share of `HELD_BYTES`.
mutable struct Account
    bytes::Int
    # Asking for the size costs as much as an insertion, so it waits for this many.
    changes_until_recount::Int
end

Account()::Account = Account(0, 0)

function release!(account::Account)::Nothing
    Threads.atomic_sub!(HELD_BYTES, account.bytes)
    account.bytes = 0
    return nothing
end

function charge!(account::Account, bytes::Int)::Nothing
    others = Threads.atomic_add!(HELD_BYTES, bytes - account.bytes) - account.bytes
    account.bytes, account.changes_until_recount = bytes, 64 + bytes ÷ 1024
    if others > COLLECTION_THRESHOLD[]
        GC.gc(false)
        # Handles that have lived through a collection need a full one.
        HELD_BYTES[] - bytes > others ÷ 2 && GC.gc(true)
        COLLECTION_THRESHOLD[] = max(MIN_COLLECTED_BYTES, 2 * HELD_BYTES[])
    elseif COLLECTION_THRESHOLD[] > max(MIN_COLLECTED_BYTES, 4 * (others + bytes))
        COLLECTION_THRESHOLD[] = max(MIN_COLLECTED_BYTES, 2 * (others + bytes))
    end
    return nothing
end
