# Nemo's integers, which are not `Integer`s. Nemo is not a dependency, so they are known by name.

MD.integer_of(value::RingElem)::Union{BigInt, Nothing} = nameof(typeof(value)) === :ZZRingElem ?
    BigInt(value) :
    nothing

function checked_integer(value::RingElem)::BigInt
    integer = MD.integer_of(value)
    return integer === nothing ?
        throw(ArgumentError("expected an integer, got $(repr(value))")) :
        integer
end

for operation in (:(Base.:^), :(MD.symbolic_power))
    @eval $operation(I::MonomialIdeal, k::RingElem)::MonomialIdeal = $operation(
        I,
        checked_integer(k),
    )
end

for operation in (:(MD.hilbert_function), :(MD.standard_monomials))
    @eval $operation(I::MonomialIdeal, degree::RingElem) = $operation(I, checked_integer(degree))
    @eval $operation(I::MonomialIdeal, degree::RingElem, weights::MD.Exponents) = $operation(
        I,
        checked_integer(degree),
        weights,
    )
end
