# Whole processes of c_examples/solve.c and of msolve, which both compute the reduced basis and print little.
#
#     julia against_msolve.jl SOLVE MSOLVE SYSTEM.ms...
#
# The first two arguments are the programs. `MDD_PRIME` moves a classical system to another field. With
# `MDD_THREADS`, ours on that many threads is a third side. With `MDD_ORDER=lex`, ours is
# a lex basis and msolve's a parametrisation. They take turns, and each time is a median.

using Printf

include("input_files.jl")

const ROUNDS = parse(Int, get(ENV, "MDD_ROUNDS", "3"))

function write_system(io::IO, system::InputFiles.System{N})::Nothing where {N}
    term((m, c)::Pair)::String = join([c; ["x$v^$e" for (v, e) in enumerate(m) if e > 0]], '*')
    println(io, join(("x$v" for v in 1:N), ','), '\n', system.prime)
    println(io, join((join(term.(f), '+') for f in system.polynomials), ",\n"))
    return close(io)
end

# The seconds and the peak MiB of a process. GNU time gives the second.
function measured(command::Cmd)::Tuple{Float64, Float64}
    return mktemp() do path, _
        seconds = @elapsed run(pipeline(`time -f %M -o $path $command`; stdout = devnull))
        seconds, parse(Int, read(path, String)) / 1024
    end
end

function compare(solve::String, msolve::String, path::String)::Float64
    file, io = mktemp()
    is_rational = strip(readlines(path)[2]) == "0"
    is_rational ? (write(io, read(path)); close(io)) : write_system(io, InputFiles.load(path))
    block, order = InputFiles.eliminated(path), get(ENV, "MDD_ORDER", "degrevlex")
    ours = `$solve --counts --randomised --eliminate $block --order $order`
    # With `-g 1`, msolve would lift nothing.
    wanted = order == "lex" ? `-P 2` : is_rational ? `-g 2` : `-g 1`
    sides = [`$ours $file`, `$msolve $wanted -l 44 -t 1 -e $block -f $file`]
    haskey(ENV, "MDD_THREADS") && push!(sides, `$ours --threads $(ENV["MDD_THREADS"]) $file`)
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
