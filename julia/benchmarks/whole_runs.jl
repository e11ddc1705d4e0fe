# The paper's Table 1, for the AlgebraicSolving that is installed, without and with the adapter.
#
#     julia whole_runs.jl [NAME:ORDER]...        for example cyclic7:POT or katsura11:DPOT
#
# Each side has a process of its own, so that the plain one never sees the adapter's methods. They
# take turns, and each time is a median. Under DPOT, the system is homogenised.

using Distributed, Printf

const ROUNDS = parse(Int, get(ENV, "MDD_ROUNDS", "3"))
const DEFAULT = split(
    "katsura12:POT eco11:POT noon9:POT cyclic8:POT cyclic7:DPOT katsura11:DPOT noon8:DPOT",
)

const PLAIN, ACCELERATED = addprocs(2; exeflags = "--project=$(Base.active_project())")

@everywhere [PLAIN, ACCELERATED] include($(joinpath(@__DIR__, "timed_run.jl")))
@everywhere [ACCELERATED] MonomialDiagrams.accelerate!(
    AlgebraicSolving;
    report = counts -> (COUNTS[] = counts),
)

function run_on(worker::Int, name::String, order::Symbol; degbound::Int = 0)::NamedTuple
    return remotecall_fetch(
        Core.eval,
        worker,
        Main,
        :(timed_run($name, $(QuoteNode(order)), $degbound)),
    )
end

median_run(runs::Tuple)::NamedTuple = sort(collect(runs); by = run -> run.seconds)[cld(end, 2)]

function compare(name::String, order::Symbol)::Float64
    # The first degrees compile the code for this number of variables.
    foreach(worker -> run_on(worker, name, order; degbound = 5), (PLAIN, ACCELERATED))
    rounds = [(run_on(PLAIN, name, order), run_on(ACCELERATED, name, order)) for _ in 1:ROUNDS]
    all(runs -> runs[1].digest == runs[2].digest, rounds) || error("the bases of $name differ")
    before, after = median_run.(zip(rounds...))
    speed_up = before.seconds / after.seconds
    print("| $name | $order ")
    foreach(
        run -> @printf("| %.2f s | %.0f%% ", run.seconds, 100 * run.symbolic / run.seconds),
        (before, after),
    )
    @printf("| %.1f M | %d | %d ", after.answered / 1.0e6, after.insertions, after.nodes)
    @printf("| %.2fx | %.2fx |\n", speed_up, before.symbolic / after.symbolic)
    flush(stdout)
    return speed_up
end

function main(cases::Vector)::Nothing
    println(
        "| System | Order | Time | Symbolic | Accelerated | Symbolic | Tests | Insertions | Nodes | Speed-up | Symbolic |",
    )
    println("| --- | --- ", "| --: "^9, "|")
    results = [
        Symbol(order) => compare(String(name), Symbol(order))
        for (name, order) in split.(cases, ':')
    ]
    for order in unique(first.(results))
        ratios = [ratio for (each, ratio) in results if each === order]
        @printf("\nGeometric mean under %s: %.2fx\n", order, prod(ratios)^(1 / length(ratios)))
    end
    return nothing
end

main(isempty(ARGS) ? DEFAULT : ARGS)
