# Every kind of call that the adapters take over, on the systems of the sweep, plain and accelerated. It prints
# the worst rows of each kind, by their share of the allowance: 1.25 times the plain time plus 0.5 ms. Rows that are
# over it, or slow, also go to standard error as they come.
#
#     julia adapters_sweep.jl

using Logging: Logging
import AlgebraicSolving as AS
import Groebner as GB

include("in_turns.jl")
include(joinpath(@__DIR__, "..", "test", "sweep_systems.jl"))

const MEBIBYTE = 1 << 20

struct Row
    kind::String
    name::String
    plain::Float64
    accelerated::Float64
    # What Julia allocates, beyond twice what it does for the plain call.
    extra_bytes::Int
end

share(row::Row)::Float64 = row.accelerated / (1.25 * row.plain + 0.0005)

function add_row!(
    call::Function,
    rows::Vector{Row},
    solver::Module,
    kind::String,
    name::String,
)::Nothing
    seconds = in_turns(call, solver; least = 0.0)
    # A collection can fall into any call, so a row that looks bad is timed again for longer.
    seconds[2] > seconds[1] + 0.0003 && (seconds = in_turns(call, solver; least = 0.02))
    ours = @allocated call()
    switch!(solver, false)
    extra = ours < 16MEBIBYTE ? 0 : ours - 2 * @allocated(call())
    row = last(push!(rows, Row(kind, name, seconds..., extra)))
    (share(row) > 1 || row.plain > 1) &&
        @printf(
            stderr,
            "%s, %s: %.3g ms plain, %.3g ms accelerated\n",
            kind,
            name,
            1000 * row.plain,
            1000 * row.accelerated,
        )
    return nothing
end

function groebner_rows!(rows::Vector{Row}, system::Sweep.System, package::Module)::Nothing
    F, field = Sweep.in_ring(package, system), system.prime == 0 ? ", QQ" : ""
    x = package.gens(parent(first(F)))
    add_row!(() -> GB.dimension(F), rows, GB, "dimension$field", system.name)
    for (name, order) in Sweep.orders(system)
        ordering, row = Sweep.groebners_ordering(GB, x, order), "$(system.name), $name"
        (ordering === nothing || Sweep.is_hard_for_groebner(system, name)) && continue
        add_row!(() -> GB.groebner(F; ordering), rows, GB, "groebner$field", row)
        name in ("degrevlex", "eliminate 1", "lex") &&
            !(system.is_middling && name != "degrevlex") ||
            continue
        add_row!(() -> GB.leading_ideal(F; ordering), rows, GB, "leading_ideal$field", row)
        system.prime == 0 && continue
        basis, dividend = GB.groebner(F; ordering), sum(x)^3
        add_row!(() -> GB.isgroebner(basis; ordering), rows, GB, "isgroebner", row)
        add_row!(() -> GB.isgroebner(F; ordering), rows, GB, "isgroebner", "$row, no basis")
        # A copy, whose zero keeps it from being known.
        add_row!(
            () -> GB.normalform([basis; fill(zero(x[1]), rand(1:99))], dividend; ordering),
            rows,
            GB,
            "normalform",
            row,
        )
    end
    return nothing
end

function msolve_rows!(rows::Vector{Row}, system::Sweep.System)::Nothing
    F, field = Sweep.in_ring(AS, system), system.prime == 0 ? ", QQ" : ""
    x = AS.gens(parent(first(F)))
    for (name, order) in Sweep.orders(system)
        is_hopeless = system.is_middling && system.prime == 0
        (name == "degrevlex" || startswith(name, "eliminate") && !is_hopeless) || continue
        eliminate = name == "degrevlex" ? 0 : length(last(first(order)))
        kind = eliminate == 0 ? "groebner_basis" : "eliminate"
        add_row!(
            () -> AS.groebner_basis(AS.Ideal(F); eliminate),
            rows,
            AS,
            kind * field,
            "$(system.name), $name",
        )
    end
    add_row!(() -> AS.saturate(F, x[1] - 1), rows, AS, "saturate$field", system.name)
    system.prime == 0 ||
        add_row!(() -> AS.normal_form(sum(x)^3, AS.Ideal(F)), rows, AS, "normal_form", system.name)
    return nothing
end

function print_kinds(rows::Vector{Row})::Nothing
    println(
        "| Call | Rows | Mean speed-up | Over the allowance | Worst row | Plain | Accelerated |",
    )
    println("| --- | --: | --: | --: | --- | --: | --: |")
    for kind in unique(row.kind for row in rows)
        own = filter(row -> row.kind == kind, rows)
        over = count(row -> share(row) > 1 || row.extra_bytes > 16MEBIBYTE, own)
        mean, worst = geometric_mean([row.plain / row.accelerated for row in own]),
            argmax(share, own)
        @printf(
            "| %s | %d | %.1fx | %d | %s | %.3g ms | %.3g ms |\n",
            kind,
            length(own),
            mean,
            over,
            worst.name,
            1000 * worst.plain,
            1000 * worst.accelerated,
        )
    end
    return nothing
end

function main()::Nothing
    Logging.disable_logging(Logging.Warn)
    rows, systems = Row[], Sweep.systems()
    rational = Sweep.over_rationals.(filter(system -> !endswith(system.name, "/2"), systems))
    for (number, system) in enumerate([systems; rational])
        groebner_rows!(rows, system, isodd(number) ? GB.Nemo : GB.AbstractAlgebra)
        msolve_rows!(rows, system)
    end
    return print_kinds(rows)
end

main()
