# Counting, and on request timing, the divisibility tests that the hooks answer.

# `PAIRS` are the candidates of a new element, which the library tests against both criteria at once.
@enum Test SYZYGY = 1 KOSZUL REWRITER REDUCER PAIRS

struct Tally
    is_timed::Bool
    tests::Vector{Int}
    nanoseconds::Vector{UInt64}
end

Tally(is_timed::Bool = false)::Tally = Tally(
    is_timed,
    zeros(Int, Int(PAIRS)),
    zeros(UInt64, Int(PAIRS)),
)

@inline function counted(ask::F, tally::Tally, test::Test, count::Int = 1) where {F}
    @inbounds tally.tests[Int(test)] += count
    start = tally.is_timed ? time_ns() : UInt64(0)
    answer = ask()
    tally.is_timed && (tally.nanoseconds[Int(test)] += time_ns() - start)
    return answer
end

function tests_and_seconds(tally::Tally)::NamedTuple
    named(values::Vector) = NamedTuple{(:syzygy, :koszul, :rewriter, :reducer, :pairs)}(Tuple(
        values,
    ))
    return (
        tests = named(tally.tests),
        seconds = tally.is_timed ? named(tally.nanoseconds ./ 1.0e9) : nothing,
    )
end
