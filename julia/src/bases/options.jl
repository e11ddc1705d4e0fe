# The settings of the calls that have coefficients.
# fatou-ignore-file discouraged-function: the library passes the step for the length of a callback

struct CSolveStep
    matrices::UInt64
    degree::Int64
    nrows::Csize_t
    ncolumns::Csize_t
    elements::Csize_t
    primes::UInt64
    lifted::Csize_t
    entries::Csize_t
    insertions::UInt64
    zero_reductions::UInt64
    multiply_adds::UInt64
end

struct CSolveOptions
    memory_limit::Csize_t
    work_limit::UInt64
    progress::Ptr{Cvoid}
    on_step::Ptr{Cvoid}
    context::Ptr{Cvoid}
    threads::Csize_t
    is_randomised::Int32
    seed::UInt64
end

const DEFAULT_MEMORY_LIMIT = 1 << 30
const MAX_THREADS = 1024

Base.@kwdef struct SolveOptions
    memory_limit::Real = DEFAULT_MEMORY_LIMIT
    work_limit::Real = Inf
    threads::Integer = 1
    randomised::Bool = false
    seed::Union{Integer, Nothing} = nothing
    on_step::Any = nothing
end

function step_callback(context::Ptr{Cvoid}, pointer::Ptr{CSolveStep})::Int32
    return reply(context) do callback
        step, names = unsafe_load(pointer), fieldnames(CSolveStep)
        named = NamedTuple{names}(map(name -> Int(getfield(step, name)), names))
        isinteractive() && (LAST_STEP[] = step_text(named))
        callback.call === nothing || callback.call(named)
    end
end

function step_text(step::NamedTuple)::String
    step.primes > 0 &&
        return "$(step.primes) primes have lifted $(step.lifted) of $(step.elements) polynomials"
    return "degree $(step.degree), a $(step.nrows) x $(step.ncolumns) matrix, $(step.elements) elements, " *
        "$(step.zero_reductions) reductions to zero so far"
end

function c_limit(limit::Real, name::String)::UInt64
    limit >= 1 || throw(ArgumentError("$name must be at least 1, or Inf, got $limit"))
    return limit >= typemax(UInt64) ? typemax(UInt64) : floor(UInt64, limit)
end

# Makes a call that Ctrl-C cancels, with the options as C has them. Returns its status, unless the
# user's callback has thrown or a limit was met.
function with_options(call::Function, options::SolveOptions)::Int32
    options.threads >= 1 ||
        throw(ArgumentError("threads must be at least 1, got $(options.threads)"))
    (options.randomised || options.seed === nothing) ||
        throw(ArgumentError("a seed has no effect without `randomised = true`"))
    listener = Callback(options.on_step)
    on_step = @cfunction(step_callback, Int32, (Ptr{Cvoid}, Ptr{CSolveStep}))
    given = CSolveOptions(
        c_limit(options.memory_limit, "memory_limit"),
        c_limit(options.work_limit, "work_limit"),
        progress_callback(),
        options.on_step === nothing && !isinteractive() ? C_NULL : on_step,
        context_of(listener),
        as_size(options.threads, "threads"),
        options.randomised,
        # The clock, since `rand` would disturb the user's own sequence.
        something(options.seed, hash(time_ns())) % UInt64,
    )
    status = GC.@preserve listener watched(() -> call(given))::Int32
    isinteractive() && (LAST_STEP[] = "")
    rethrow_kept(listener)
    is_refusal(status) || return status
    throw(
        status == WORK_LIMIT ?
            limit_error(:work, given.work_limit) :
            limit_error(:memory, given.memory_limit),
    )
end

function limit_error(limit::Symbol, value::UInt64)::MemoryLimitError
    return MemoryLimitError(limit, value, "The keyword `$(limit)_limit = Inf` lifts it.")
end

# A modulus that is out of range stays so, for the library to refuse.
function c_prime(prime::Any)::UInt64
    value = integer_of(prime)
    value === nothing && throw(ArgumentError("the modulus must be an integer, got $(repr(prime))"))
    return clamp(value, 0, Int64(2)^31)
end

# Integers of any size, as residues. The library checks the modulus.
function residues(values::Any, prime::UInt64)::Vector{Int32}
    function residue(value::Any)::Int32
        integer = integer_of(value)
        integer === nothing &&
            throw(ArgumentError("a coefficient must be an integer, got $(repr(value))"))
        return mod(integer, max(Int64(prime), 1))
    end
    return Int32[residue(value) for value in values]
end
