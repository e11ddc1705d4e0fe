function polynomial_tests(AA)
    R, (x, y, z) = AA.polynomial_ring(AA.GF(101), ["x", "y", "z"])
    I = MonomialIdeal([x^2, 3 * y * z])
    @test I == MonomialIdeal([(2, 0, 0), (0, 1, 1)]) && MD.generators(I, R) == [x^2, y * z]
    @test x^3 + y * z in I && !(x^3 + y in I) && zero(R) in I
    @test push!(copy(I), z) == MonomialIdeal(3, [x^2, z]) && !MD.add!(I, x^5)
    @test MD.colon(I, x) == MonomialIdeal([x, y * z])
    @test MD.contains_many(I, [x, x^2]) == [false, true]
    polynomials = [x + y^2, x * z^2 + y^3, zero(R)]
    @test occursin("depend on the ordering", complaint(() -> MD.leading_ideal([x + y^2])))
    by_lex = MD.leading_ideal(polynomials; ordering = :lex)
    @test MD.generators(by_lex, R) == [x] &&
        MD.leading_ideal([x^2 * y + y]) == MonomialIdeal([x^2 * y])
    @test MD.variable_names(by_lex) == MD.variable_names(I) == ["x", "y", "z"]
    @test occursin("differ", complaint(() -> x in MonomialIdeal("x", [:z, :y, :x])))
    @test occursin("characteristic", complaint(() -> x in MonomialIdeal("QQ[x, y, z]; ideal(x)")))
    @test MD.generators(MD.leading_ideal(polynomials; ordering = :deglex), R) == [y^2, x * z^2]
    @test MD.generators(MD.leading_ideal(polynomials; ordering = :degrevlex), R) == [y^2]
    @test occursin("2 terms", complaint(() -> push!(I, x + y)))
    @test_throws DimensionMismatch x in MonomialIdeal(2)
    @test_throws ArgumentError MD.leading_ideal(polynomials; ordering = :weird)
end

function ring_tests(AA)
    R, x = AA.polynomial_ring(AA.GF(2), 6)
    faces = ("123", "125", "136", "145", "146", "234", "246", "256", "345", "356")
    plane = MonomialIdeal(R, [prod(x[parse(Int, c)] for c in face) for face in faces])
    @test (MD.is_cohen_macaulay(plane), MD.depth(plane), MD.regularity(plane)) == (false, 2, 3)
    @test MD.depth(plane; characteristic = AA.ZZ(0)) == 3 &&
        MD.depth(MD.leading_ideal(MD.generators(plane, R))) == 2
    @test MD.characteristic(push!(MonomialIdeal(6), x[1])) ==
        MD.characteristic(MonomialIdeal("x1", R)) ==
        2

    Z, (a, b) = AA.polynomial_ring(AA.ZZ, [:a, :b])
    for call in (
            () -> MonomialIdeal([2a, b^2]),
            () -> MD.leading_ideal([2a + b]; ordering = :lex),
            () -> MonomialIdeal(Z) + 3a,
        )
        @test occursin("not a unit", complaint(call))
    end
    I = MonomialIdeal(Z, [-a^2, a * b, 0])
    @test 2a^2 in I && iszero(MonomialIdeal(Z, [])) && isone(MonomialIdeal(Z, [1]))
    @test b * I == I * b == MonomialIdeal([a^2 * b, a * b^2]) &&
        I + a == a + I == MonomialIdeal(Z, a)
    @test MD.minimal_primes(I, Z) == [[a]] && Set(MD.associated_primes(I, Z)) == Set([[a], [a, b]])
    @test Set(MD.irreducible_components(I, Z)) == Set([[a], [a^2, b]])
    @test ([a] => [a]) in MD.primary_decomposition(I, Z)
    @test MD.standard_monomials(I, 2, Z) == [b^2] &&
        Set(MD.standard_monomials(I + b^2, Z)) == Set([one(Z), a, b])
    @test MD.in_integral_closure(a * b, MonomialIdeal([a^2, b^2]))

    two, (x1, x2) = AA.ZZ(2), last(AA.polynomial_ring(AA.ZZ, 2))
    @test occursin("differ", complaint(() -> MonomialIdeal([x1]) + I))
    @test occursin("differ", complaint(() -> MD.contains_many(MonomialIdeal([x2]), Set([a]))))
    @test [two, two] in I && MonomialIdeal([(two, 0), [1, AA.ZZ(1)]]) == I && I^two == I * I
    @test MD.hilbert_function(I, two) == length(MD.standard_monomials(I, two, [AA.ZZ(1), 1])) == 1
    @test MD.hilbert_numerator(I, [two, two]) == MD.hilbert_numerator(I, [2, 2])
    @test occursin("expected an integer", complaint(() -> I^a))
end

