const GB = Groebner
const AA = Groebner.AbstractAlgebra

# The result with the adapter, and the counts of its runs.
function with_f4_adapter(compute, package = GB; options...)
    reports, guard = [], ReentrantLock()
    MD.accelerate!(
        package;
        report = report -> lock(() -> push!(reports, report), guard),
        options...,
    )
    try
        return Base.invokelatest(compute), reports
    finally
        MD.decelerate!(package)
    end
end

# Requires the same result with the adapter, and returns the pairs and reducers that it supplied.
function same_with_adapter(compute; options...)
    result, reports = with_f4_adapter(compute; options...)
    @test result == compute()
    return sum(report -> report.pairs, reports; init = 0),
        sum(report -> report.reducers, reports; init = 0)
end

# The 2 x 2 permanents of a matrix, whose basis is long enough for our search for reducers.
function permanents(field, rows, columns)
    _, x = AA.polynomial_ring(field, :x => (1:rows, 1:columns); internal_ordering = :degrevlex)
    return [
        x[i, k] * x[j, l] + x[i, l] * x[j, k]
        for j in 1:rows
        for i in 1:(j - 1)
        for l in 1:columns
        for k in 1:(l - 1)
    ]
end

const PERMANENTS = permanents(AA.GF(65521), 4, 4)

@testset "an unmodified release is recognised" begin
    @test_logs with_f4_adapter(() -> nothing)
end

@testset "each option" begin
    compute() = GB.groebner(PERMANENTS)
    @test all(>(0), same_with_adapter(compute)) &&
        all(>(0), same_with_adapter(compute; check = true))
    @test iszero.(same_with_adapter(compute; pairs = false, check = true)) == (true, false)
    @test iszero.(same_with_adapter(compute; reducers = false)) == (false, true)
    MD.accelerate!(GB; report = _ -> error("still on"))
    MD.decelerate!(GB)
    @test GB.isgroebner(compute())
end

@testset "300 random systems" begin
    rng, fields = MersenneTwister(4), [AA.GF(65521), AA.GF(2), AA.QQ, AA.GF(2^31 - 1)]
    calls = map(1:300) do round
        _, x = AA.polynomial_ring(fields[mod1(round, 4)], 4)
        term() = rand(rng, 1:9) * prod(rand(rng, x, rand(rng, 1:3)))
        system = [sum(term() for _ in 1:rand(rng, 1:3)) for _ in 1:rand(rng, 2:4)]
        orderings = [
            GB.DegRevLex(),
            GB.Lex(),
            GB.DegLex(),
            GB.WeightedOrdering(Dict(x .=> [1, 2, 3, 1])),
            GB.Lex(x[1:2]) * GB.DegRevLex(x[3:4]),
        ]
        () -> GB.groebner(system; ordering = orderings[mod1(round, 5)])
    end
    @test first(same_with_adapter(() -> [call() for call in calls])) > 1000
end

@testset "representations of monomials, and their overflow" begin
    for monoms in (:dense, :packed, :auto)
        @test all(>(0), same_with_adapter(() -> GB.groebner(PERMANENTS; monoms = monoms)))
    end
    _, (x, y, z, _) = AA.polynomial_ring(AA.GF(65521), 4; internal_ordering = :degrevlex)
    for e in (100, 300)
        @test first(same_with_adapter(() -> GB.groebner([x^e * y + z^e, x * y^e + 1]))) > 0
    end
end

@testset "the rationals, with threads" begin
    system = GB.Examples.katsuran(5; k = AA.QQ, internal_ordering = :degrevlex)
    for modular in (:classic_modular, :learn_and_apply), tasks in (1, 2)
        @test first(same_with_adapter(
            () -> GB.groebner(system; modular = modular, tasks = tasks),
        )) >
            0
    end
    together() = fetch.([Threads.@spawn(GB.groebner(PERMANENTS)) for _ in 1:4])
    @test all(>(0), same_with_adapter(together))
end

@testset "the other entry points" begin
    basis = GB.groebner(PERMANENTS)
    learnt() = GB.groebner_apply!(
        first(GB.groebner_learn(PERMANENTS)),
        permanents(AA.GF(101), 4, 4),
    )
    @test all(>(0), same_with_adapter(learnt)) && all(>(0), same_with_adapter(learnt; check = true))
    @test all(
        >(0),
        same_with_adapter(() -> GB.isgroebner.([basis, basis[1:(end - 1)]]); check = true),
    )
    @test same_with_adapter(() -> GB.normalform(basis, sum(AA.gens(parent(basis[1])))^3)) == (0, 0)
    @test first(same_with_adapter(() -> GB.groebner(PERMANENTS; reduced = false))) == 0
    @test first(same_with_adapter(() -> GB.groebner_with_change_matrix(PERMANENTS[1:9]))) == 0
end

const EDITED_GROEBNER = edited_copy(GB, [counting("pairset_update!")])

@testset "an edited copy" begin
    compute() = (
        empty!(EDITED_GROEBNER.COUNTS);
        (EDITED_GROEBNER.groebner(PERMANENTS), copy(EDITED_GROEBNER.COUNTS))
    )
    result, (report,) = @test_logs (:warn, r"pairs: .*pairset_update!") with_f4_adapter(
        compute,
        EDITED_GROEBNER,
    )
    @test result == compute() && !isempty(last(result)) && report.reducers > 0
    @test first(with_f4_adapter(compute, EDITED_GROEBNER; pairs = true)) == (first(result), Dict())
end
