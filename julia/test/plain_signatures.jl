# What the adapter for AlgebraicSolving.jl decides, against the definitions and without that solver.

const SIG = MD.AlgebraicSolvingAdapter

with_degree(m) = Int16[sum(m); m]
element_record(e) = Int16[
    e.index
    with_degree(e.signature)
    with_degree(e.leading - e.signature)
    with_degree(e.leading)
    0
]
signature_key(ranks, index, m) = [ranks[index]; MD.grevlex_key(m)]
signature_at(e, m) = e.signature + m - e.leading
plain_side(side) = (side.position, side.index, side.signature)

# Three inputs and a basis, with syzygies, and the step that sees them.
function random_state(rng, is_dpot)
    ranks = randperm(rng, 3)
    draw(top) = rand(rng, Int16(0):Int16(top), 3)
    inputs = [(index = i, signature = zeros(Int16, 3), leading = draw(2) .+ Int16(1)) for i in 1:3]
    elements = [
        inputs
        [(index = rand(rng, 1:3), signature = draw(2), leading = draw(4)) for _ in 1:12]
    ]
    syzygies = [(rand(rng, 1:3), draw(3) .+ Int16(1)) for _ in 1:3]
    mirror = SIG.Mirror(3, SIG.Layout(3, 4, ranks, Set()))
    SIG.add_elements!(mirror, reduce(vcat, element_record.(elements[1:9])), 9)
    SIG.add_elements!(mirror, reduce(vcat, element_record.(elements[10:end])), 15)
    SIG.add_syzygies!(mirror, reduce(vcat, Int16[i; with_degree(m)] for (i, m) in syzygies))
    is_rejected(index, m) = any(((i, s),) -> i == index && divides(s, m), syzygies) ||
        any(e -> ranks[e.index] < ranks[index] && divides(e.leading, m), elements[4:end])
    function rewriter(index, m)
        candidates = filter(
            p -> elements[p].index == index && divides(elements[p].signature, m),
            1:15,
        )
        return first(sort(
            candidates;
            by = p -> [MD.grevlex_key(elements[p].leading - elements[p].signature); -p],
        ))
    end
    return (; ranks, elements, is_rejected, rewriter, step = SIG.Step(
        mirror,
        is_dpot,
        nothing,
        SIG.Tally(),
    ))
end

@testset "new pairs" begin
    rng = MersenneTwister(1)
    for is_dpot in repeat([false, true], 30)
        state, expected = random_state(rng, is_dpot), []
        for old in 4:14
            lcm = max.(state.elements[old].leading, state.elements[15].leading)
            sides = [
                (p, state.elements[p].index, signature_at(state.elements[p], lcm))
                for p in (old, 15)
            ]
            bottom, top = sort(sides; by = side -> signature_key(state.ranks, side[2:3]...))
            tested = is_dpot || top[2] == bottom[2] ? (top, bottom) : (top,)
            top[2:3] == bottom[2:3] ||
                any(side -> state.is_rejected(side[2:3]...), tested) ||
                push!(expected, (top, bottom))
        end
        pairs = SIG.new_pairs!(state.step, SIG.Rejections(), 15, 0)
        @test [(plain_side(pair.top), plain_side(pair.bottom)) for pair in pairs] == expected
    end
end

@testset "a waiting pair is only rejected by what came after it" begin
    found = SIG.Rejections()
    SIG.record!(found.syzygies, 1, Int16[1, 1], 5)
    SIG.record!(found.koszul, 2, Int16[3, 0], 7)
    pair(top, bottom) = SIG.SignaturePair(SIG.Multiple(1, top...), SIG.Multiple(2, bottom...))
    verdicts(pair, is_dpot) = [SIG.is_rejected(found, pair, place, is_dpot) for place in (5, 6, 8)]
    @test verdicts(pair((1, [2, 1]), (1, [0, 0])), false) == [true, false, false]
    @test verdicts(pair((3, [2, 1]), (2, [3, 1])), false) == [true, true, false]
    @test !any(verdicts(pair((2, [2, 1]), (2, [3, 1])), false)) &&
        first(verdicts(pair((2, [2, 1]), (2, [3, 1])), true))
    @test !any(verdicts(pair((2, [0, 0]), (1, [2, 1])), false)) &&
        first(verdicts(pair((2, [0, 0]), (1, [2, 1])), true))
    close(found)
end

@testset "reducers" begin
    rng, found = MersenneTwister(2), 0
    for _ in 1:40
        state, current = random_state(rng, false), rand(rng, 1:3)
        for m in (rand(rng, Int16(0):Int16(5), 3) for _ in 1:20)
            candidates = filter(p -> divides(state.elements[p].leading, m), 4:15)
            finished = filter(
                p -> state.ranks[state.elements[p].index] < state.ranks[current],
                candidates,
            )
            usable = filter(candidates) do p
                multiple = signature_at(state.elements[p], m)
                state.elements[p].index == current &&
                    !state.is_rejected(current, multiple) &&
                    state.rewriter(current, multiple) == p
            end
            sort!(usable; by = p -> MD.grevlex_key(signature_at(state.elements[p], m)))
            row = SIG.Multiple(0, 0, similar(m))
            position = SIG.find_reducer!(row, state.step, m, current) ? row.position : 0
            @test position == first([finished; usable; 0])
            found += position > 0 && row.signature == signature_at(state.elements[position], m)
        end
    end
    @test found > 100
