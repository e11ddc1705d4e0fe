# Betti tables beside Macaulay2, and integral closures beside Normaliz on one thread. Seeded random
# ideals come first, and are only checked.
#
#     julia resolutions.jl IDEAL.4ti2... --closures IDEAL.4ti2...

using Random: MersenneTwister

include("peers.jl")

const M2_TABLE = "demark(\" \", apply(sort apply(pairs v, p -> {p#0#0, p#0#2, p#1}), e -> demark(\":\", e / toString)))"

table_text(table::MD.BettiTable)::String = join(("$i:$j:$count" for ((i, j), count) in table), " ")
closure_text(monomials::Any)::String = string(hash(sort(collect(monomials))))

# The faster of the dual and the primal algorithm. Its time includes reading and writing.
function peer_closure(I::MonomialIdeal)::Outcome
    n, project, best = MD.nvars(I), joinpath(mktempdir(), "newton"), NO_ANSWER
    vertices = join((join([m; 1], " ") for m in MD.generators(I)), "\n")
    orthant = join((join(Int.((1:n) .== v), " ") for v in 1:n), "\n")
    write(
        "$project.in",
        "amb_space $n\nvertices $(length(MD.generators(I)))\n$vertices\ncone $n\n$orthant\nModuleGenerators\n",
    )
    for algorithm in ("--PrimalMode", "--DualMode")
        limit = min(SECONDS, first(best) + 0.1)
        run = @timed success(`timeout -s KILL $limit normaliz -x=1 $algorithm $project`)
        run.value || continue
        block = match(r"module generators:\n((?:.+\n)*)", read("$project.out", String))[1]
        points = [parse.(Int, split(line))[1:n] for line in split(block, '\n'; keepempty = false)]
        best = min(best, (run.time, closure_text(points)))
    end
    return best
end

function check_random_ideals(count::Int)::Nothing
    rng = MersenneTwister(1)
    ideals = map(1:count) do round
        n, exponents = isodd(round) ? (rand(rng, 6:11), (0, 0, 1)) : (rand(rng, 2:5), 0:6)
        monomials = filter(m -> sum(m) > 2, [rand(rng, exponents, n) for _ in 1:rand(rng, 3:25)])
        MonomialIdeal([monomials; [ones(Int, n)]])
    end
    for I in ideals
        closure_text(MD.generators(MD.integral_closure(I))) == last(peer_closure(I)) ||
            error("the closure of $I")
    end
    cases = [(I, p) for I in ideals for p in (0, 2, 32003)]
    lines = map(cases) do (I, p)
        ring = "R = $(p == 0 ? "QQ" : "ZZ/$p")[Variables => $(MD.nvars(I))];"
        "$ring v = betti res monomialIdeal {$(products(I, v -> "R_$(v - 1)"))}; all' = append(all', $M2_TABLE);"
    end
    script = "all' = {};\n$(join(lines, "\n"))\nprint(\"RESULT 0 \" | demark(\",\", all'));\n"
    tables = [table_text(MD.betti_numbers(I; characteristic = p)) for (I, p) in cases]
    split(last(run_script(`M2 --script`, script, 600.0)), ',') == tables ||
        error("a Betti table differs")
    println("Macaulay2 agrees on $(length(tables)) tables, and Normaliz on $count closures.")
    return nothing
end

function compare(
    title::String,
    paths::Vector{String},
    call::Function,
    digest::Function,
    peer::Function,
)::Nothing
    println("\n| Ideal | $title | Peer | Ratio |\n| --- | --: | --: | --: |")
    ratios = Float64[]
    for path in paths
        I = read_ideal(path)
        (seconds, result), (theirs, expected) = ours(() -> call(I), digest), peer(I)
        isinf(seconds + theirs) || result == expected || error("the results for $path differ")
        0.01 < theirs < Inf && push!(ratios, theirs / seconds)
        ratio = isinf(theirs) ? "" : @sprintf("%.0fx", theirs / seconds)
        println("| $(name_of(path)) | $(format_time(seconds)) | $(format_time(theirs)) | $ratio |")
        flush(stdout)
    end
    return @printf(
        "\nGeometric mean, where the peer needs over 10 ms: %.0fx\n",
        geometric_mean(ratios),
    )
end

check_random_ideals(100)
const SPLIT = something(findfirst(==("--closures"), ARGS), length(ARGS) + 1)
compare(
    "`betti_numbers`",
    ARGS[1:(SPLIT - 1)],
    I -> MD.betti_numbers(I; characteristic = 32003),
    table_text,
    I -> peer_table(I, M2_TABLE),
)
compare(
    "`integral_closure`",
    ARGS[(SPLIT + 1):end],
    MD.integral_closure,
    closure_text ∘ MD.generators,
    peer_closure,
)
