include(joinpath(@__DIR__, "..", "benchmarks", "systems.jl"))

const AS = AlgebraicSolving

# The terms, since polynomials of different rings do not compare.
basis_of(name, order) = string.(AS.sig_groebner_basis(Systems.load(name, order); mod_ord = order))

# The result with the adapter, and the counts of its computations.
function accelerated(compute; options...)
    reports = []
    MD.accelerate!(AS; report = report -> push!(reports, report), options...)
    try
        return Base.invokelatest(compute), reports
    finally
        MD.decelerate!(AS)
    end
end

const SMALL = ("cyclic6", "katsura8", "eco8")
const SYSTEMS = split(get(ENV, "MDD_ADAPTER_SYSTEMS", join(SMALL, " ")))
const EXPECTED = Dict(
    (name, order) => basis_of(name, order)
    for name in String.(SYSTEMS ∪ SMALL), order in (:POT, :DPOT)
)

@testset "$name under $order" for ((name, order), expected) in EXPECTED
    sizes = Set()
    for check in (false, true), run in (false, true)
        result, (report,) = accelerated(() -> basis_of(name, order); check, run)
        @test result == expected
        @test report.tests.rewriter > 0 && report.seconds === nothing
        @test report.answered > 0 && report.deferred == 0 && (report.matrices > 0) == run
        push!(sizes, (report.insertions, report.nodes))
    end
    @test length(sizes) == 1
end

@testset "criteria one by one, and off" begin
    none = (syzygy = false, koszul = false, rewriter = false, diagram = false)
    for criterion in keys(none), order in (:POT, :DPOT)
        result, (report,) = accelerated(
            () -> basis_of("cyclic6", order);
            none...,
            criterion => true,
        )
        is_unused = criterion == :diagram && !MD.AlgebraicSolvingAdapter.has_diagrams(AS) ||
            (criterion, order) == (:koszul, :POT) && MD.AlgebraicSolvingAdapter.has_diagrams(AS)
        @test result == EXPECTED["cyclic6", order] && (report.answered == 0) == is_unused
    end
    MD.accelerate!(AS; report = _ -> error("still on"))
    MD.decelerate!(AS)
    @test basis_of("cyclic6", :POT) == EXPECTED["cyclic6", :POT]
end

@testset "whole steps one by one" begin
    none = (pairs = false, selection = false, reducers = false)
    for order in (:POT, :DPOT)
        compute() = basis_of("cyclic6", order)
        without = only(last(accelerated(compute; none...))).answered
        for step in keys(none)
            result, (report,) = accelerated(compute; none..., step => true)
            @test result == EXPECTED["cyclic6", order] && report.answered != without
            @test only(last(accelerated(compute; step => false))).matrices == 0
        end
    end
end

@testset "random systems" begin
    rng = MersenneTwister(1)
    _, x = AS.polynomial_ring(AS.GF(101), ["x$i" for i in 1:6]; internal_ordering = :degrevlex)
    term() = rand(rng, 1:100) * prod(rand(rng, x, rand(rng, 1:3)))
    for _ in 1:30, order in (:POT, :DPOT)
        system = filter(!iszero, [sum(term() for _ in 1:rand(rng, 1:4)) for _ in 1:rand(rng, 2:6)])
        input = order === :DPOT ? AS.homogenize(system) : system
        compute() = AS.sig_groebner_basis(input; mod_ord = order)
        whole = first(accelerated(compute))
        @test whole == first(accelerated(compute; check = true))
        is_unit = isone.(AS.groebner_basis(AS.Ideal(input))) == [true]
        @test is_unit ? last.(whole) == [1] : whole == compute()
        @test first(accelerated(compute; run = false)) == compute()
    end
end

