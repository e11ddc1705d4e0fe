include(joinpath(@__DIR__, "..", "benchmarks", "systems.jl"))

const AS = AlgebraicSolving

quietly(run) = with_logger(run, NullLogger())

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
    for check in (false, true)
        result, (report,) = accelerated(() -> basis_of(name, order); check = check)
        @test result == expected
        @test report.answered > 0 && report.deferred == 0
    end
end

@testset "criteria one by one, and off" begin
    none = (syzygy = false, koszul = false, rewriter = false, diagram = false)
    for criterion in keys(none), order in (:POT, :DPOT)
        result, (report,) = accelerated(
            () -> basis_of("cyclic6", order);
            none...,
            criterion => true,
        )
        is_unused = criterion == :diagram && !MD.has_diagrams(AS) ||
            (criterion, order) == (:rewriter, :DPOT) ||
            (criterion, order) == (:koszul, :POT) && MD.has_diagrams(AS)
        @test result == EXPECTED["cyclic6", order] && (report.answered == 0) == is_unused
    end
    MD.accelerate!(AS; report = _ -> error("still on"))
    MD.decelerate!(AS)
    @test basis_of("cyclic6", :POT) == EXPECTED["cyclic6", :POT]
end

@testset "two computations at once" begin
    MD.accelerate!(AS; check = true)
    inputs = [Systems.load(name, :POT) for name in ("katsura8", "eco8")]
    tasks = [Threads.@spawn(AS.sig_groebner_basis(input)) for input in inputs]
    @test [string.(fetch(task)) for task in tasks] ==
        [EXPECTED["katsura8", :POT], EXPECTED["eco8", :POT]]
    MD.decelerate!(AS)
end

# Runs upstream's main loop up to each degree bound in turn, and calls `meddle` before each run.
function run_in_stages(meddle, name, order, bounds)
    monomials, coefficients, table, prime, shift = AS.input_setup(Systems.load(name, order), order)
    basis, pairs, tags, indices, tracer = AS.fill_structs!(
        monomials,
        coefficients,
        table;
        trace = Val(true),
    )
    AS.remask!(table, basis, pairs)
    Random.seed!(1)
    for bound in bounds
        meddle((basis = basis, tags = tags, indices = indices))
        quietly(
            () -> AS.siggb!(
                basis,
                pairs,
                table,
                prime,
                shift,
                tags,
                indices,
                tracer,
                AS.new_timer(),
                bound,
                order,
            ),
        )
    end
    used = basis.basis_offset:basis.basis_load
    nodes = MD.has_diagrams(AS) ? AS.number_of_distinct_nodes(basis.lm_diagram) : 0
    return basis.input_load, nodes, basis.sigs[used], basis.is_red[used], basis.coefficients[used]
end

@testset "$what" for (what, name, order, bounds, meddle) in (
        ("a computation that resumes", "cyclic6", :DPOT, (5, 8, 0), identity),
        (
            "reordered indices",
            "cyclic6",
            :DPOT,
            (0,),
            state -> (state.indices.ord .= [2, 1, 4, 3, 6, 5]),
        ),
        (
            "incompatible indices",
            "cyclic6",
            :DPOT,
            (9,),
            state -> (state.indices.incompat[(5, 6)] = true),
        ),
        (
            "indices added and the basis shifted",
            "cyclic5",
            :POT,
            (0,),
            state -> (state.tags[5] = :ndeg),
        ),
    )
    compute() = run_in_stages(meddle, name, order, bounds)
    expected = compute()
    @test first(accelerated(compute; check = true)) == first(accelerated(compute)) == expected
end

@testset "the decomposition's loop, with an equation added between runs" begin
    function compute()
        system = Systems.load("cyclic5", :DPOT)
        monomials, coefficients, table, prime, shift = AS.input_setup(system)
        basis, pairs, tags, indices, tracer = AS.fill_structs!(
            monomials[1:4],
            coefficients[1:4],
            table;
            def_tg = :split,
            trace = Val(true),
        )
        AS.remask!(table, basis, pairs)
        # Without Gröbner bases, a cell never splits, so msolve is not needed.
        cell, queue = AS.LocClosedSet(system, 5, typeof(system)[]), AS.SyzInfo[]
        run() = quietly(
            () -> AS.siggb_for_split!(
                basis,
                pairs,
                tags,
                indices,
                table,
                tracer,
                queue,
                prime,
                shift,
                cell,
                AS.new_timer(),
            ),
        )
        run()
        AS.add_new_sequence_element!(
            basis,
            table,
            tracer,
            coefficients[5],
            monomials[5],
            indices,
            AS.SigIndex(5),
            pairs,
            tags,
        )
        run()
        return basis.sigs[basis.basis_offset:basis.basis_load], basis.syz_sigs[1:basis.syz_load]
    end
    result, reports = accelerated(compute; check = true)
    @test result == compute() && [report.answered > 0 for report in reports] == [true, true]
end

@testset "the checking mode throws at a difference" begin
    # A wrong mask makes upstream overlook a syzygy, which is then a difference.
    monomials, coefficients, table, prime, shift = AS.input_setup(
        Systems.load("cyclic5", :DPOT),
        :DPOT,
    )
    basis, pairs, tags, indices, tracer = AS.fill_structs!(monomials, coefficients, table)
    AS.remask!(table, basis, pairs)
    basis.syz_sigs[1], basis.syz_masks[1], basis.syz_load = basis.sigs[1][2],
        (5, typemax(AS.DivMask)),
        1
    compute() = quietly(
        () -> AS.siggb!(basis, pairs, table, prime, shift, tags, indices, tracer, AS.new_timer()),
    )
    @test_throws MD.CriterionMismatch accelerated(compute; check = true)
end
