# What the adapter for Groebner.jl decides, without that solver.

const F4 = MD.GroebnerAdapter

function plain_run(; owns_pairs = true, selects_all = false)
    return F4.Run(;
        options = F4.Options(),
        pairs = CriticalPairs(2),
        owns_pairs,
        selects_all,
        exponents = Int32[0, 0],
    )
end

ends(pairs) = sort([(pair.first, pair.second) for pair in pairs])
reducer_in(run, m) = (run.exponents .= m; F4.find_reducer!(run))

@testset "an update hands over the pairs of one degree" begin
    run, is_redundant = plain_run(), zeros(Bool, 8)
    @test ends(F4.update!(run, Int32[2 1 0; 1 2 5], is_redundant)) == [(1, 2)]
    @test ends(F4.update!(run, reshape(Int32[1, 1], 2, 1), is_redundant)) == [(1, 4), (2, 4)]
    @test findall(is_redundant) == [1, 2]
    @test (reducer_in(run, (2, 2)), reducer_in(run, (0, 6)), reducer_in(run, (9, 0))) == (4, 3, 0)
    @test ends(F4.give_up!(run)) == [(2, 3)]
    @test F4.statistics(run) ==
        (elements = 4, pairs = 4, reducers = 3, matrices = 0, deferred = true)
    @test ends(F4.update!(plain_run(selects_all = true), Int32[2 1 0; 1 2 5], is_redundant)) ==
        [(1, 2), (2, 3)]
end

@testset "without the pairs, a run follows upstream's elements" begin
    run, is_redundant = plain_run(owns_pairs = false), [true, false, false]
    @test isempty(F4.update!(run, Int32[2 1 0; 2 2 5], is_redundant)) &&
        is_redundant == [true, false, false]
    @test reducer_in(run, (2, 2)) == 2 && isempty(F4.give_up!(run))
end

@testset "degrees at the library's limit" begin
    @test F4.is_in_range.(UInt64[2^31 - 2, 2^31 - 1, 2^31]) == [true, false, false]
end

# Types of the names and fields that Groebner.jl's orderings have.
module Orderings
    struct Lex
        variables::Vector{Int}
    end
    struct WeightedOrdering
        weights::Vector{UInt64}
        variables::Vector{Int}
    end
    struct MatrixOrdering
        variables::Vector{Int}
        rows::Vector{Vector{Int}}
    end
    struct ProductOrdering
        ord1::Any
        ord2::Any
    end
end

@testset "orderings in which a variable is not above 1 are passed on" begin
    is_taken(ordering, n = 4) = F4.is_worth_a_run(n, F4.blocks_of(ordering, n))
    matrix(rows...) = Orderings.ProductOrdering(
        Orderings.Lex([4, 3]),
        Orderings.MatrixOrdering([2, 1], [rows...]),
    )
    @test is_taken(Orderings.Lex([])) && is_taken(Orderings.WeightedOrdering([0, 0, 1, 2], 1:4))
    @test is_taken(matrix([1, 1], [-1, 0])) && is_taken(matrix([0, 1], [1, -5]))
    @test !any(is_taken, (matrix([1, -1], [0, 1]), matrix([1, 0]), Orderings.Lex([1, 2]), :unknown))
    @test !is_taken(Orderings.Lex([]), 3)
end

@testset "orderings that the library would complete are passed on" begin
    order(ordering) = F4.library_order(F4.blocks_of(ordering, 2), 2)
    @test order(Orderings.WeightedOrdering([1, 2], 1:2)) == [:weights => [1, 2], :lex => [1, 2]]
    @test order(Orderings.MatrixOrdering([2, 1], [[1, 3], [1, 0]])) ==
        [:weights => [3, 1], :weights => [0, 1]]
    @test order(Orderings.MatrixOrdering([1, 2], [[1, 1], [2, 2]])) === nothing
    @test order(Orderings.WeightedOrdering([2^30, 1], 1:2)) === order(:unknown) === nothing
end

@testset "the dimension, and the quotient's monomials in the order of a search by degree" begin
    I, queue, found = MonomialIdeal([(3, 0, 0), (0, 4, 0), (0, 0, 2), (1, 2, 1)]),
        [[0, 0, 0]],
        Set{Vector{Int}}()
    for m in queue
        m in I || m in found || (push!(found, m); append!(queue, [m + (1:3 .== v) for v in 1:3]))
    end
    leading = Matrix{Int32}(reduce(hcat, MD.generators(I)))
    @test F4.invariant(leading, true) == collect(found) && F4.invariant(leading, false) == 0
    @test F4.invariant(leading[:, 2:end], true) === nothing
end
