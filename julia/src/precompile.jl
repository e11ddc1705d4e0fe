# Compiling the first calls ahead of time. Without the library, they are compiled but not run.

function first_calls(io::IO)::Nothing
    I = MonomialIdeal("R = QQ[x,y,z];\nI = monomialIdeal(x^2, x*y,\n y^2*z)")
    J = MonomialIdeal("x^2, x*y, y^3") + MonomialIdeal("_[1]=x3y\n_[2]=y2", [:x, :y])
    K = push!(MonomialIdeal([[2, 0, 0], [1, 1, 0]]), [0, 0, 5])
    results = Any[
        I,
        K * MonomialIdeal([(1, 0, 1)]),
        [1, 1, 1] in K,
        hilbert_series(I),
        primary_decomposition(I),
        irreducible_components(I),
        standard_monomials(J),
        betti_numbers(I),
        dimension(I),
        degree(I),
        notation(I),
    ]
    for result in results
        println(io, result)
        show(io, "text/plain", result)
    end
    foreach(
        call -> call(I),
        Function[generators, hilbert_numerator, hilbert_polynomial, regularity, depth],
    )
    return nothing
end

# The solvers' extensions run these while they precompile, and nothing in them depends on a solver's types.
function precompile_adapters()::Nothing
    for (f, arguments) in (
            (accelerate!, (Module,)),
            (decelerate!, (Module,)),
            (precompiled_installation, (Module, Module)),
            (register!, (Installation,)),
            (GroebnerAdapter.adapter, (Module,)),
            (AlgebraicSolvingAdapter.adapter, (Module,)),
            (record_statements!, (Source, String, Expr, Int)),
            (record_field_uses!, (Source, Expr)),
            (normalised, (Expr,)),
            (digest, (Expr,)),
        )
        precompile(f, arguments)
    end
    return nothing
end

if is_precompiling()
    try_binding() ? first_calls(IOBuffer()) : precompile(first_calls, (IOBuffer,))
    precompile_adapters()
end
