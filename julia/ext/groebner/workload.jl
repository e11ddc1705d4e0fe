# What is compiled ahead of time: the calls that our methods make Julia discard, with the adapter on.

function small_calls(package::Module, field::Any)::Nothing
    _, (x, y) = package.polynomial_ring(field, ["x", "y"]; internal_ordering = :degrevlex)
    system = [x^2 * y + y + 1, x * y^2 + 3 * x + 2]
    Groebner.groebner(system; ordering = Groebner.Lex())
    Groebner.groebner(system)
    return nothing
end

function workload()::Nothing
    MD.accelerate!(Groebner)
    for package in (Groebner.AbstractAlgebra, Groebner.Nemo), field in (
            package.GF(2^31 - 1),
            package.QQ,
        )
        small_calls(package, field)
    end
    return nothing
end
