# Whole `groebner` calls of the Groebner.jl that is installed, without and with the adapter.
#
#     julia groebner_runs.jl SYSTEM.ms...
#
# Each side has a process of its own, so that the plain one never sees the adapter's methods. After a
# warm-up they take turns, and each time is a median. Short calls are repeated for 0.2 s.

using Distributed, Printf

const ROUNDS = parse(Int, get(ENV, "MDD_ROUNDS", "3"))
const WORKERS = addprocs(2; exeflags = "--project=$(Base.active_project())")

@everywhere WORKERS begin
    using Groebner, MonomialDiagrams
    include(joinpath($(@__DIR__), "..", "examples", "signature_basis", "polynomials.jl"))
    include(joinpath($(@__DIR__), "..", "examples", "signature_basis", "msolve.jl"))
    include(joinpath($(@__DIR__), "timed_groebner.jl"))
end
@everywhere [last(WORKERS)] MonomialDiagrams.accelerate!(Groebner)

function compare(path::String)::Nothing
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
        first(splitext(basename(path))),
        before,
        after,
        before / after,
    )
    return flush(stdout)
end

println("| System | Plain | Accelerated | Speed-up |\n| --- | --: | --: | --: |")
foreach(compare, ARGS)
