# One Betti table within the default limits, with the rise in the peak of resident memory.
#
#     julia largest_tables.jl IDEAL.4ti2 | VERTICES
#
# A number stands for a seeded random graph with 30% of the edges.

using Random: MersenneTwister, shuffle!

include("peers.jl")

function random_graph(n::Int)::MonomialIdeal
    edges = [[Int(v == a || v == b) for v in 1:n] for a in 1:n for b in 1:(a - 1)]
    return MonomialIdeal(shuffle!(MersenneTwister(1), edges)[1:round(Int, 0.3length(edges))])
end

function measure(input::String)::Nothing
    vertices = tryparse(Int, input)
    name, I = vertices === nothing ?
        (name_of(input), read_ideal(input)) :
        ("graph on $vertices vertices", random_graph(vertices))
    MD.betti_numbers(random_graph(5))
    before = Sys.maxrss()
    seconds, _ = ours(() -> MD.betti_numbers(I))
    time = isinf(seconds) ? "refused" : @sprintf("%.1f s", seconds)
    return println("| $name | $time | $((Sys.maxrss() - before) >> 20) MiB |")
end

measure(only(ARGS))