end

@testset "a selection gives one row for each signature, after its reducer" begin
    rng, pivots = MersenneTwister(3), 0
    for _ in 1:60
        state = random_state(rng, false)
        batch = [SIG.pair_of(state.step, new, old) for new in 5:15 for old in 4:(new - 1)]
        index = first(batch).top.index
        filter!(
            pair -> pair.top.index == index &&
                SIG.has_lower_signature(state.step, pair.bottom, pair.top),
            batch,
        )
        input = SIG.SignaturePair(
            SIG.Multiple(index, index, zeros(Int16, 3)),
            SIG.Multiple(0, 0, zeros(Int16, 3)),
        )
        rows, leads = SIG.select_rows(state.step, [batch; input]), Dict()
        is_canonical(side) = state.rewriter(side.index, side.signature) == side.position
        for (row, role) in rows
            role == SIG.PIVOT && (leads[SIG.leading_of(state.step, row)] = row; pivots += 1)
            @test role != SIG.REDUCED ||
                is_canonical(row) && haskey(leads, SIG.leading_of(state.step, row))
        end
        signatures = [row.signature for (row, role) in rows if role != SIG.PIVOT]
        needed = [
            pair.top.signature
            for pair in batch
            if is_canonical(pair.top) && is_canonical(pair.bottom)
        ]
        @test allunique(signatures) && needed ⊆ signatures
        @test any(row -> last(row) == SIG.INPUT, rows) == is_canonical(input.top)
    end
    @test pivots > 100
end

@testset "the tree of rewriters, and what the mirror cannot vouch for" begin
    elements = [
        (index = 1, signature = s, leading = s .+ 1)
        for s in ([0, 0], [1, 0], [0, 1], [2, 1])
    ]
    mirror = SIG.Mirror(2, SIG.Layout(1, 2, [1], Set()))
    SIG.add_elements!(mirror, reduce(vcat, element_record.(elements)), 4)
    SIG.order_by_tree!(mirror, [[0, -1, 2], [1, 1, 4, 3], [0, 2, 5], [-1, 2], [-1, 3]])
    @test [SIG.rewriter_of(mirror, true, 1, Int16[m...]) for m in ((0, 0), (2, 0), (2, 1))] ==
        [1, 2, 3]
    @test SIG.leading_sizes(mirror) == (3, MD.sizes(MonomialIdeal([(2, 1), (1, 2)])).nodes)
    SIG.order_by_tree!(mirror, [[0, -1, 3], [-1, 3], [0, 1, 2]])
    @test isempty(mirror.tree) && mirror.is_regular
    SIG.add_syzygies!(mirror, Int16[1, -32768, 32767, 1])
    @test !mirror.is_regular
    close(mirror)
end

@testset "the versions of an ideal" begin
    history = SIG.History(2)
    @test [SIG.extend!(history, Int16[m...]) for m in ((3, 0), (1, 2), (0, 4))] == 1:3
    @test [(0, 5) in SIG.ideal_at(history, v) for v in (3, 2)] == [true, false]
    @test SIG.ideal_at(history, 1) == MonomialIdeal([(3, 0)])
    @test SIG.nodes_at(history, 1) == [[(0, 2)], [(3, 3)], []]
    close(history)
end

@testset "dimensions from supports" begin
    rng = MersenneTwister(4)
    for n in 1:12
        supports = rand(rng, 0x0001:UInt16(2^n - 1), 5)
        I = MonomialIdeal([digits(support; base = 2, pad = n) for support in supports])
        @test SIG.largest_free_subset(supports, UInt16(2^n - 1)) == MD.dimension(I)
    end
end

@testset "an elimination leaves every row of the order a pivot" begin
    # The hashes 3, 1 and 2 are the columns, and the signatures rise from the second row to the first.
    rows, coefficients = Vector{Int32}[[3, 1], [3, 1], [3, 2]],
        Vector{UInt32}[[1, 2], [1, 2], [1, 3]]
    pivots, order, new = zeros(Int, 3), [2, 3, 1], Int[]
    SIG.eliminate!(rows, coefficients, pivots, order, new, UInt32[3, 1, 2], UInt64(7))
    @test (rows, coefficients) == ([[], [3, 1], [1, 2]], [[], [1, 2], [1, 2]])
    @test (pivots, order, new) == ([2, 3, 0], [2, 3, 2], [3, 1])
end
