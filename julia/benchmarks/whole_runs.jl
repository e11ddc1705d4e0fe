# Whole calls of the AlgebraicSolving that is installed, with the adapter and without.
#
#     julia whole_runs.jl [INPUT:TASK]...
#
# A task is POT, DPOT or decomposition, on a file of msolve's or a system such as cyclic7; the last two
# homogenise it. Or it is dimension or hilbert_series, on a 4ti2 file.
#
# `MDD_PEERS` lists what to compare with, between colons: `plain`, an environment with another version
# of AlgebraicSolving, or the `julia` folder of another checkout. Each side has a process of its own, so
# that a plain one never sees the adapter's methods. They take turns, and each time is a median.

using Distributed, MonomialDiagrams, Printf

const ROUNDS = parse(Int, get(ENV, "MDD_ROUNDS", "3"))
const LIMIT = parse(Float64, get(ENV, "MDD_SECONDS", "120"))
const SIDES = ["accelerated"; split(get(ENV, "MDD_PEERS", "plain"), ':'; keepempty = false)]
const DEFAULT = [
    "$name:$order"
    for order in (:POT, :DPOT)
    for name in split("cyclic7 katsura11 eco11 noon8 reimer6")
]

function start_worker(side::AbstractString)::Int
    project = isdir(side) ? side : Base.active_project()
    worker = only(addprocs(1; exeflags = "--project=$project"))
    evaluate(code::Expr) = remotecall_wait(Core.eval, worker, Main, code)
    # The solver of this environment, for a checkout that has none.
    evaluate(:(append!(LOAD_PATH, $(Base.load_path()))))
    evaluate(:(include($(joinpath(@__DIR__, "timed_run.jl")))))
    if side == "accelerated" || isfile(joinpath(side, "src", "MonomialDiagrams.jl"))
        evaluate(:(using MonomialDiagrams; MonomialDiagrams.accelerate!(AlgebraicSolving)))
    end
    return worker
end

const WORKERS = start_worker.(SIDES)

# A run that passes the limit gives nothing, and its worker is replaced.
function run_on(side::Int, input::String, task::Symbol; is_warm_up::Bool = false)::Union{
    NamedTuple,
    Nothing,
}
    pid = remotecall_fetch(getpid, WORKERS[side])
    timer = Timer(_ -> run(`kill -9 $pid`), is_warm_up ? 1000 : LIMIT)
    try
        call = :(timed_run($input, $(QuoteNode(task)), $is_warm_up))
        return remotecall_fetch(Core.eval, WORKERS[side], Main, call)
    catch cause
        cause isa ProcessExitedException || rethrow()
        WORKERS[side] = start_worker(SIDES[side])
        return nothing
    finally
        close(timer)
    end
end

median(runs::Vector, field::Symbol)::Float64 = sort(getfield.(runs, field))[cld(end, 2)]

# For each peer, how many times as long it takes: in all, and outside linear algebra.
function compare(input::String, task::Symbol)::Vector{Vector{Float64}}
    runs = [[] for _ in SIDES]
    foreach(side -> run_on(side, input, task; is_warm_up = true), eachindex(SIDES))
    for _ in 1:ROUNDS, side in eachindex(SIDES)
        nothing in runs[side] || nothing in runs[1] || push!(runs[side], run_on(side, input, task))
    end
    digests = [run.digest for own in runs for run in own if run !== nothing]
    all(digest -> digest == first(digests), digests) || error("$input differs")
    has_ended = [!isempty(own) && !(nothing in own) for own in runs]
    times = [
        ended ? median.(Ref(own), [:seconds, :symbolic]) : [NaN, NaN]
        for (own, ended) in zip(runs, has_ended)
    ]
    for (side, own, (whole, symbolic)) in zip(SIDES, runs, times)
        isempty(own) && continue
        print("| ", first(splitext(basename(input))), " | ", task, " | ", side, " | ")
        isnan(whole) ?
            println("over $LIMIT s | | | | |") :
            @printf(
                "%.3g s | %.0f%% | %d MiB | %.2fx | %.2fx |\n",
                whole,
                100 * symbolic / whole,
                last(own).peak >> 20,
                whole / times[1][1],
                symbolic / times[1][2],
            )
    end
    if has_ended[1] && !isempty(runs[1][1].leading)
        nodes = MonomialDiagrams.sizes(MonomialIdeal(runs[1][1].leading)).nodes
        println("| | | $(runs[1][1].insertions) insertions, $nodes nodes | | | | | |")
    end
    flush(stdout)
    return [own ./ times[1] for own in times[2:end]]
end

function main(cases::Vector)::Nothing
    println(
        "| Input | Task | Side | Whole | Symbolic | Peak so far | Whole, against ours | Symbolic, against ours |",
    )
    println("| --- | --- | --- | --: | --: | --: | --: | --: |")
    results = [
        task => compare(String(input), Symbol(task))
        for (input, task) in rsplit.(cases, ':'; limit = 2)
    ]
    for task in unique(first.(results)), (peer, name) in enumerate(SIDES[2:end])
        ratios = [own[peer] for (each, own) in results if each == task && !isnan(own[peer][1])]
        isempty(ratios) && continue
        means = exp.(sum(own -> log.(own), ratios) / length(ratios))
        @printf(
            "\n%s, %s: geometric means of %.2fx, and %.2fx outside linear algebra\n",
            task,
            name,
            means...,
        )
    end
    return nothing
end

main(isempty(ARGS) ? DEFAULT : ARGS)
