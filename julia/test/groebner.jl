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

# Requires the same result with every takeover, and returns the pairs and reducers that they supplied.
function same_with_adapter(compute; options...)
    result, reports = with_f4_adapter(compute; pairs = true, reducers = true, options...)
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
    @test iszero.(same_with_adapter(compute; f4 = false, pairs = false, check = true)) ==
        (true, false)
    @test iszero.(same_with_adapter(compute; f4 = false, reducers = false)) == (false, true)
    MD.accelerate!(GB; report = _ -> error("still on"))
    MD.decelerate!(GB)
    @test GB.isgroebner(compute())
end

@testset "which calls are a whole F4 of the library" begin
    is_whole(compute; options...) = any(
        report -> report.matrices > 0,
        last(with_f4_adapter(compute; options...)),
    )
    # Upstream's delayed arithmetic needs spare bits above the prime, which 65521 does not leave.
    system = GB.Examples.katsuran(7; k = AA.GF(4093), internal_ordering = :degrevlex)
    for keywords in (
            (;),
            (linalg = :deterministic,),
            (seed = 7,),
            (arithmetic = :signed,),
            (arithmetic = :delayed,),
        )
        @test is_whole(() -> GB.groebner(system; keywords...); check = true)
    end
    @test is_whole(() -> GB.groebner(GB.Examples.katsuran(4; k = AA.QQ)); check = true)
    @test !is_whole(() -> GB.groebner(system); f4 = false)
    @test isempty(last(with_f4_adapter(() -> GB.groebner(system); f4 = false)))
    large = permanents(AA.GF(2^40 + 15), 4, 4)
    for compute in (
            () -> GB.groebner(system; reduced = false),
            () -> GB.groebner(large),
            () -> GB.groebner(
                GB.Examples.katsuran(3; k = AA.QQ);
                certify = true,
                linalg = :deterministic,
            ),
            () -> GB.groebner(
                GB.Examples.katsuran(3; k = AA.GF(4093));
                ordering = GB.Lex(),
                homogenize = :no,
            ),
            () -> GB.groebner_learn(system),
        )
        @test !is_whole(compute; check = true)
    end
    @test all(>(0), same_with_adapter(() -> GB.groebner(large))) &&
        all(>(0), same_with_adapter(() -> GB.groebner(PERMANENTS); f4 = false, check = true))
end

@testset "seeded systems over prime fields" begin
    test_groebner_f4(GB)
end

@testset "the sweep, in each call" begin
    test_groebner_sweep(GB)
end

@testset "normal forms follow a basis that is changed in place" begin
    for package in (AA, GB.Nemo)
        _, (x, y) = package.polynomial_ring(package.GF(101), 2; internal_ordering = :degrevlex)
        basis = [y^2 - 2, x^2 - y]
        reduce_twice() = (
            GB.normalform(basis, x^5),
            MD.KEPT_DIVISORS[1][],
            GB.normalform(basis, x^5),
            MD.KEPT_DIVISORS[1][],
        )
        (before, kept, _, again), _ = with_f4_adapter(reduce_twice)
        @test before == 2x && kept.basis === again.basis !== nothing
        package.setcoeff!(basis[1], 2, package.GF(101)(-3))
        @test first(first(with_f4_adapter(reduce_twice))) == 3x
        @test_throws DomainError with_f4_adapter(
            () -> GB.normalform([x * y - 1, x^2], y; check = true),
        )
    end
end

@testset "a user's narrower methods are not ambiguous with ours" begin
    script = """
    using Groebner, MonomialDiagrams
    const G = Groebner
    _, x = G.AbstractAlgebra.polynomial_ring(G.AbstractAlgebra.GF(2^30 + 3), 4; internal_ordering = :degrevlex)
    system = [x[1] * x[2] - x[3], x[2]^2 - x[4], x[1]^2 - 1]
    MonomialDiagrams.accelerate!(G; f4 = false, pairs = true, reducers = true)
    MonomialDiagrams.decelerate!(G)
    attempt(call) = try call(system) catch cause showerror(stdout, cause) end
    G.f4_find_multiplied_reducer!(::G.Basis{UInt32}, ::G.MacaulayMatrix, ::G.MonomialHashtable, ::G.MonomialHashtable, ::G.MonomId) = error("reducer ")
    attempt(list -> groebner([list; x[1]^3 * x[2] + x[1]^2 * x[3]]))
    G.f4_update!(::G.Pairset, ::G.Basis{UInt32}, ::G.MonomialHashtable, ::G.MonomialHashtable) = error("update ")
    attempt(groebner)
    G.f4!(::G.PolyRing, ::G.Basis{UInt32}, ::G.Pairset, ::G.MonomialHashtable, ::G.AlgorithmParameters) = error("loop")
    attempt(groebner)
    """
    @test output_of(script) == "reducer update loop"
