# `sig_groebner_basis` as one signature run.

# The number of matrices of the run, which is 0 if the hooks took over.
function test_same(system; keywords...)
    compute() = AS.sig_groebner_basis(system; keywords...)
    (ours, (report,)), theirs = accelerated(compute), compute()
    @test ours == theirs && typeof(ours) == typeof(theirs)
    @test first(accelerated(compute; check = true)) == theirs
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
    @test test_same([x[1]^9000 - x[2], x[1] * x[2]]) == 0
end

@testset "upstream's errors and its log" begin
    system = Systems.load("cyclic6", :POT)
    for keywords in ((mod_ord = :DPOT,), (mod_ord = :TOP,), (degbound = 1.0,), (other = 1,))
        compute() = try
            AS.sig_groebner_basis(system; keywords...)
        catch cause
            typeof(cause)
        end
        @test first(accelerated(compute)) == compute() <: Exception
    end
    for (info_level, pattern) in (
            0 => r"^$",
            1 => r"matrix of size.*linear algebra.*155 insertions"s,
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
        stays ? (@test_logs accelerate()) : (@test_logs (:warn, r"run: .*minimize!") accelerate())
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