@testset "invariants have upstream's values and types" begin
    for field in (AS.QQ, AS.GF(101))
        R, (x, y, z) = AS.polynomial_ring(field, ["x", "y", "z"])
        calls = (
            AS.dimension,
            AS.hilbert_series,
            AS.hilbert_degree,
            AS.hilbert_dimension,
            AS.hilbert_polynomial,
        )
        for list in ([x * y, x * z, y * z], [x^2 + y, y^3 - z, x * z^2], [x + y^2], [R(1)], [R(0)])
            compute() = [call(AS.Ideal(list)) for call in calls]
            ours, theirs = first(accelerated(compute)), compute()
            @test ours == theirs == first(accelerated(compute; check = true))
            @test typeof.(ours) == typeof.(theirs)
        end
    end
    # Upstream would list 2^30 sets.
    _, x = AS.polynomial_ring(AS.GF(101), ["x$i" for i in 1:60]; internal_ordering = :degrevlex)
    I = AS.Ideal(x[1:30] .* x[31:60])
    I.gb[0] = I.gens
    @test first(accelerated(() -> AS.dimension(I))) == 30
end

@testset "leading ideals are for degrevlex, whatever the ring's ordering" begin
    _, (x, y, z) = AS.polynomial_ring(AS.GF(65521), [:x, :y, :z])
    I = AS.Ideal([y^2 - x, z^2 - x])
    leading = @test_logs MD.leading_ideal(I)
    @test MD.notation(leading, MD.variable_names(leading)) == "y^2, z^2"
    @test (MD.dimension(leading), MD.degree(leading)) == (1, 4)
    @test_throws ArgumentError MD.leading_ideal(AS.groebner_basis(I))
    @test_throws ArgumentError MD.leading_ideal(I; ordering = :lex)
    @test iszero(MD.leading_ideal(AS.Ideal([zero(x)])))
    rng = MersenneTwister(2)
    for _ in 1:200
        system = [
            sum(prod(rand(rng, [x, y, z], rand(rng, 1:3))) for _ in 1:3)
            for _ in 1:rand(rng, 1:3)
        ]
        leading = MD.leading_ideal(AS.Ideal(system))
        compute() = AS.dimension(AS.Ideal(system))
        @test MD.dimension(leading) == compute() &&
            MD.degree(leading) == AS.hilbert_degree(AS.Ideal(system))
    end
end

@testset "dimensions of random monomial ideals" begin
    rng = MersenneTwister(3)
    lists = map(1:100) do round
        _, x = AS.polynomial_ring(AS.GF(101), ["x$i" for i in 1:(1 + round % 18)])
        [prod(rand(rng, x, rand(rng, 1:3))) for _ in 1:rand(rng, 1:8)]
    end
    compute() = [AS.dimension(AS.Ideal(list)) for list in lists]
    @test first(accelerated(compute)) == compute()
end

@testset "two computations at once" begin
    MD.accelerate!(AS; check = true)
    inputs = [Systems.load(name, :POT) for name in ("katsura8", "eco8")]
    tasks = [Threads.@spawn(AS.sig_groebner_basis(input)) for input in inputs]
    @test [string.(fetch(task)) for task in tasks] ==
        [EXPECTED["katsura8", :POT], EXPECTED["eco8", :POT]]
    MD.decelerate!(AS)
end

function outcome(state)
    basis = state.basis
    used = basis.basis_offset:basis.basis_load
    nodes = MD.AlgebraicSolvingAdapter.has_diagrams(AS) ?
        AS.number_of_distinct_nodes(basis.lm_diagram) :
        0
    return basis.input_load, nodes, basis.sigs[used], basis.is_red[used], basis.coefficients[used]
end

# Runs upstream's main loop up to each degree bound in turn, on a state that `meddle` has changed.
# Returns the outcome, and how often the adapter had to start afresh.
function test_in_stages(meddle, name, order, bounds...)
    function compute()
        state = Systems.prepare(Systems.load(name, order), order; trace = Val(true))
        meddle(state)
        Random.seed!(1)
        foreach(bound -> Systems.main_loop!(state, bound, order), bounds)
        return outcome(state)
    end
    result, reports = accelerated(compute)
    @test result == compute() == first(accelerated(compute; check = true))
    return result, sum(report.rebuilds for report in reports)
end

