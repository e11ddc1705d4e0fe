# What threads gain in whole processes of c_examples/solve.c, beside what as many separate processes gain.
#
#     julia threads.jl SOLVE SYSTEM.ms...
#
# `MDD_THREADS` is 2 by default, and `MDD_PRIME` moves a classical system to another field. The sides take turns, and
# each time is a median. The serial share is the one with which Amdahl's law gives the gain of the threads, where the
# rest of the work gains as the processes do. So it includes waiting, and work that only threads do.

using Printf

include("input_files.jl")

const ROUNDS = parse(Int, get(ENV, "MDD_ROUNDS", "3"))
const THREADS = parse(Int, get(ENV, "MDD_THREADS", "2"))

function seconds(command::Cmd, copies::Int)::Float64
    start()::Base.Process = run(pipeline(command; stdout = devnull); wait = false)
    return @elapsed all(success, [start() for _ in 1:copies]) || error("$command has failed")
end

function compare(solve::String, path::String, flags::Cmd)::Nothing
    file = InputFiles.moved_file(path)
    command(threads::Int)::Cmd = `$solve --counts $flags --threads $threads $file`
    sides = ((command(1), 1), (command(THREADS), 1), (command(1), THREADS))
    rounds = [[seconds(side...) for side in sides] for _ in 1:ROUNDS]
    alone, threaded, apart = (sort(getindex.(rounds, side))[cld(end, 2)] for side in 1:3)
    gain, limit = alone / threaded, THREADS * alone / apart
    share = max(0, (1 / gain - 1 / limit) / (1 - 1 / limit))
    name, kind = first(splitext(basename(path))), isempty(flags.exec) ? "exact" : "randomised"
    @printf(
        "| %s | %s | %.3g s | %.2fx | %.2fx | %.2f | %.0f%% | %.1fx |\n",
        name,
        kind,
        alone,
        gain,
        limit,
        gain / limit,
        100share,
        1 / (share + (1 - share) / 16),
    )
    return flush(stdout)
end

println(
    "| System | Elimination | One thread | Threads | Processes | Their ratio | Serial share | Expected on 16 |",
)
for path in ARGS[2:end], flags in (``, `--randomised`)
    compare(ARGS[1], path, flags)
end
