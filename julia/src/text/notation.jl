# Writing monomials as people do: x1^3, x1*x2^2.

"""
    notation(I::MonomialIdeal[, names]) -> String

All the minimal generators as monomials, such as `"x1^3, x1*x2^2"`, which `parse` reads back. Where those alone
would lose the ideal's names, their order or its characteristic, its ring comes first, as Macaulay2 writes one.
"""
function notation(I::MonomialIdeal, names::Any)::String
    strings = checked_names(names, nvars(I))
    return iszero(I) ? "0" : join((notation(m, strings) for m in generators(I)), ", ")
end

function notation(I::MonomialIdeal)::String
    text = notation(I, variable_names(I))
    characteristic(I) == 0 && (is_default(I.names) || reads_back(text, I)) && return text
    field = characteristic(I) == 0 ? "QQ" : "ZZ/$(characteristic(I))"
    with_ring = "$field[$(join(variable_names(I), ", "))]; ideal($text)"
    (is_default(I.names) || reads_back(with_ring, I)) && return with_ring
    throw(ArgumentError(
        "these names cannot be read back from text alone. Pass names to `notation`, and the same to `parse`.",
    ))
end

function notation(m::AbstractVector{<:Integer}, names::Vector{String}, sign::String = "*")::String
    factors = [e == 1 ? name : "$name^$e" for (name, e) in zip(names, m) if e > 0]
    return isempty(factors) ? "1" : join(factors, sign)
end
