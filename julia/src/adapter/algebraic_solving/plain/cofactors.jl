# The cofactors of a row, by one sweep backwards through the matrices that upstream's tracer has recorded. The
# method is that of the library's src/bases/derivations.rs. Monomials are their places in upstream's table.

# A polynomial by which an element is multiplied.
const Weight = Dict{Int32, UInt32}

# The monomials that go through a matrix together.
const LANES = 32

struct TracedMatrix
    # Each row's element, and the place of its multiplier among the `multipliers`.
    parents::Vector{Int}
    multiplier_places::Vector{Int}
    multipliers::Vector{Int32}
    # The rows that were reduced, from the last to the first. Each lost its `operations`, and was then scaled.
    reduced::Vector{Int}
    operations::Vector{Vector{Tuple{Int, UInt32}}}
    scales::Vector{UInt32}
    # The element that a row became.
    elements::Dict{Int, Int}
end

Base.@kwdef mutable struct Derivations
    matrices::Vector{TracedMatrix} = []
    # Upstream's first place for an element when those were read. It shifts them to make room for inputs.
    offset::Int = 0
    # Upstream asks for one row's cofactors one after another: the latest matrix and row, and its weights.
    origin::Tuple{Int, Int} = (0, 0)
    weights::Dict{Int, Weight} = Dict()
end

# The weights on the inputs that add up to the result of a row of the last of these matrices.
function input_weights(
    multiply::F,
    matrices::AbstractVector{TracedMatrix},
    row::Int,
    one::Int32,
    prime::UInt64,
)::Dict{Int, Weight} where {F}
    weights, seeds = Dict{Int, Weight}(), Dict(one => [row => UInt32(1)])
    for matrix in Iterators.reverse(matrices)
        for (made, element) in matrix.elements, (monomial, value) in pop!(
                weights,
                element,
                Weight(),
            )
            value == 0 || push!(get!(Vector{Pair{Int, UInt32}}, seeds, monomial), made => value)
        end
        sums = zeros(UInt64, min(LANES, length(seeds)), length(matrix.parents))
        for monomials in Iterators.partition(collect(keys(seeds)), LANES)
            for (lane, monomial) in enumerate(monomials), (made, value) in seeds[monomial]
                sums[lane, made] = value
            end
            undo_operations!(sums, matrix, prime)
            move_to_weights!(multiply, weights, sums, matrix, monomials, prime)
        end
        empty!(seeds)
    end
    return weights
end

# The sums stay below the square of the prime.
function undo_operations!(sums::Matrix{UInt64}, matrix::TracedMatrix, prime::UInt64)::Nothing
    scaled, square = zeros(UInt32, size(sums, 1)), Int(prime^2)
    for row in matrix.reduced
        all(iszero, view(sums, :, row)) && continue
        sums[:, row] .= scaled .= view(sums, :, row) .% prime .* matrix.scales[row] .% prime
        for (pivot, multiple) in matrix.operations[row]
            checkbounds(sums, :, pivot)
            @inbounds @simd for lane in eachindex(scaled)
                difference = (sums[lane, pivot] - UInt64(multiple) * scaled[lane]) % Int
                sums[lane, pivot] = ifelse(difference < 0, difference + square, difference) % UInt64
            end
        end
    end
    return nothing
end

function move_to_weights!(
    multiply::F,
    weights::Dict{Int, Weight},
    sums::Matrix{UInt64},
    matrix::TracedMatrix,
    monomials::AbstractVector{Int32},
    prime::UInt64,
)::Nothing where {F}
    products = zeros(Int32, length(monomials), length(matrix.multipliers))
    for (row, place) in enumerate(matrix.multiplier_places)
        all(iszero, view(sums, :, row)) && continue
        weight = get!(Weight, weights, matrix.parents[row])
        for (lane, monomial) in enumerate(monomials)
            sums[lane, row] == 0 && continue
            products[lane, place] == 0 &&
                (products[lane, place] = multiply(matrix.multipliers[place], monomial))
            product = products[lane, place]
            weight[product], sums[lane, row] = (
                get(weight, product, 0x00000000) + sums[lane, row]
            ) %
                prime,
                0
        end
    end
    return nothing
end
