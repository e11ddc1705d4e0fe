function polynomial_tests(AA)
    R, (x, y, z) = AA.polynomial_ring(AA.GF(101), ["x", "y", "z"])
    I = MonomialIdeal([x^2, 3 * y * z])
    @test I == MonomialIdeal([(2, 0, 0), (0, 1, 1)]) && MD.generators(I, R) == [x^2, y * z]
    @test x^3 + y * z in I && !(x^3 + y in I) && zero(R) in I
    @test push!(copy(I), z) == MonomialIdeal(3, [x^2, z]) && !MD.add!(I, x^5)
    @test MD.colon(I, x) == MonomialIdeal([x, y * z])
    @test MD.contains_many(I, [x, x^2]) == [false, true]
    polynomials = [x + y^2, x * z^2 + y^3, zero(R)]
    by_default = @test_logs (:warn, r":lex.*ordering = :degrevlex") MD.leading_ideal(polynomials)
    @test MD.generators(by_default, R) == [x]
    @test_logs (MD.leading_ideal(polynomials; ordering = :lex); MD.leading_ideal([x^2 + y]))
    @test MD.variable_names(by_default) == MD.variable_names(I) == ["x", "y", "z"]
    @test_logs (:warn, r"by position") x in MonomialIdeal("x", [:z, :y, :x])
    @test MD.generators(MD.leading_ideal(polynomials; ordering = :deglex), R) == [y^2, x * z^2]
    @test MD.generators(MD.leading_ideal(polynomials; ordering = :degrevlex), R) == [y^2]
    @test occursin("2 terms", complaint(() -> push!(I, x + y)))
    @test_throws DimensionMismatch x in MonomialIdeal(2)
    @test_throws ArgumentError MD.leading_ideal(polynomials; ordering = :weird)
end

if VERSION < v"1.9"
    skip("polynomials", "package extensions need Julia 1.9")
else
    # Either solver brings AbstractAlgebra with it.
    solvers = [
        getfield(Main, name)
        for name in (:AlgebraicSolving, :Groebner)
        if isdefined(Main, name)
    ]
    algebra = isempty(solvers) ? installed("AbstractAlgebra") : first(solvers).Nemo
    algebra === nothing || Base.invokelatest(polynomial_tests, algebra)
end
