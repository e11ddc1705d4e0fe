# Writing monomials as people do: x1^3, x1*x2^2.

"""
    notation(I::MonomialIdeal[, names]) -> String

All the minimal generators as monomials, such as `"x1^3, x1*x2^2"`, which `parse` reads back. By
default it uses the ideal's own names if the text alone gives those back, in their order, and
otherwise x1, x2 and so on.
"""
function notation(I::MonomialIdeal, names::Any)::String
    strings = checked_names(names, nvars(I))
    return iszero(I) ? "0" : join((notation(m, strings) for m in generators(I)), ", ")
end

function notation(I::MonomialIdeal)::String
    text = notation(I, variable_names(I))
    return is_default(I.names) || reads_back(text, I) ? text : notation(I, default_names(nvars(I)))
end

function notation(m::AbstractVector{<:Integer}, names::Vector{String}, sign::String = "*")::String
    factors = [e == 1 ? name : "$name^$e" for (name, e) in zip(names, m) if e > 0]
    return isempty(factors) ? "1" : join(factors, sign)
end