# `invoke` reaches the method that serves when Groebner.jl is not loaded.
function basis_tests(package)
    without_solver(list; options...) = invoke(
        MD.basis_and_leading_ideal,
        Tuple{Any},
        list;
        options...,
    )
    for internal_ordering in (:lex, :degrevlex)
        _, (x, y) = package.polynomial_ring(package.GF(65521), [:x, :y]; internal_ordering)
        system = [2x^2 + 2y, zero(x), x * y + 1]
        @test without_solver(system; ordering = :degrevlex) ==
            ([y^2 - x, x * y + 1, x^2 + y], MonomialIdeal([y^2, x * y, x^2]))
        @test first(without_solver(system; ordering = :lex, randomised = true)) ==
            [y^3 + 1, x - y^2]
        @test first(without_solver([x^1000 - y])) == [x^1000 - y] &&
            first(without_solver([zero(x)])) == [zero(x)]
    end
    _, (x,) = package.polynomial_ring(package.ZZ, [:x])
    @test occursin("prime field", complaint(() -> without_solver([x])))
    native = isdefined(package, :Native) ?
        [package.Native.GF(101), first(package.Native.finite_field(101, 1, :a))] :
        []
    for field in [package.GF(101); package.QQ; native], internal_ordering in (
            :lex,
            :deglex,
            :degrevlex,
        )
        ring_element_tests(package.polynomial_ring(field, [:x, :y, :z]; internal_ordering)...)
    end
end

function ring_element_tests(ring, (x, y, z))
    system, half = [x^2 - y, 2y^2 - 4, -x * z + 1], inv(ring(2))
    G = MD.groebner_basis(system; order = :lex => [z, y, x])
    @test G == [x^4 - 2, y - x^2, z - half * x^3] && eltype(G) === typeof(x)
    @test MD.normal_form([-6z^4, x^(2^20) - x^(2^20), -4y + 6x], G) == [ring(-3), 0, 6x - 4x^2]
    @test MD.ideal_membership(2z^4 - 1, G) && MD.eliminate(system, [x, y]) == [z^4 - half]
    @test MD.change_order(G, :degrevlex) == MD.groebner_basis(system; order = :degrevlex)
    @test MD.generators(MD.leading_ideal(G), ring) == [x^4, y, z]
    @test MD.groebner_basis([x^(2^31 - 1) - big(3)^100]) == [x^(2^31 - 1) - big(3)^100]
    @test occursin("2^31", complaint(() -> MD.groebner_basis([x^(2^31)])))
    @test first(MD.basis_and_leading_ideal(system; ordering = :deglex)) ==
        MD.change_order(G, :deglex)
    MD.characteristic(G) == 0 && return nothing
    @test MD.saturation([x^2 * y, x * z], x) == [z, y] &&
        Set(MD.colon([x^2 * y, x * z], x)) == Set([z, x * y])
    @test MD.standard_monomials(G) == [1, x, x^2, x^3] && MD.minimal_polynomial(y, G) == [99, 0, 1]
    @test MD.signature_basis([x - y]) == [((1, one(x)), x - y)]
end

function ordering_tests(GB)
    AA = GB.Nemo
    _, (x, y) = AA.polynomial_ring(AA.GF(65521), [:x, :y]; internal_ordering = :degrevlex)
    basis = GB.groebner([x - y^2, y^3 - 1]; ordering = GB.Lex())
    @test MD.leading_ideal(basis; ordering = GB.Lex()) == MonomialIdeal([x, y^3])
    @test MD.basis_and_leading_ideal(basis; ordering = :lex) == (basis, MonomialIdeal([x, y^3]))
    rng = MersenneTwister(26)
    for round in 1:300
        field, internal = isodd(round ÷ 3) ? AA.GF(65521) : AA.QQ,
            round % 5 == 0 ? :lex : :degrevlex
        _, x = AA.polynomial_ring(field, 4; internal_ordering = internal)
        term() = rand(rng, 1:9) * prod(rand(rng, x, rand(rng, 1:3)))
        system = [sum(term() for _ in 1:rand(rng, 2:3)) for _ in 1:rand(rng, 2:3)]
        ordering = (
            GB.Lex(),
            GB.Lex(x[1:2]) * GB.DegRevLex(x[3:4]),
            GB.WeightedOrdering(Dict(x .=> [1, 2, 3, 1])),
        )[mod1(round, 3)]
        basis, I = MD.basis_and_leading_ideal(system; ordering)
        @test MD.dimension(I) == GB.dimension(system) && I == MD.leading_ideal(basis; ordering)
        reduced, J = MD.basis_and_leading_ideal(system)
        @test J == MD.leading_ideal(reduced; ordering = internal)
    end
end

groebner = installed("Groebner")
# Either solver brings AbstractAlgebra with it.
solvers = [getfield(Main, name) for name in (:AlgebraicSolving, :Groebner) if isdefined(Main, name)]
algebra = isempty(solvers) ? installed("AbstractAlgebra") : first(solvers).Nemo
algebra === nothing || Base.invokelatest(polynomial_tests, algebra)
algebra === nothing || Base.invokelatest(ring_tests, algebra)
algebra === nothing || Base.invokelatest(basis_tests, algebra)
isempty(solvers) || Base.invokelatest(basis_tests, algebra.AbstractAlgebra)
groebner === nothing || Base.invokelatest(ordering_tests, groebner)
