# Whole calls of the AlgebraicSolving that is installed, plain and at each level of the adapter. For a
# signature basis, each side's row is that of the paper's Table 1.
#
#     julia whole_runs.jl [INPUT[:TASK]]...
#
# A task is POT (the default), DPOT, F4, F4_randomised or decomposition, on a file of msolve's or a system
# such as cyclic7. Or it is dimension or hilbert_series, on a 4ti2 file. `MDD_PRIME` moves a classical file
# to another field.
#
# `MDD_SIDES` lists what to run, between colons. The others are compared with the first.
#   plain                  upstream alone
#   criteria, steps, run   a level of the adapter
#   key                    a whole run, with a user's key that restates the ratio order
#   replayed               upstream with its answers from a recording, which is the limit of `criteria`
#   a folder               an environment with another AlgebraicSolving, or another checkout's `julia`
# `MDD_COUNTS=0` saves the extra run of each side that counts and times its tests.
#
# Plain sides have processes of their own, and never see the adapter's methods. The sides take turns, and
# each time is a median.

using Distributed, Printf

const ROUNDS = parse(Int, get(ENV, "MDD_ROUNDS", "3"))
const LIMIT = parse(Float64, get(ENV, "MDD_SECONDS", "120"))
const COUNTS = get(ENV, "MDD_COUNTS", "1") != "0"
const SIDES = String.(split(get(ENV, "MDD_SIDES", "plain:criteria:steps:run"), ':'))
const LEVELS = ("criteria", "steps", "run", "key")
const WORKERS = Dict{String, Int}()

function start_worker(kind::String)::Int
    project = isdir(kind) ? kind : Base.active_project()
    worker = only(addprocs(1; exeflags = "--project=$project"))
    evaluate(code::Expr) = remotecall_wait(Core.eval, worker, Main, code)
    # The solver of this environment, for a checkout that has none.
    evaluate(:(append!(LOAD_PATH, $(Base.load_path()))))
    evaluate(:(include($(joinpath(@__DIR__, "timed_run.jl")))))
    kind in ("levels", "replayed") && evaluate(:(include($(joinpath(@__DIR__, "levels.jl")))))
    kind == "replayed" && evaluate(:(install_recorder()))
    if isfile(joinpath(kind, "src", "MonomialDiagrams.jl"))
        evaluate(:(delete!(ENV, "MDD_LIBRARY"); using MonomialDiagrams))
        evaluate(:(MonomialDiagrams.accelerate!(AlgebraicSolving); nothing))
    end
    return worker
end

kind_of(side::String)::String = side in LEVELS ? "levels" : side

# What a side's process gives for some code. Past the limit it gives nothing, and the process is ended.
function evaluate(side::String, code::Expr; limit::Float64 = LIMIT)::Union{NamedTuple, Nothing}
    worker = get!(() -> start_worker(kind_of(side)), WORKERS, kind_of(side))
    pid = remotecall_fetch(getpid, worker)
    timer = Timer(_ -> run(`kill -9 $pid`), limit)
    try
        return remotecall_fetch(Core.eval, worker, Main, code)
    catch cause
        cause isa ProcessExitedException || rethrow()
        delete!(WORKERS, kind_of(side))
        return nothing
    finally
        close(timer)
    end
end

function timed(side::String, input::String, task::Symbol; is_warm_up::Bool = false)::Union{
    NamedTuple,
    Nothing,
}
    side == "replayed" && return evaluate(side, :(replayed_run($input, $(QuoteNode(task)))))
    call = :(timed_run($input, $(QuoteNode(task)), $is_warm_up))
    return evaluate(
        side,
        side in LEVELS ? :(accelerate_at($side); $call) : call;
        limit = is_warm_up ? 1000.0 : LIMIT,
    )
end

function counts_of(side::String, input::String, task::Symbol)::Union{NamedTuple, Nothing}
    side in LEVELS &&
        return evaluate(side, :(counted_run($side, $input, $(QuoteNode(task)))); limit = 2LIMIT)
    side == "plain" || return nothing
    evaluate(
        "replayed",
        :(RECORDING.is_replaying = false; timed_run($input, $(QuoteNode(task)), true));
        limit = 1000.0,
    )
    return evaluate("replayed", :(record($input, $(QuoteNode(task)))); limit = 2LIMIT)
end

function print_row(
    name::String,
    side::String,
    runs::Vector,
    seconds::Float64,
    base::Float64,
    counts::Any,
)::Nothing
    print("| ", name, " | ", side, " | ")
    isnan(seconds) && return println("over $LIMIT s | | | | | | | |")
    @printf("%.3g s | %.2fx | %d MiB | ", seconds, base / seconds, last(runs).peak >> 20)
    counts === nothing && return println("| | | | |")
    @printf("%.3g s | %.0f%% | ", counts.elimination, 100 * max(counts.membership, 0) / seconds)
    return println(join((counts.tests, counts.insertions, counts.nodes), " | "), " |")
end

# For each side, how many times as fast as the first it is.
function compare(input::String, task::Symbol)::Vector{Float64}
    # Compiling needs no quiet machine, so the processes do it side by side.
    foreach(side -> evaluate(side, :((;))), SIDES)
    asyncmap(unique(kind_of.(SIDES))) do kind
        for side in filter(side -> kind_of(side) == kind, SIDES)
            side == "replayed" &&
                evaluate(side, :(record($input, $(QuoteNode(task)))); limit = 2LIMIT + 1000)
            timed(side, input, task; is_warm_up = true)
        end
    end
    runs = [[] for _ in SIDES]
    for _ in 1:ROUNDS, (side, side_runs) in zip(SIDES, runs)
        nothing in side_runs || push!(side_runs, timed(side, input, task))
    end
    digests = unique(run.digest for side_runs in runs for run in side_runs if run !== nothing)
    length(digests) <= 1 || error("the results on $input differ")
    times = [
        nothing in side_runs ? NaN : sort([run.seconds for run in side_runs])[cld(end, 2)]
        for side_runs in runs
    ]
    for (side, side_runs, seconds) in zip(SIDES, runs, times)
        is_counted = COUNTS && task in (:POT, :DPOT) && !isnan(seconds)
        name = "$(first(splitext(basename(input)))) | $task"
        print_row(
            name,
            side,
            side_runs,
            seconds,
            first(times),
            is_counted ? counts_of(side, input, task) : nothing,
        )
    end
    flush(stdout)
    return first(times) ./ times
end

function main(cases::Vector{String})::Nothing
    println(
        "| Input | Task | Side | Time | Speed-up | Peak so far | Elimination | Share of tests | Tests | Insertions | Nodes |",
    )
    println("| --- | --- | --- | --: | --: | --: | --: | --: | --: | --: | --: |")
    results = map(cases) do case
        input, task = match(r"^(.*?)(?::(\w+))?$", case).captures
        Symbol(something(task, :POT)) => compare(String(input), Symbol(something(task, :POT)))
    end
    for task in unique(first.(results)), (number, side) in Iterators.drop(enumerate(SIDES), 1)
        ratios = filter(
            !isnan,
            [speed_ups[number] for (each, speed_ups) in results if each == task],
        )
        isempty(ratios) ||
            @printf(
                "\n%s, %s: a geometric mean of %.2fx\n",
                task,
                side,
                exp(sum(log, ratios) / length(ratios)),
            )
    end
    return nothing
end

main(isempty(ARGS) ? ["cyclic7", "katsura11", "eco11", "noon8"] : ARGS)
