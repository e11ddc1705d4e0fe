# What a second thread costs on the small systems of the sweep, in every order, exact and randomised.
#
#     julia threads_sweep.jl
#
# It prints the rows that lose most. Each time is the median of short rounds, in which the sides take turns.

import MonomialDiagrams as MD

include("in_turns.jl")
include(joinpath(@__DIR__, "..", "test", "sweep_systems.jl"))

const ROUND_SECONDS = 0.002

struct Row
    name::String
    alone::Float64
    threaded::Float64
end

gain(row::Row)::Float64 = row.alone / row.threaded

function timed_row(solve::Function, name::String, rounds::Int)::Row
    seconds = [seconds_of(() -> solve(threads), ROUND_SECONDS) for threads in 1:2, _ in 1:rounds]
    return Row(name, median(seconds[1, :]), median(seconds[2, :]))
end

function add_rows!(rows::Vector{Row}, system::Sweep.System)::Nothing
    polynomials, characteristic = Sweep.term_lists(system), system.prime
    for (order_name, order) in Sweep.orders(system), randomised in (false, true)
        name = "$(system.name), $order_name, $(randomised ? "randomised" : "exact")"
        solve(threads::Int)::Any = MD.groebner_basis(
            polynomials;
            characteristic,
            order,
            randomised,
            threads,
        )
        solve(1) == solve(2) || error("the results differ on $name")
        row = timed_row(solve, name, ROUNDS)
        # A collection can fall into any call, so a row that looks bad is timed again for longer.
        push!(rows, gain(row) < 0.95 ? timed_row(solve, name, 10ROUNDS) : row)
    end
    return nothing
end

function main()::Nothing
    rows = Row[]
    foreach(system -> add_rows!(rows, system), Sweep.systems())
    sort!(rows; by = gain)
    @printf("%d rows gain %.2fx in the mean\n", length(rows), geometric_mean(gain.(rows)))
    for row in first(rows, 10)
        @printf("| %s | %.3g ms | %.2fx |\n", row.name, 1000 * row.alone, gain(row))
    end
    return nothing
end

main()
