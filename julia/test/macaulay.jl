# x^2 + y and x y + 1.
function sample_builder(; options...)
    builder = MD.MacaulayBuilder(2; options...)
    @test [MD.add!(builder, monomials) for monomials in ([(2, 0), (0, 1)], Int16[1 0; 1 0])] ==
        [1, 2]
    return builder
end

monomials_of(matrix) = [MD.column_monomial(matrix, column) for column in 1:size(matrix, 2)]
rows_of(matrix) = [
    (MD.row_element(matrix, row), MD.row_multiplier(matrix, row), MD.row_columns(matrix, row))
    for row in 1:size(matrix, 1)
]

@testset "a matrix for pairs, and a new row" begin
    builder, pairs = sample_builder(), push!(CriticalPairs(2), (2, 0), (1, 1))
    matrix = MD.macaulay_matrix(builder, pairs, MD.take_pairs!(pairs))
    @test monomials_of(matrix) == [[2, 1], [0, 2], [1, 0]] && MD.pivot_rows(matrix) == [1, 0, 0]
    @test rows_of(matrix) == [(1, [0, 1], [1, 2]), (2, [1, 0], [1, 3])]
    @test MD.add_row!(builder, matrix, [2, 3]) == 3 &&
        repr(copy(builder)) == "MacaulayBuilder(2) with 3 elements"
    @test repr(matrix) == "2×3 MacaulayMatrix" &&
        occursin("from 1 to 3", complaint(() -> MD.add_row!(builder, matrix, [0])))
    @test_throws ArgumentError serialize(IOBuffer(), matrix)
    MD.recycle!(builder, matrix)
    @test !isopen(matrix) && occursin("closed", complaint(() -> MD.row_columns(matrix, 1)))
    @test rows_of(MD.macaulay_matrix(builder, push!(pairs, (0, 2)), [3], [(0, 0)])) ==
        [(3, [0, 0], [1, 2])]
end

@testset "the signature rule" begin
    reducers = MD.Reducers(2)
    MD.add!(reducers, 2, (0, 0), (2, 0), 1)
    MD.add!(reducers, 1, (0, 0), (1, 1), 2)
    matrix = MD.macaulay_matrix(sample_builder(), reducers, [1], reshape([0, 1], 2, 1); pivots = 0)
    @test rows_of(matrix) == [(1, [0, 1], [1, 2]), (2, [1, 0], [1, 3])] &&
        MD.pivot_rows(matrix) == [2, 0, 0]
end

@testset "orders" begin
    x, y2, z = (1, 0, 0), (0, 2, 0), (0, 0, 1)
    for (order, descending) in (
            :lex => [x, y2, z],
            :deglex => [y2, x, z],
            [:lex => [3], :degrevlex] => [z, y2, x],
            (:weights => [3, 1, 4]) => [z, x, y2],
            [1 1 1; -1 0 0] => [y2, z, x],
        )
        builder = MD.MacaulayBuilder(3; order = order)
        @test MD.add!(builder, descending) == 1 &&
            occursin("descend", complaint(() -> MD.add!(builder, reverse(descending))))
    end
    for (order, cause) in (
            :local => "kind must be",
            [-1 0] => "below 1",
            (:lex => [0]) => "from 1",
            3 => "expected an order",
        )
        @test occursin(cause, complaint(() -> MD.MacaulayBuilder(2; order = order)))
    end
    builder, pairs = MD.set_memory_limit!(sample_builder(), 10^5),
        push!(CriticalPairs(2), (2, 0), (1, 1))
    @test_throws MD.MemoryLimitError MD.macaulay_matrix(builder, pairs, [1], [(10^9, 0)])
end
