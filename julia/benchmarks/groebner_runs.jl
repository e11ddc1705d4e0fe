# Whole `groebner` calls of the Groebner.jl that is installed, without and with the adapter.
#
#     julia groebner_runs.jl SYSTEM.ms[:COPIES]...
#
# Copies of a system are in disjoint variables. With `MDD_BASELINE` set to the `julia` folder of another
# checkout, the first side has that one's adapter. `MDD_PRIME` moves a classical system to another field.
#
# Each side has a process of its own, so that the plain one never sees the adapter's methods. After a
# warm-up they take turns, and each time is a median. Short calls are repeated for 0.2 s.

using Distributed, Printf

const ROUNDS = parse(Int, get(ENV, "MDD_ROUNDS", "3"))
const BASELINE = get(ENV, "MDD_BASELINE", "")
const WORKERS = addprocs(2; exeflags = "--project=$(Base.active_project())")

isempty(BASELINE) ||
    @everywhere [first(WORKERS)] (delete!(ENV, "MDD_LIBRARY"); pushfirst!(LOAD_PATH, $BASELINE))

@everywhere WORKERS begin
    using Groebner
    include(joinpath($(@__DIR__), "input_files.jl"))
    include(joinpath($(@__DIR__), "timed_groebner.jl"))
end
@everywhere WORKERS[(isempty(BASELINE) ? 2 : 1):2] begin
    using MonomialDiagrams
    MonomialDiagrams.accelerate!(Groebner)
end

function compare(path::String)::Float64
    run_on(worker::Int, is_warm_up::Bool)::Tuple = remotecall_fetch(
        Core.eval,
        worker,
        Main,
        :(timed_groebner($path, $is_warm_up)),
    )
    run_on.(WORKERS, true)
    rounds = [run_on.(WORKERS, false) for _ in 1:ROUNDS]
    all(runs -> last(runs[1]) == last(runs[2]), rounds) || error("the bases of $path differ")
    before, after = (sort([first(runs[side]) for runs in rounds])[cld(end, 2)] for side in 1:2)
    @printf(
        "| %s | %.3g s | %.3g s | %.2fx |\n",
        replace(basename(path), ".ms" => ""),
        before,
        after,
        before / after,
    )
    flush(stdout)
    return before / after
end

println("| System | Plain | Accelerated | Speed-up |\n| --- | --: | --: | --: |")
@printf("\nA geometric mean of %.2fx\n", exp(sum(log ∘ compare, ARGS) / length(ARGS)))
