# Julia's `in` against a C loop that calls mdd_contains.
#
#     julia against_c.jl C_LOOP.so TRACE.membership...

using Libdl

include("traces.jl")

const C_LOOP = dlsym(dlopen(ARGS[1]), :count_members)
const CONTAINS = dlsym(MonomialDiagrams.load_library(), :mdd_contains)

function members_in_c(queries::Vector{Ptr{Int32}}, I::MonomialIdeal, nvars::Int)::Int
    return ccall(
        C_LOOP,
        Int64,
        (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Int32}}, Csize_t, Csize_t),
        CONTAINS,
        I,
        queries,
        nvars,
        length(queries),
    )
end

# C reads the very memory that Julia does.
function replay_in_c(runs::Vector{Run{Ptr{Int32}}}, nvars::Int)::Vector{Float64}
    insert(I::MonomialIdeal, addresses::Vector)::MonomialIdeal = append!(
        I,
        unsafe_wrap.(Array, addresses, nvars),
    )
    return replay(
        runs,
        MonomialIdeal(nvars);
        insert = insert,
        members = (queries, I) -> members_in_c(queries, I, nvars),
    )
end

# The insertions, then an even sample of the queries, over and over. Each `Vector` is an object of
# its own, so a whole trace of them would measure cache misses.
function sampled(runs::Vector{Run{Vector{Int32}}}, nvars::Int)::Vector{Run{Vector{Int32}}}
    generators = [m for run in runs if run.kind == 'i' for m in run.monomials]
    queries = [m for run in runs if run.kind in "qk" for m in run.monomials]
    sample = copy.(queries[1:cld(end, 2000):end])
    members = count_members(sample, MonomialIdeal(nvars, generators))
    return [Run('i', generators, 0); fill(Run('q', sample, members), 200)]
end

function compare(path::String)::Vector{Float64}
    n, whole = read_trace(path)
    tuples, vectors = respell(m -> Tuple(m), NTuple{n, Int32}, whole), sampled(whole, n)
    to_tuples = [
        Run(
            run.kind,
            Ptr{Int32}[pointer(run.monomials, i) for i in eachindex(run.monomials)],
            run.members,
        )
        for run in tuples
    ]
    to_vectors = respell(pointer, Ptr{Int32}, vectors)
    times = GC.@preserve tuples vectors first.(interleave(
        () -> replay(tuples, MonomialIdeal(n)),
        () -> replay_in_c(to_tuples, n),
        () -> replay(vectors, MonomialIdeal(n)),
        () -> replay_in_c(to_vectors, n),
    ))
    println("| ", name_of(path), " |", (@sprintf(" %.1f ns |", 1.0e9 * time) for time in times)...)
    return [times[1] / times[2], times[3] / times[4]]
end

println("| Trace | `in`, tuples | C | `in`, `Vector`s | C |\n| --- | --: | --: | --: | --: |")
ratios = compare.(ARGS[2:end])
@printf(
    "\nJulia's time over C's: %.2fx for tuples, %.2fx for Vectors\n",
    geometric_mean(first.(ratios)),
    geometric_mean(last.(ratios)),
)