@testset "a computation that resumes" begin
    test_in_stages(identity, "cyclic6", :DPOT, 5, 8, 0)
end

@testset "reordered and incompatible indices" begin
    test_in_stages(state -> (state.indices.ord .= [2, 1, 4, 3, 6, 5]), "cyclic6", :DPOT, 0)
    test_in_stages(state -> (state.indices.incompat[(5, 6)] = true), "cyclic6", :DPOT, 9)
end

@testset "indices added and the basis shifted" begin
    (inputs,), rebuilds = test_in_stages(state -> (state.tags[5] = :ndeg), "cyclic6", :POT, 0)
    @test inputs > 6 && rebuilds > 0
end

@testset "the decomposition's loop, with an equation added between runs" begin
    function compute()
        system = Systems.load("cyclic5", :DPOT)
        s = Systems.prepare(system[1:4], :DPOT; def_tg = :split, trace = Val(true))
        # Without Gröbner bases, a cell never splits, so msolve is not needed.
        cell, queue = AS.LocClosedSet(system, 5, typeof(system)[]), AS.SyzInfo[]
        structures = (s.basis, s.pairs, s.tags, s.indices, s.table, s.tracer)
        AS.siggb_for_split!(structures..., queue, s.prime, s.shift, cell, s.timer)
        equation = AS.convert_to_ht(
            system[5],
            s.table,
            s.prime;
            by = i -> s.table.exponents[i],
            lt = AS.lt_drl,
            rev = true,
        )
        place = (s.indices, AS.SigIndex(5), s.pairs, s.tags)
        AS.add_new_sequence_element!(s.basis, s.table, s.tracer, equation..., place...)
        AS.siggb_for_split!(structures..., queue, s.prime, s.shift, cell, s.timer)
        return outcome(s)
    end
    quietly() = with_logger(compute, NullLogger())
    result, reports = accelerated(quietly; check = true)
    @test result == quietly() && [report.answered > 0 for report in reports] == [true, true]
end

@testset "the checking mode throws at a difference" begin
    # A wrong mask makes upstream overlook a syzygy, which is then a difference.
    state = Systems.prepare(Systems.load("cyclic5", :DPOT), :DPOT)
    state.basis.syz_sigs[1] = state.basis.sigs[1][2]
    state.basis.syz_masks[1] = (5, typemax(AS.DivMask))
    state.basis.syz_load = 1
    compute() = Systems.main_loop!(state, 0, :DPOT)
    @test_throws MD.CriterionMismatch accelerated(compute; check = true)
end

@testset "an unmodified release is recognised" begin
    @test_logs accelerated(() -> nothing)
end

const EDITED = edited_copy(
    AS,
    counting.(["select_normal!", "symbolic_pp!", "rewriteable_syz", "dimension"]),
)

# The results, and how often each edited function ran.
function edited_run()
    empty!(EDITED.COUNTS)
    system = Systems.load("cyclic5", :POT)
    basis = Base.invokelatest(EDITED.sig_groebner_basis, system; mod_ord = :POT)
    return string(basis),
        Base.invokelatest(EDITED.dimension, EDITED.Ideal(system)),
        copy(EDITED.COUNTS)
end

@testset "an edited copy" begin
    plain, answered = edited_run(), Int[]
    report(run) = push!(answered, run.answered)
    left = r"syzygy: .*rewriteable_syz.*selection: .*select_normal!.*reducers: .*symbolic_pp!.*invariants: .*dimension"s
    @test_logs (:warn, left) MD.accelerate!(EDITED; report)
    @test_logs MD.accelerate!(EDITED; report)
    @test edited_run() == plain && length(last(plain)) == 4 && only(answered) > 0
    @test_logs (:warn, r"reducers") MD.accelerate!(
        EDITED;
        selection = true,
        syzygy = true,
        invariants = true,
    )
    forced = edited_run()
    @test forced[1:2] == plain[1:2] && !any(in(keys(last(forced))), (:select_normal!, :dimension))
    MD.decelerate!(EDITED)
    @test edited_run() == plain
end

