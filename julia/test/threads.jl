Threads.nthreads() > 1 || skip("real parallelism", "Julia runs with one thread")

@testset "finalizers under constant collection" begin
    rng = MersenneTwister(4)
    list = [rand(rng, 0:5, 6) for _ in 1:50]
    queries = rand(rng, Int32(0):Int32(6), 6, 600)
    expected = [is_member(m, list) for m in eachcol(queries)]
    shared = MonomialIdeal(6, list)
    function churn()
        wrong = 0
        for round in 1:3000
            # Nothing but the call itself refers to these copies.
            wrong += MD.contains_many(copy(shared), queries) != expected
            wrong += MD.best_divisor(insert!(DivisorIndex(1), (1,), (), round), (2,)) != round
            wrong += (view(queries, :, round % 600 + 1) in shared) != expected[round % 600 + 1]
            round % 10 == 0 && GC.gc(false)
        end
        return wrong
    end
    @test fetch.([Threads.@spawn(churn()) for _ in 1:4]) == zeros(4)
end
