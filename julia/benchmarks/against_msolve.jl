# Whole processes of c_examples/solve.c and of msolve, which both compute the reduced basis and print little.
#
#     julia against_msolve.jl SOLVE MSOLVE SYSTEM.ms...
#
# The first two arguments are the programs. `MDD_PRIME` moves a classical system to another field. With
# `MDD_ORDER=lex`, ours is a lex basis and msolve's a parametrisation. They take turns, and each time is a median.

using Printf

include("input_files.jl")

const ROUNDS = parse(Int, get(ENV, "MDD_ROUNDS", "3"))

# The seconds and the peak MiB of a process. GNU time gives the second.
function measured(command::Cmd)::Tuple{Float64, Float64}
    return mktemp() do path, _
        seconds = @elapsed run(pipeline(`time -f %M -o $path $command`; stdout = devnull))
        seconds, parse(Int, read(path, String)) / 1024
    end
end

function compare(solve::String, msolve::String, path::String)::Float64
    file, is_rational = InputFiles.moved_file(path), InputFiles.is_rational(path)
    block, order = InputFiles.eliminated(path), get(ENV, "MDD_ORDER", "degrevlex")
    ours = `$solve --counts --randomised --eliminate $block --order $order`
    # With `-g 1`, msolve would lift nothing.
    wanted = order == "lex" ? `-P 2` : is_rational ? `-g 2` : `-g 1`
    sides = [`$ours $file`, `$msolve $wanted -l 44 -t 1 -e $block -f $file`]
    rounds = [measured.(sides) for _ in 1:ROUNDS]
    medians = [sort(getindex.(rounds, side))[cld(end, 2)] for side in eachindex(sides)]
    print("| ", first(splitext(basename(path))))
    foreach(((seconds, peak),) -> @printf(" | %.3g s, %.0f MiB", seconds, peak), medians)
    @printf(" | %.2fx |\n", medians[2][1] / medians[1][1])
    flush(stdout)
    return medians[2][1] / medians[1][1]
end

ratios = [compare(ARGS[1], ARGS[2], path) for path in ARGS[3:end]]
@printf("\nA geometric mean of %.2fx\n", exp(sum(log, ratios) / length(ratios)))
