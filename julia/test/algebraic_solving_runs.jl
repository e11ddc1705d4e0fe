# `sig_groebner_basis` as one signature run.

# The number of matrices of the run, or 0 for the unit ideal, where upstream is wrong.
function test_same(system; keywords...)
    compute() = AS.sig_groebner_basis(system; keywords...)
    (ours, (report,)), theirs = with_logger(() -> accelerated(compute), NullLogger()), compute()
    if isone.(last.(ours)) == [true]
        @test isone.(AS.groebner_basis(AS.Ideal(system))) == [true]
        return 0
    end
    @test ours == theirs && typeof(ours) == typeof(theirs)
    @test first(accelerated(compute; check = true)) == theirs
    @test first(accelerated(compute; elimination = false)) == theirs
    return report.matrices
end

@testset "degree bounds" begin
    for order in (:POT, :DPOT)
        system = Systems.load("cyclic6", order)
        counts = [test_same(system; mod_ord = order, degbound) for degbound in (-1, 3, 7, 9, 0)]
        @test issorted(counts) && first(counts) == 0 < counts[2] < last(counts)
    end
end

@testset "other rings" begin
    for field in (AS.GF(101), AS.Nemo.Native.GF(101)), internal_ordering in (:lex, :deglex)
        _, x = AS.polynomial_ring(field, ["x$i" for i in 1:6]; internal_ordering)
        @test test_same(Systems.katsura(x)) > 0
    end
end

@testset "sparse systems, with constants and repeated inputs" begin
    rng, routes = MersenneTwister(4), Set{Bool}()
    _, x = AS.polynomial_ring(AS.GF(101), ["x$i" for i in 1:6]; internal_ordering = :degrevlex)
    term(used) = rand(rng, 1:2) * prod([one(x[1]); rand(rng, x[1:used], rand(rng, 0:4))])
    for round in 1:300
        system = [sum(term(2 + round % 5) for _ in 1:rand(rng, 2:3)) for _ in 1:rand(rng, 2:7)]
        round % 3 == 0 && push!(system, rand(rng, system))
        push!(routes, test_same(system) > 0)
        test_same(AS.homogenize(system); mod_ord = :DPOT)
    end
    @test routes == Set([false, true])
    @test test_same([x[1]^9000 - x[2], x[1] * x[2]]) > 0
end

@testset "upstream's errors and its log" begin
    system = Systems.load("cyclic6", :POT)
    for keywords in ((mod_ord = :DPOT,), (mod_ord = :other,), (degbound = 1.0,), (other = 1,))
        compute() = try
            AS.sig_groebner_basis(system; keywords...)
        catch cause
            typeof(cause)
        end
        @test first(accelerated(compute)) == compute() <: Exception
    end
    for (info_level, pattern) in (
            0 => r"^$",
            1 => r"^(?!.*0\.00\b).*matrix of size.*density.*submul.*new, \d+ zero.*155 insertions"s,
        )
        mktemp() do path, io
            redirect_stdout(() -> accelerated(() -> AS.sig_groebner_basis(system; info_level)), io)
            close(io)
            @test occursin(pattern, read(path, String))
        end
    end
end

@testset "an edited reduction runs, and other edits bring the hooks back" begin
    system = Systems.load("cyclic6", :POT)
    for (name, stays) in ("echelonize!" => true, "minimize!" => false)
        edited, reports = edited_copy(AS, [counting(name)]), []
        report(counts) = push!(reports, counts)
        accelerate() = Base.invokelatest(MD.accelerate!, edited; report)
        @test_logs (:warn, stays ? r"elimination: .*echelonize!" : r"run: .*minimize!") accelerate()
        @test string.(Base.invokelatest(edited.sig_groebner_basis, system)) ==
            EXPECTED["cyclic6", :POT]
        @test Base.invokelatest(() -> edited.COUNTS)[Symbol(name)] > 0 &&
            (only(reports).matrices > 0) == stays
    end
end

@testset "the checking mode compares the routes" begin
    edited = edited_copy(AS, ["basis.is_red[bind2] = true" => ""])
    Base.invokelatest(MD.accelerate!, edited; run = true, check = true)
    compute() = Base.invokelatest(edited.sig_groebner_basis, Systems.load("katsura6", :POT))
    @test occursin(r"the run criterion.*matrix", complaint(compute))
end

@testset "the levels" begin
    for (level, order) in Iterators.product((:criteria, :steps, :run), (:POT, :DPOT))
        @test (@test_logs MD.accelerate!(AS; level)).level === level
        result, (report,) = accelerated(() -> basis_of("cyclic6", order); level, times = true)
        @test result == EXPECTED["cyclic6", order] && (report.matrices > 0) == (level === :run)
        @test all(
            >(0),
            (
                report.tests.syzygy,
                report.tests.koszul,
                report.seconds.rewriter,
                report.elimination_seconds,
            ),
        )
    end
    status = @test_logs (:warn, r"contradict.*pairs: it needs rewriter"s) MD.accelerate!(
        AS;
        rewriter = false,
        pairs = true,
    )
    @test occursin(r"Active: syzygy, koszul.*run: it needs pairs"s, repr("text/plain", status))
    @test occursin(
        "need `run`",
        complaint(() -> MD.accelerate!(AS; level = :steps, select = :signature)),
    )
    MD.decelerate!(AS)
    mktemp() do path, io
        compute() = AS.sig_groebner_basis(Systems.load("cyclic6", :POT); info_level = 1)
        redirect_stdout(() -> accelerated(compute; level = :criteria), io)
        close(io)
        @test !occursin(r"membership tests: +0.00", read(path, String))
    end