@testset "each hook runs in place of its function" begin
    has_diagrams = MD.AlgebraicSolvingAdapter.has_diagrams(AS)
    tree = has_diagrams ? "find_canonical_rewriter_diagram" : "find_canonical_rewriter_tree"
    criteria = ["rewriteable_syz", "rewriteable_koszul", "find_canonical_rewriter_rat", tree]
    diagrams = has_diagrams ? ["is_in_diagram", "insertion"] : String[]
    steps = ["select_normal!", "symbolic_pp!", "update_pairset!"]
    edited = edited_copy(AS, counting.([criteria; diagrams; steps; "hilbert_series"]))
    function counts()
        empty!(edited.COUNTS)
        for order in (:POT, :DPOT)
            Base.invokelatest(
                edited.sig_groebner_basis,
                Systems.load("cyclic5", order);
                mod_ord = order,
            )
        end
        Base.invokelatest(
            edited.hilbert_series,
            Base.invokelatest(edited.Ideal, Systems.load("cyclic5", :POT)),
        )
        return Dict(string(name) => count for (name, count) in edited.COUNTS)
    end
    plain = Base.invokelatest(counts)
    single = (syzygy = true, koszul = true, rewriter = true, diagram = true, invariants = true)
    Base.invokelatest(
        MD.accelerate!,
        edited;
        single...,
        pairs = false,
        selection = false,
        reducers = false,
    )
    left = Base.invokelatest(counts)
    @test all(name -> left[name] == plain[name], steps)
    @test all(name -> get(left, name, 0) < plain[name], [criteria; diagrams; "hilbert_series"])
    MD.accelerate!(edited; single..., pairs = true, selection = true, reducers = true)
    @test isempty(Base.invokelatest(counts))
end

@testset "degrees past the whole steps' bound" begin
    _, (x, y, z) = AS.polynomial_ring(AS.GF(101), ["x", "y", "z"]; internal_ordering = :degrevlex)
    for e in (3000, 5000, 9000), order in (:POT, :DPOT)
        system = [x^e * y - z^(e + 1), x * y^e - z^(e + 1), x * y * z]
        compute() = AS.sig_groebner_basis(system; mod_ord = order)
        @test first(accelerated(compute)) == compute() == first(accelerated(compute; check = true))
    end
end

MD.AlgebraicSolvingAdapter.has_diagrams(AS) &&
    @testset "a struct with one more field" begin
        edits = [
            r"(struct Diagram\n.*?)\nend"s => s"\1\n depth::Int\nend",
            r"\bDiagram\((.*)\)" => s"Diagram(\1, 0)",
        ]
        edited = edited_copy(AS, edits)
        basis(order) = string(Base.invokelatest(
            () -> edited.sig_groebner_basis(Systems.load("cyclic6", order); mod_ord = order),
        ))
        named = (diagram = true, pairs = true, selection = true, reducers = true)
        @test_logs (:warn, r"diagram: it builds the struct Diagram") Base.invokelatest(
            MD.accelerate!,
            edited;
            named...,
        )
        @test all(
            order -> basis(order) ==
                string(AS.sig_groebner_basis(Systems.load("cyclic6", order); mod_ord = order)),
            (:POT, :DPOT),
        )
    end

include("algebraic_solving_runs.jl")
include("algebraic_solving_edits.jl")

@testset "groebner_basis over prime fields" begin
    test_msolve_f4(AS)
end

@testset "the sweep, in each call" begin
    test_msolve_sweep(AS)
end

@testset "the lower levels are about signature runs alone" begin
    for level in (:criteria, :steps)
        @test isdisjoint(MD.accelerate!(AS; level).active, (:f4, :invariants))
    end
    MD.decelerate!(AS)
end

@testset "a call that cannot honour the choices throws" begin
    _, (x, y) = AS.polynomial_ring(AS.GF(101), ["x", "y"])
    decompose() = AS.equidimensional_decomposition(AS.Ideal([x * y, x^2]))
    @test occursin("cannot honour", complaint(() -> accelerated(decompose; rewrite_order = :add)))
end
