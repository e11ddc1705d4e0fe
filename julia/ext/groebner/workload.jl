# What is compiled ahead of time. Our methods make Julia discard part of what Groebner.jl had compiled,
# so its own cases come again, with the adapter off and on. Then come those on which the adapter pays.

const AA = Groebner.AbstractAlgebra

function small_system(package::Module, field::Any, nvars::Int, ordering::Symbol)::Vector
    _, x = package.polynomial_ring(field, ["x$i" for i in 1:nvars]; internal_ordering = ordering)
    return [x[1]^2 * x[2] + x[nvars] + 1, x[1] * x[2]^2 + 3 * x[1] + 2]
end

function small_calls()::Nothing
    system = small_system(AA, AA.QQ, 2, :lex)
    Groebner.normalform(Groebner.groebner(system), system)
    foreach(
        call -> call(system),
        (Groebner.isgroebner, Groebner.leading_ideal, Groebner.quotient_basis),
    )
    for (internal, options) in (
            (:lex, (ordering = Groebner.DegRevLex(),)),
            (:degrevlex, NamedTuple()),
        )
        system = small_system(AA, AA.GF(2^31 - 1), 2, internal)
        Groebner.groebner(system; options...)
        Groebner.groebner_apply!(first(Groebner.groebner_learn(system; options...)), system)
    end
    return nothing
end

function workload()::Nothing
    small_calls()
    MD.accelerate!(Groebner)
    small_calls()
    # Upstream compiles its loop for each packing of monomials and each size of prime. These are 4 to 7
    # variables, and 33 to 64.
    for (nvars, prime) in ((4, 2^31 - 1), (40, 65521), (40, 2^31 - 1)), package in (
            AA,
            Groebner.Nemo,
        )
        system = small_system(package, package.GF(prime), nvars, :degrevlex)
        MD.accelerate!(Groebner)
        Groebner.groebner(system)
        MD.decelerate!(Groebner)
        Groebner.groebner(system)
    end
    return nothing
end