end

@testset "the extension loads beside a copy that lacks a helper" begin
    edited = edited_copy(GB, ["hashtable_get_lcm!" => "hashtable_lcm!"])
    installation = Base.invokelatest(MD.precompiled_installation, Module(), edited)
    @test Base.invokelatest(MD.with_trial_run, () -> error("the workload ran"), installation) ===
        nothing
    @test occursin("hashtable_get_lcm!", complaint(() -> Base.invokelatest(MD.accelerate!, edited)))
end

@testset "dimensions and quotient bases" begin
    _, x = AA.polynomial_ring(AA.GF(65521), 4; internal_ordering = :degrevlex)
    finite = GB.Examples.katsuran(5; k = AA.GF(65521), internal_ordering = :degrevlex)
    lists = [finite, x.^[2, 3, 5, 7] .+ 1, [x[1] * x[2], x[3]], [one(x[1])], [zero(x[1])]]
    outcome(call, list) = try
        call(list)
    catch cause
        typeof(cause)
    end
    compute() = [outcome(call, list) for list in lists, call in (GB.dimension, GB.quotient_basis)]
    @test compute() ==
        first(with_f4_adapter(compute)) ==
        first(with_f4_adapter(compute; check = true))
    # Upstream would list 2^30 sets, and compare each of 2^16 monomials with thousands of others.
    _, y = AA.polynomial_ring(AA.GF(65521), 60; internal_ordering = :degrevlex)
    @test first(with_f4_adapter(() -> GB.dimension(y[1:30] .* y[31:60]))) == 30
    @test length(first(with_f4_adapter(() -> GB.quotient_basis([y[1:16].^2; y[17:60]])))) == 2^16
end

@testset "the extension needs no newer world, and notices a method added since" begin
    reports = []
    (
        () -> (
            MD.accelerate!(GB; report = report -> push!(reports, report));
            GB.groebner(PERMANENTS)
        )
    )()
    MD.decelerate!(GB)
    @test MD.INSTALLATIONS[GB].survey !== nothing && only(reports).pairs > 0
    script = """
    using Groebner, MonomialDiagrams
    @eval Groebner pairset_update!(::Nothing) = nothing
    MonomialDiagrams.accelerate!(Groebner)
    """
    @test occursin("f4: it would bypass changes to pairset_update!", output_of(script))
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
    @test first(same_with_adapter(() -> [call() for call in calls]; check = true)) > 1000
end

@testset "representations of monomials, and their overflow" begin
    for monoms in (:dense, :packed, :auto)
        @test all(>(0), same_with_adapter(() -> GB.groebner(PERMANENTS; monoms = monoms)))
    end
    _, (x, y, z, _) = AA.polynomial_ring(AA.GF(65521), 4; internal_ordering = :degrevlex)
    for e in (100, 300)
        compute() = GB.groebner([x^e * y + z^e, x * y^e + 1])
        @test first(same_with_adapter(compute)) > 0
        @test first(same_with_adapter(compute; f4 = false)) ==
            first(same_with_adapter(compute; f4 = false, check = true)) >
            0
    end
end

@testset "the rationals, with threads" begin
    system = GB.Examples.katsuran(5; k = AA.QQ, internal_ordering = :degrevlex)
    for modular in (:classic_modular, :learn_and_apply), tasks in (1, 2)
        @test first(same_with_adapter(() -> GB.groebner(system; modular, tasks))) > 0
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
        same_with_adapter(
            () -> GB.isgroebner.([basis, basis[1:(end - 1)]]);
            f4 = false,
            check = true,
        ),
    )
    @test same_with_adapter(() -> GB.normalform(basis, sum(AA.gens(parent(basis[1])))^3)) == (0, 0)
    @test first(same_with_adapter(() -> GB.groebner(PERMANENTS; reduced = false))) == 0
    @test first(same_with_adapter(() -> GB.groebner_with_change_matrix(PERMANENTS[1:9]))) == 0
