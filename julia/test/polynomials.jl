function polynomial_tests(AA)
    R, (x, y, z) = AA.polynomial_ring(AA.GF(101), ["x", "y", "z"])
    I = MonomialIdeal([x^2, 3 * y * z])
    @test I == MonomialIdeal([(2, 0, 0), (0, 1, 1)]) && MD.generators(I, R) == [x^2, y * z]
    @test x^3 + y * z in I && !(x^3 + y in I) && zero(R) in I
    @test push!(copy(I), z) == MonomialIdeal(3, [x^2, z]) && !MD.add!(I, x^5)
    @test MD.colon(I, x) == MonomialIdeal([x, y * z])
    @test MD.contains_many(I, [x, x^2]) == [false, true]
    polynomials = [x + y^2, x * z^2 + y^3, zero(R)]
    @test MD.generators(MD.leading_ideal(polynomials), R) == [x]
    @test MD.generators(MD.leading_ideal(polynomials; ordering = :deglex), R) == [y^2, x * z^2]
    @test MD.generators(MD.leading_ideal(polynomials; ordering = :degrevlex), R) == [y^2]
    @test occursin("2 terms", complaint(() -> push!(I, x + y)))
    @test_throws DimensionMismatch x in MonomialIdeal(2)
    @test_throws ArgumentError MD.leading_ideal(polynomials; ordering = :weird)
end

if VERSION < v"1.9"
    skip("polynomials", "package extensions need Julia 1.9")
else
    # AlgebraicSolving brings AbstractAlgebra with it.
    has_solver = isdefined(Main, :AlgebraicSolving)
    algebra = has_solver ? AlgebraicSolving.Nemo : installed("AbstractAlgebra")
    algebra === nothing || Base.invokelatest(polynomial_tests, algebra)
end