end

@testset "rewrite orders and selections" begin
    rng, leading = MersenneTwister(36),
        basis -> MD.leading_ideal(last.(basis); ordering = :degrevlex)
    _, x = AS.polynomial_ring(AS.GF(101), ["x$i" for i in 1:6]; internal_ordering = :degrevlex)
    term() = rand(rng, 1:100) * prod(rand(rng, x, rand(rng, 1:3)))
    systems = [filter(!iszero, [sum(term() for _ in 1:3) for _ in 1:rand(rng, 2:4)]) for _ in 1:300]
    expected = [MD.leading_ideal(AS.Ideal(system)) for system in systems]
    for rewrite_order in (:ratio, :add, :tree), select in (:degree, :index, :signature, 4)
        @test first(accelerated(
            () -> leading.(AS.sig_groebner_basis.(systems));
            rewrite_order,
            select,
        )) ==
            expected
    end
    ratio(element) = MD.grevlex_key(element.leading - element.signature)
    for options in ((elimination = true,), (elimination = false,), (check = true,))
        @test first(accelerated(
            () -> basis_of("cyclic6", :POT);
            rewrite_order = ratio,
            options...,
        )) ==
            EXPECTED["cyclic6", :POT]
    end
end

@testset "the unit ideal, and zero generators" begin
    script = """
    using AlgebraicSolving, MonomialDiagrams
    _, (x, y, z) = polynomial_ring(GF(101), [:x, :y, :z])
    for elimination in (true, false)
        MonomialDiagrams.accelerate!(AlgebraicSolving; elimination)
        print(last.(sig_groebner_basis([x * y - 1, x^2, z - y])) == [1], " ")
    end
    """
    output = output_of(script)
    @test length(findall("true ", output)) == 2 &&
        length(findall("Plain AlgebraicSolving differs", output)) == 1
    system = Systems.load("cyclic6", :POT)
    plain = AS.sig_groebner_basis(system)
    for check in (false, true)
        basis, _ = accelerated(() -> AS.sig_groebner_basis([zero(system[1]); system]); check)
        @test basis == [((index + 1, monomial), f) for ((index, monomial), f) in plain]
        @test isempty(first(accelerated(() -> AS.sig_groebner_basis([zero(system[1])]); check)))
    end
end

@testset "a solver's monomial is an exponent vector" begin
    m = AS.monomial(AS.SVector{3, AS.Exp}(1, 2, 0))
    I = push!(MonomialIdeal(3), m)
    @test m in I &&
        I == MonomialIdeal([(1, 2, 0)]) &&
        occursin("exponent vector", complaint(() -> :x in I))
end

@testset "every level has upstream's zero reductions and multiply-adds" begin
    for (name, order) in (
            ("cyclic6", :POT),
            ("cyclic6", :DPOT),
            ("katsura7", :POT),
            ("eco7", :DPOT),
        )
        state = Systems.prepare(Systems.load(name, order), order)
        expected = (Systems.main_loop!(state, 0, order)[2], state.basis.syz_load)
        largest = map((
            (level = :criteria,),
            (level = :steps,),
            (;),
            (elimination = false,),
        )) do options
            _, (report,) = accelerated(() -> basis_of(name, order); options...)
            @test (report.multiply_adds, report.zero_reductions) == expected
            report.largest_matrix
        end
        @test allequal(largest) && (last(expected) == 0) == (name == "katsura7")
    end
end

@testset "the module orders that upstream lacks" begin
    system = Systems.load("cyclic5", :POT)
    leading(basis) = MD.leading_ideal(last.(basis); ordering = :degrevlex)
    for mod_ord in (:TOP, :Schreyer)
        compute() = AS.sig_groebner_basis(system; mod_ord)
        ours = first(accelerated(compute; check = true))
        @test leading(ours) == leading(AS.sig_groebner_basis(system))
        @test first(accelerated(compute; elimination = false)) == ours
    end
end

@testset "decompositions keep their components" begin
    _, x = AS.polynomial_ring(AS.GF(65521), ["x$i" for i in 1:4])
    rng = MersenneTwister(49)
    sparse() = prod(sum(rand(rng, [one(x[1]); x], 2)) for _ in 1:2)
    a, b, c = x
    pieces = [a * b - a * c, a * c^2 - a * c, a^2 * c - a * c]
    systems = [
        [Systems.sos(x), Systems.projections(x), Systems.cyclic(x), pieces]
        [[sparse() for _ in 1:3] for _ in 1:20]
    ]
    counts = map(systems) do system
        decompose() = (
            Random.seed!(1);
            [I.gens for I in AS.equidimensional_decomposition(AS.Ideal(system))]
        )
        theirs = decompose()
        @test first(accelerated(decompose)) == first(accelerated(decompose; check = true)) == theirs
        length(theirs)
    end
    @test maximum(counts) > 2
end
