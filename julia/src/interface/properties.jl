# Small facts about an ideal, under the names that Oscar and Macaulay2 have for them.

"""
    ngens(I::MonomialIdeal) -> BigInt

The number of minimal generators, without listing them.
"""
ngens(I::MonomialIdeal)::BigInt = total(generator_list(I))

"""
    codimension(I::MonomialIdeal) -> Int

`nvars(I) - dimension(I)`, which is one more than the number of variables for the unit ideal.
"""
codimension(I::MonomialIdeal)::Int = nvars(I) - dimension(I)

"""
    is_squarefree(I::MonomialIdeal) -> Bool

Whether no minimal generator has an exponent above 1.
"""
is_squarefree(I::MonomialIdeal)::Bool = closing(==(I), radical(I))

"""
    is_artinian(I::MonomialIdeal) -> Bool

Whether `I` has a power of each variable, so that finitely many monomials are outside it.
"""
function is_artinian(I::MonomialIdeal)::Bool
    power = zeros(Int32, nvars(I))
    return all(eachindex(power)) do variable
        power[max(variable - 1, 1)] = 0
        power[variable] = typemax(Int32)
        power in I
    end
end
