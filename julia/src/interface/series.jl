"""
    HilbertSeries

A fraction in t. Its field `numerator` has `degree => coefficient` by rising degree, and `denominator`
has the degree d of each factor `1 - t^d`.
"""
struct HilbertSeries
    numerator::Terms
    denominator::Vector{Int}
end

Base.:(==)(a::HilbertSeries, b::HilbertSeries)::Bool = a.numerator == b.numerator &&
    a.denominator == b.denominator
Base.hash(series::HilbertSeries, seed::UInt)::UInt = hash(
    (series.numerator, series.denominator),
    seed,
)

"""
    hilbert_series(I::MonomialIdeal[, weights]) -> HilbertSeries
    hilbert_series(I::MonomialIdeal; reduced = true) -> HilbertSeries

The Hilbert series of the quotient ring, with a factor below for each variable, or in lowest terms. It
prints as a fraction, such as `(1 + 2*t)/(1 - t)^2`.
"""
function hilbert_series(I::MonomialIdeal; reduced::Bool = false)::HilbertSeries
    reduced || return hilbert_series(I, ones(Int, nvars(I)))
    return HilbertSeries(reduced_hilbert_numerator(I), ones(Int, max(dimension(I), 0)))
end

function hilbert_series(I::Graded, weights::Exponents)::HilbertSeries
    degrees = vec(grading(I, weights))
    0 in degrees &&
        throw(ArgumentError("a variable of weight 0 would put 1 - t^0 below the fraction"))
    return HilbertSeries(hilbert_numerator(I, degrees), sort!(degrees))
end
