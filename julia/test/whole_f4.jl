# Both solvers' whole calls, against their own exact results.

isdefined(Main, :Sweep) || include("sweep_systems.jl")

const F4_PRIMES = (2, 3, 503, 65521, 2^31 - 1)
const F4_SYSTEMS = parse(Int, get(ENV, "MDD_F4_SYSTEMS", "3000"))

# A few sparse polynomials in four variables. Some systems have a zero, a constant, a repeated generator or a high power.
function seeded_system(rng, package, prime)
    ring, x = package.polynomial_ring(
        package.GF(prime),
        4;
        internal_ordering = rand(rng, (:lex, :degrevlex)),
    )
    term() = rand(rng, 1:(prime - 1)) * prod([one(ring); rand(rng, x, rand(rng, 0:3))])
    system = [sum(term() for _ in 1:rand(rng, 1:4)) for _ in 1:rand(rng, 1:4)]
    # Only these have matrices with enough rows to be combined at random.
    rand(rng, 1:50) == 1 && (system = [sum(term() * term() for _ in 1:40) for _ in 1:12])
    extra = rand(rng, 1:12)
    extra <= 3 && push!(system, (zero(ring), rand(rng, system), term())[extra])
    extra == 4 && (system = [x[1]^rand(rng, 100:300) * x[2] - term(), term() - term()])
    return shuffle!(rng, system)
end

function test_groebner_f4(GB)
    rng = MersenneTwister(38)
    calls = map(1:F4_SYSTEMS) do round
        system = seeded_system(rng, GB.AbstractAlgebra, F4_PRIMES[mod1(round, 5)])
        x = GB.AbstractAlgebra.gens(parent(first(system)))
        ordering = (
            GB.DegRevLex(),
            GB.Lex(),
            GB.DegLex(),
            GB.WeightedOrdering(Dict(x .=> [1, 2, 3, 1])),
            GB.DegRevLex(x[[3, 1]]) * GB.Lex(x[[4, 2]]),
            GB.MatrixOrdering(x, [1 2 1 1; 0 0 0 -1; 1 0 0 0; 0 1 0 0]),
        )[mod1(round, 6)]
        linalg -> GB.groebner(system; ordering, linalg)
    end
    all_bases(linalg) = with_logger(() -> [call(linalg) for call in calls], NullLogger())
    expected = all_bases(:deterministic)
    for linalg in (:deterministic, :auto)
        found, reports = with_f4_adapter(() -> all_bases(linalg))
        @test found == expected && typeof.(found) == typeof.(expected)
        @test count(report -> report.matrices > 0, reports) > F4_SYSTEMS ÷ 2
    end
end

function test_msolve_f4(AS)
    rng = MersenneTwister(39)
    systems = [seeded_system(rng, AS, F4_PRIMES[mod1(round, 5)]) for round in 1:F4_SYSTEMS]
    all_bases(la_option) = [
        AS.groebner_basis(
            AS.Ideal(system);
            la_option,
            eliminate = round % 3,
            intersect = isodd(round),
        )
        for (round, system) in enumerate(systems)
    ]
    expected = all_bases(2)
    for la_option in (2, 44)
        found, _ = accelerated(() -> all_bases(la_option))
        @test findall(found .!= expected) == [] && typeof.(found) == typeof.(expected)
    end
    # The library says in its own words what it does, which shows whose F4 has run.
    for (keywords, is_ours) in ((nr_thrds = 2,) => true, (complete_reduction = false,) => false)
        mktemp() do path, io
            compute() = AS.groebner_basis(
                AS.Ideal(Systems.load("cyclic5", :POT));
                info_level = 1,
                keywords...,
            )
            redirect_stdout(io) do
                accelerated(compute; check = true)
            end
            close(io)
            @test occursin(r"degree 2, .* matrix", read(path, String)) == is_ours
        end
    end
end

# The middling systems would take the solvers minutes under some orders.
function small_sweep()
    small = filter(system -> !system.is_middling, Sweep.systems())
    return [small; Sweep.over_rationals.(filter(system -> system.nvars < 4, small))]
end

function test_groebner_sweep(GB)
    calls = []
    for (number, system) in enumerate(small_sweep()), (name, order) in Sweep.orders(system)
        internal_ordering = (:degrevlex, :lex, :deglex)[mod1(number, 3)]
        F = Sweep.in_ring(isodd(number) ? GB.Nemo : GB.AbstractAlgebra, system; internal_ordering)
        x = GB.Nemo.gens(parent(first(F)))
        ordering = Sweep.groebners_ordering(GB, x, order)
        (ordering === nothing || Sweep.is_hard_for_groebner(system, name)) && continue
        push!(
            calls,
            () -> begin
                basis, dividends = GB.groebner(F; ordering), [sum(x)^3 - 2, zero(x[1]), first(F)]
                (
                    basis,
                    GB.isgroebner.([basis, F]; ordering),
                    GB.normalform(basis, dividends; ordering),
                    GB.normalform(F, dividends; ordering),
                    GB.leading_ideal(F; ordering),
                    GB.dimension(F),
                )
            end,
        )
    end
    results() = with_logger(() -> [call() for call in calls], NullLogger())
    expected, (found, reports) = results(), with_f4_adapter(results)
    @test findall(found .!= expected) == [] && typeof.(found) == typeof.(expected)
    @test length(reports) == length(calls)
end

function test_msolve_sweep(AS)
    calls = []
    for system in small_sweep()
        F = Sweep.in_ring(AS, system)
        x = AS.gens(parent(first(F)))
        for eliminate in 0:(system.nvars - 1), normalize in (false, true)
            push!(calls, () -> AS.groebner_basis(AS.Ideal(F); eliminate, normalize))
        end
        push!(calls, () -> AS.saturate(F, x[1] - 1))
        system.prime == 0 ||
            push!(calls, () -> AS.normal_form([2 * sum(x)^3 - 1, x[1]], AS.Ideal(F)))
    end
    results() = [call() for call in calls]
    expected, (found, _) = results(), accelerated(results)
    @test findall(found .!= expected) == [] && typeof.(found) == typeof.(expected)
end