end

@testset "exponents at the library's limit" begin
    _, x = AA.polynomial_ring(AA.GF(65521), 5; internal_ordering = :degrevlex)
    rest = [x[3] * x[4] - x[5], x[4]^2 - 1]
    for leading in (
            (x[1] * x[2])^(2^30),
            x[1]^(2^31 - 1),
            x[1]^(2^31 - 2) * x[3],
            x[1]^(2^31 - 3) * x[4],
        )
        compute() = GB.groebner([leading - x[3]; rest])
        @test first(with_f4_adapter(compute)) ==
            compute() ==
            first(with_f4_adapter(compute; check = true))
    end
    @test last(last(with_f4_adapter(
        () -> GB.groebner([x[1]^(2^31 - 1) - x[3]; rest]);
        f4 = false,
        pairs = true,
    ))).deferred
end

@testset "many variables" begin
    _, x = AA.polynomial_ring(AA.GF(65521), 300; internal_ordering = :degrevlex)
    system = [
        f
        for y in Iterators.partition(x, 3)
        for f in (sum(y), y[1] * y[2] + y[3]^2, prod(y) - 1)
    ]
    @test all(>(0), same_with_adapter(() -> GB.groebner(system; monoms = :dense); check = true))
end

@testset "checking mode over other fields" begin
    Nemo = GB.Nemo
    rational_functions, t = AA.rational_function_field(AA.QQ, "t")
    for (field, a) in (Nemo.finite_field(3, 2, "a"), (rational_functions, t))
        _, x = AA.polynomial_ring(field, 4; internal_ordering = :degrevlex)
        system = [x[1] * x[2] - a * x[3], x[2]^2 - x[4], x[1] * x[3] + a^2 * x[4]]
        compute() = with_logger(() -> GB.groebner(system), NullLogger())
        @test first(same_with_adapter(compute; check = true)) > 0
    end
end

@testset "an ordering in which a variable is below 1" begin
    _, x = AA.polynomial_ring(AA.GF(65521), 4)
    system = [x[1] * x[2] - x[3]^2, x[2] * x[4] - x[1]^2, x[3] * x[4] - x[2]^2]
    for (sign, is_taken) in ((1, true), (-1, false))
        ordering = GB.MatrixOrdering(x, [sign sign sign sign; 1 0 0 0; 0 1 0 0; 0 0 1 0])
        @test (first(same_with_adapter(() -> GB.groebner(system; ordering = ordering))) > 0) ==
            is_taken
    end
end

const EDITED_GROEBNER = edited_copy(
    GB,
    counting.(["pairset_update!", "f4_find_lead_divisor_use_divmask"]),
)

@testset "an edited copy" begin
    compute() = (
        empty!(EDITED_GROEBNER.COUNTS);
        (EDITED_GROEBNER.groebner(PERMANENTS), copy(EDITED_GROEBNER.COUNTS))
    )
    plain = compute()
    result, (report,) = @test_logs (:warn, r"f4: .*pairset_update!") with_f4_adapter(
        compute,
        EDITED_GROEBNER;
        reducers = true,
    )
    @test first(result) == first(plain) && report.reducers > 0
    @test last(result)[:pairset_update!] == last(plain)[:pairset_update!]
    @test last(result)[:f4_find_lead_divisor_use_divmask] <
        last(plain)[:f4_find_lead_divisor_use_divmask]
    basis, counts = first(with_f4_adapter(
        compute,
        EDITED_GROEBNER;
        pairs = true,
        reducers = true,
        f4 = false,
    ))
    @test basis == first(plain) && !haskey(counts, :pairset_update!)
end

@testset "an included copy with an edit far from the main loop" begin
    edited = edited_copy(GB, [counting("monom_is_gcd_const")])
    @test_logs (:warn, r"f4: it would bypass changes to [^(]*monom_is_gcd_const") Base.invokelatest(
        MD.accelerate!,
        edited,
    )
end
