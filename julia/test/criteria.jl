@testset "agreement with scans" begin
    rng = MersenneTwister(5)
    precedes(a, b) = a > b && (a, b) != (3, 1)
    syzygy, koszul = MD.SyzygyCriterion(4), MD.KoszulCriterion(4; precedes = precedes)
    rewriters, reducers = MD.Rewriters(4), MD.Reducers(4)
    grevlex(m) = (sum(m), -reverse(m))
    least(candidates) = isempty(candidates) ? nothing : last(minimum(candidates))
    basis = []
    for id in 1:200
        new = (
            index = rand(rng, 1:3),
            signature = rand(rng, 0:5, 4),
            lm = rand(rng, 0:5, 4),
            id = id,
        )
        push!(basis, new)
        MD.add!(syzygy, new.index, new.signature)
        MD.add!(koszul, new.index, new.lm)
        MD.add!(rewriters, new...)
        MD.add!(reducers, new...)

        index, m = rand(rng, 1:4), rand(rng, 0:5, 4)
        below = [g for g in basis if g.index == index && divides(g.signature, m)]
        reducing = [g for g in basis if divides(g.lm, m)]
        @test MD.rejects(syzygy, index, m) == !isempty(below)
        @test MD.rejects(koszul, index, m) == any(g -> precedes(g.index, index), reducing)
        @test MD.canonical_rewriter(rewriters, index, m) ==
            least([(grevlex(m - g.signature + g.lm), -g.id, g.id) for g in below])
        @test MD.best_reducer(reducers, m) ==
            least([(g.index, grevlex(m - g.lm + g.signature), g.id) for g in reducing])
    end
    @test_throws ArgumentError MD.add!(syzygy, 0, [1, 1, 1, 1])
    @test_throws ArgumentError MD.add!(koszul, 1, [1, 1, 1, -1])
    @test_throws DimensionMismatch MD.add!(koszul, 1, [1])
    foreach(close, (syzygy, koszul, rewriters, reducers))
end

@testset "the surviving pairs" begin
    rng, kept = MersenneTwister(5), 0
    for both_sides in (false, true)
        partners, syzygy, koszul = MD.Partners(3),
            MD.SyzygyCriterion(3),
            MD.KoszulCriterion(3; precedes = >)
        basis = []
        for id in 1:60
            index, signature, lm = rand(rng, 1:3), rand(rng, 0:2, 3), rand(rng, 0:6, 3)
            is_out(i, m) = MD.rejects(syzygy, i, m) || MD.rejects(koszul, i, m)
            expected = findall(basis) do (i, s, l)
                ours, theirs = signature + max.(lm, l) - lm, s + max.(lm, l) - l
                is_singular = i == index && ours == theirs
                !(
                    is_singular ||
                        (both_sides || index <= i) && is_out(index, ours) ||
                        (both_sides || i <= index) && is_out(i, theirs)
                )
            end
            @test MD.surviving_pairs(partners, syzygy, koszul, index, signature, lm; both_sides) ==
                expected
            kept += length(expected)
            push!(basis, (index, signature, lm))
            MD.add!(partners, index, signature, lm, id)
            MD.add!(koszul, index, lm .+ 1)
            id % 10 == 0 && MD.add!(syzygy, index, rand(rng, 1:4, 3))
        end
    end
    @test 100 < kept < 3400
end

# The least that the keywords `ideal` and `index` ask of a type.
struct PlainList
    entries::Vector{Any}
end

PlainList(::Integer, ::Integer = 0) = PlainList([])
Base.insert!(list::PlainList, m, key, id) = sort!(push!(list.entries, (key, id, collect(m))))
Base.push!(list::PlainList, m) = insert!(list, m, [], 0)
Base.in(m, list::PlainList) = MD.best_divisor(list, m) !== nothing

function MD.best_divisor(list::PlainList, m)
    at = findfirst(entry -> divides(last(entry), m), list.entries)
    return at === nothing ? nothing : list.entries[at][2]
end

@testset "the criteria on a user's own structures" begin
    syzygy, koszul = MD.SyzygyCriterion(2; ideal = PlainList),
        MD.KoszulCriterion(2; ideal = PlainList)
    rewriters, partners = MD.Rewriters(2; index = PlainList), MD.Partners(2)
    basis = [(1, (0, 0), (2, 0)), (2, (0, 0), (1, 1)), (2, (1, 0), (0, 3))]
    for (id, (index, signature, lm)) in enumerate(basis)
        @test MD.surviving_pairs(partners, syzygy, koszul, index, signature, lm) ==
            [[], [1], []][id]
        foreach(criterion -> MD.add!(criterion, index, signature, lm, id), (partners, rewriters))
        MD.add!(koszul, index, lm)
    end
    @test MD.rejects(MD.add!(syzygy, 2, (1, 2)), 2, (1, 3)) && MD.rejects(koszul, 2, (2, 1))
    @test MD.canonical_rewriter(rewriters, 2, (1, 1)) == 3
end
