# `in` and `push!` against the diagram of AlgebraicSolving 0.11, on that package's own static vectors.
#
#     julia against_upstream.jl TRACE.membership...

using AlgebraicSolving:
    EMPTY_DIAGRAM,
    Exp,
    Monomial,
    SVector,
    insertion,
    is_in_diagram,
    monomial,
    new_hashstate

include("traces.jl")

function replay_upstream(runs::Vector)::Vector{Float64}
    state = new_hashstate()
    insert(diagram::Any, monomials::Vector)::Any = foldl(
        (old, m) -> insertion(old, m, state),
        monomials;
        init = diagram,
    )
    members(monomials::Vector, diagram::Any)::Int = count(m -> is_in_diagram(m, diagram), monomials)
    return replay(runs, EMPTY_DIAGRAM; insert = insert, snapshot = identity, members = members)
end

function compare(path::String)::Vector{Float64}
    n, runs = read_trace(path)
    static = respell(identity, SVector{n, Exp}, runs)
    monomials = respell(monomial, Monomial{n}, static)
    ours, theirs = interleave(
        () -> replay(static, MonomialIdeal(n)),
        () -> replay_upstream(monomials),
    )
    @printf(
        "| %s | %.1f ns | %.1f ns | %.1f µs | %.1f µs |\n",
        name_of(path),
        1.0e9ours[1],
        1.0e9theirs[1],
        1.0e6ours[2],
        1.0e6theirs[2],
    )
    return theirs ./ ours
end

println(
    "| Trace | `in` | `is_in_diagram` | `push!` | `insertion` |\n| --- | --: | --: | --: | --: |",
)
ratios = compare.(ARGS)
@printf(
    "\n`in`: %.1fx; `push!`: %.0fx\n",
    geometric_mean(first.(ratios)),
    geometric_mean(last.(ratios)),
)
