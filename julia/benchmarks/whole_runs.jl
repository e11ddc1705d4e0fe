# Whole calls of the AlgebraicSolving that is installed, without and with the adapter.
#
#     julia whole_runs.jl [INPUT:TASK]...
#
# A task is POT, DPOT or decomposition, on a system such as cyclic7; the last two homogenise it. Or it
# is dimension or hilbert_series, on a 4ti2 file. Each side has a process of its own, so that the
# plain one never sees the adapter's methods. They take turns, and each time is a median. Under POT and
# DPOT, both get the equations in the order that is better for the plain side: as given, or by degree.

using Distributed, Printf

const ROUNDS = parse(Int, get(ENV, "MDD_ROUNDS", "3"))
const LIMIT = parse(Float64, get(ENV, "MDD_SECONDS", "120"))
const DEFAULT = [
    "$name:$order"
    for order in (:POT, :DPOT)
    for name in split("cyclic7 katsura11 eco11 noon8 reimer6")
]

function start_worker(is_accelerated::Bool)::Int
    worker = only(addprocs(1; exeflags = "--project=$(Base.active_project())"))
    evaluate(code::Expr) = remotecall_wait(Core.eval, worker, Main, code)
    evaluate(:(include($(joinpath(@__DIR__, "timed_run.jl")))))
    is_accelerated &&
        evaluate(:(using MonomialDiagrams; MonomialDiagrams.accelerate!(AlgebraicSolving)))
    return worker
end

const WORKERS = start_worker.([false, true])

# A run that passes the limit gets no digest, and its worker is replaced.
function run_on(
    side::Int,
    input::String,
    task::Symbol,
    is_sorted::Bool;
    is_warm_up::Bool = false,
)::NamedTuple
    pid = remotecall_fetch(getpid, WORKERS[side])
    timer = Timer(_ -> run(`kill -9 $pid`), is_warm_up ? 1000 : LIMIT)
    try
        return remotecall_fetch(
            Core.eval,
            WORKERS[side],
            Main,
            :(timed_run($input, $(QuoteNode(task)), $is_sorted, $is_warm_up)),
        )
    catch cause
        cause isa ProcessExitedException || rethrow()
        WORKERS[side] = start_worker(side == 2)
        return (seconds = LIMIT, digest = nothing)
    finally
        close(timer)
    end
end

function compare(input::String, task::Symbol)::Float64
    foreach(side -> run_on(side, input, task, false; is_warm_up = true), 1:2)
    is_sorted = task in (:POT, :DPOT) &&
        run_on(1, input, task, true).seconds < run_on(1, input, task, false).seconds
    rounds = []
    while length(rounds) < ROUNDS && all(runs -> runs[1].digest !== nothing, rounds)
        push!(rounds, (run_on(1, input, task, is_sorted), run_on(2, input, task, is_sorted)))
    end
    all(runs -> runs[1].digest in (runs[2].digest, nothing), rounds) || error("$input differs")
    before, after = (sort([runs[side].seconds for runs in rounds])[cld(end, 2)] for side in 1:2)
    over = before == LIMIT ? "over " : ""
    name = first(splitext(basename(input)))
    @printf(
        "| %s | %s | %s%.3g s | %.3g s | %s%.2fx |\n",
        name,
        task,
        over,
        before,
        after,
        over,
        before / after,
    )
    flush(stdout)
    return before / after
end

function main(cases::Vector)::Nothing
    println("| Input | Task | Plain | Accelerated | Speed-up |\n| --- | --- | --: | --: | --: |")
    results = [
        task => compare(String(input), Symbol(task))
        for (input, task) in rsplit.(cases, ':'; limit = 2)
    ]
    for task in unique([first.(results); "all"])
        ratios = [ratio for (each, ratio) in results if task in (each, "all")]
        @printf("\nGeometric mean of %s: %.2fx\n", task, exp(sum(log, ratios) / length(ratios)))
    end
    return nothing
end

main(isempty(ARGS) ? DEFAULT : ARGS)
