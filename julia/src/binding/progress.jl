# Long calls. The library calls back about once a millisecond, which is when Julia may collect
# garbage, notice Ctrl-C and show progress.

# About three seconds.
const QUIET_WORK = 2_000_000_000
const REDRAW_NANOSECONDS = 250_000_000

# When the progress line was last drawn, or 0 if it is not on the screen.
const LAST_DRAWN = Threads.Atomic{UInt64}(0)

# What a computation with coefficients is doing, or else empty.
const LAST_STEP = Ref("")

# An exception must never unwind the library's frames, so interrupts wait for `on_progress`.
@inline function watched(call::F) where {F}
    try
        return disable_sigint(call)
    finally
        LAST_DRAWN[] == 0 || erase_progress()
    end
end

function on_progress(::Ptr{Cvoid}, work::UInt64, limit::UInt64)::Int32
    try
        reenable_sigint(GC.safepoint)
        work >= QUIET_WORK && isinteractive() && draw_progress(work, limit)
        return 0
    catch cause
        return cause isa InterruptException
    end
end

progress_callback()::Ptr{Cvoid} = @cfunction(on_progress, Int32, (Ptr{Cvoid}, UInt64, UInt64))

# Gives a new handle the callback, if its type takes one.
watch(::Handle)::Bool = false

function draw_progress(work::UInt64, limit::UInt64)::Nothing
    time_ns() - LAST_DRAWN[] < REDRAW_NANOSECONDS && return nothing
    LAST_DRAWN[] = time_ns()
    share = limit == typemax(UInt64) ? "" : ", $(floor(Int, 100 * (work / limit)))% of the limit"
    doing = isempty(LAST_STEP[]) ? "$(round(work / 1.0e9; digits = 1))e9 steps" : LAST_STEP[]
    return write_line("Working: $doing$share. Ctrl-C stops it.")
end

@noinline function erase_progress()::Nothing
    LAST_DRAWN[] = 0
    return write_line("")
end

# Writing to `stderr` would let other tasks run in the middle of the call.
function write_line(text::String)::Nothing
    io = fdio(2)
    print(io, '\r', rpad(text, 79), '\r')
    return flush(io)
end
