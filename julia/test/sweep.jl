# Every call on bases, on the systems of the sweep. Singular checks the results, and limits bound their cost.

isdefined(Main, :Sweep) || include("sweep_systems.jl")

# A step is about a nanosecond.
budget(system) = (
    memory_limit = 32 << 20,
    work_limit = system.is_middling || system.prime == 0 ? 2.0e9 : 1.0e8,
)

# Singular has no blocks of scattered variables, but takes any rows of weights.
function singular_ordering(order, n)
    unit(v, sign = 1) = sign .* (1:n .== v)
    rows(kind, values) = kind === :weights ?
        [values] :
        kind === :lex ?
            unit.(values) :
            [[sum(unit, values)]; kind === :deglex ? unit.(values) : unit.(reverse(values), -1)]
    return "($(join("a($(join(row, ','))), " for block in order for row in rows(block...)))lp)"
end

singular_ideal(polynomials) = "ideal(0$(join(", " * Sweep.text(f) for f in polynomials)))"

# Singular only checks our bases. Computing them can take it hours.
const SINGULAR_PRELUDE = """
LIB "elim.lib"; option(redSB); option(redTail); option(noredefine);
proc is_inside(ideal a, ideal b) { return(size(reduce(a, std(b))) == 0); }
proc is_same(ideal a, ideal b) { return(is_inside(a, b) && is_inside(b, a)); }
proc is_reduced(ideal given) {
  ideal g = simplify(given, 2); ideal s = simplify(std(g), 1);
  return(size(s) == size(g) && matrix(sort(s)[1]) == matrix(g));
}
"""

# Singular's lines on a system, each of which prints a name with 1 or 0.
function sweep_checks(io, system)
    n, options = system.nvars, (characteristic = system.prime, budget(system)...)
    polynomials, limits = Sweep.term_lists(system), budget(system)
    ring(name, ordering) = println(
        io,
        "ring $name = $(system.prime), ($(join(["x$v" for v in 1:n], ','))), $ordering;",
    )
    report(name, condition) = println(io, "\"$(system.name), $name:\", $condition;")
    ring("graded", "dp")
    println(io, "ideal input = $(singular_ideal(polynomials)); ideal known = std(input);")
    graded = MD.groebner_basis(polynomials; options...)
    is_finite, rng = MD.is_artinian(MD.leading_ideal(graded)), Xoshiro(n)
    dividend, factor = collect(Sweep.sparse(rng, n, 0:5, 6)), collect(Sweep.sparse(rng, n, 0:1, 3))
    report(
        "normal form",
        "$(Sweep.text(MD.normal_form(dividend, graded; limits...))) == reduce($(Sweep.text(dividend)), known)",
    )
    @test MD.ideal_membership(polynomials, graded; limits...)
    for (name, order) in Sweep.orders(system)
        G = MD.groebner_basis(polynomials; order, options...)
        # Singular takes minutes over a middling curve or surface in blocks. It has checked `graded`.
        if is_finite || !system.is_middling || name == "degrevlex"
            ring("ordered", singular_ordering(order, n))
            println(io, "ideal found = $(singular_ideal(G));")
            report("$name, reduced", "is_reduced(found)")
            println(io, "found = std(found);")
            report("$name, no smaller", "size(reduce(imap(graded, known), found)) == 0")
            println(io, "int solutions = vdim(found); setring graded;")
            report(
                "$name, no larger",
                is_finite ?
                    "solutions == vdim(known)" :
                    "size(reduce(imap(ordered, found), known)) == 0",
            )
        else
            @test MD.ideal_membership(G, graded) && MD.ideal_membership(graded, G)
        end
        @test MD.leading_ideal(G) == MonomialIdeal(n, first.(first.(G)))
        if startswith(name, "eliminate")
            variables = last(first(order))
            @test MD.eliminate(polynomials, variables; options...) ==
                filter(f -> iszero(first(f[1])[variables]), G)
        end
        system.prime == 0 && continue
        @test MD.change_order(graded, order; limits...) ==
            G ==
            MD.groebner_basis(polynomials; order, randomised = true, options...)
        trace, learnt = MD.learn(polynomials; order, options...)
        @test MD.replay(trace, polynomials; options...) == learnt == G
        system.is_middling || @test MD.is_groebner_basis(G; limits...)
    end
    (system.prime == 0 || system.is_middling) && return nothing
    by = "ideal($(Sweep.text(factor)))"
    report(
        "colon",
        "is_same($(singular_ideal(MD.colon(polynomials, factor; options...))), quotient(input, $by))",
    )
    report(
        "saturation",
        "is_same($(singular_ideal(MD.saturation(polynomials, factor; options...))), sat(input, $by)[1])",
    )
    is_finite || return nothing
    powers = [
        [zeros(Int, n - 1); degree - 1] => c
        for (degree, c) in enumerate(MD.minimal_polynomial([(1:n .== n) .+ 0 => 1], graded))
    ]
    report(
        "minimal polynomial",
        "is_same($(singular_ideal([powers])), eliminate(known, $(join(["x$v" for v in 1:(n - 1)], '*'))))",
    )
    return nothing
end

if Sys.which("Singular") === nothing
    skip("the sweep", "Singular is not installed")
else
    @testset "the sweep" begin
        systems, script = Sweep.systems(), IOBuffer()
        rational = [
            Sweep.over_rationals(system)
            for system in systems
            if !system.is_middling && system.nvars < 4 && !endswith(system.name, "/2")
        ]
        println(script, SINGULAR_PRELUDE)
        foreach(system -> sweep_checks(script, system), [systems; rational])
        text = String(take!(script))
        lines = readlines(pipeline(`Singular -q -t`; stdin = IOBuffer(text * "quit;")))
        filter!(!startswith("// **"), lines)
        @test filter(!endswith(": 1"), lines) == []
        @test length(lines) == count("\n\"", text) > 2000
    end
end
