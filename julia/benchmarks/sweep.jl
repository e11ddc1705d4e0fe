# Each operation on each ideal, beside the faster of Macaulay2 and Singular.
#
#     julia sweep.jl IDEAL.4ti2...

include("peers.jl")

generator_count(I::MonomialIdeal)::String = string(length(MD.generators(I)))
# A peer makes the whole list. None gets to a million, so a longer one is only counted.
read_through(list::Any)::BigInt = MD.total(list) > 10^6 ? MD.total(list) : count(_ -> true, list)

# What a C caller does: it reads into one buffer, where Julia's iteration allocates each vector.
function read_in_chunks(list::MD.MonomialList)::Int
    cursor, buffer, total = copy(list.start), MD.chunk_buffer(list), 0
    while (count = MD.read_columns!(cursor, buffer)) > 0
        total += count
    end
    return total
end

last_variable(I::MonomialIdeal)::Vector{Int} = [v == MD.nvars(I) ? 1 : 0 for v in 1:MD.nvars(I)]

# Our call and its digest, then those of Macaulay2 and of Singular.
const OPERATIONS = [
    ("dimension", MD.dimension, string, ("dim I", "v"), ("dim(I)", "v")),
    # Singular's multiplicity overflows at 32 bits.
    ("degree", MD.degree, string, ("degree I", "v"), nothing),
    (
        "hilbert_function, 4",
        I -> MD.hilbert_function(I, 4),
        string,
        ("hilbertFunction(4, I)", "v"),
        ("kbase(I, 4)", "size(v)"),
    ),
    (
        "standard_monomials, 3",
        I -> read_through(MD.standard_monomials(I, 3)),
        string,
        ("basis(3, R / I)", "numcols v"),
        ("kbase(I, 3)", "size(v)"),
    ),
    (
        "the same, by mdd_list_read",
        I -> read_in_chunks(MD.standard_monomials(I, 3)),
        string,
        ("basis(3, R / I)", "numcols v"),
        ("kbase(I, 3)", "size(v)"),
    ),
    (
        "colon, by a variable",
        I -> MD.colon(I, last_variable(I)),
        generator_count,
        ("I : monomialIdeal last gens R", "numgens v"),
        nothing,
    ),
    ("radical", MD.radical, generator_count, ("radical I", "numgens v"), nothing),
    ("square", I -> I^2, generator_count, ("I * I", "numgens v"), ("simplify(I^2, 38)", "size(v)")),
    (
        "symbolic square",
        I -> MD.symbolic_power(I, 2),
        generator_count,
        ("symbolicPower(I, 2)", "numgens trim v"),
        nothing,
    ),
    (
        "minimal_primes",
        read_through ∘ MD.minimal_primes,
        string,
        ("dual radical I", "numgens v"),
        nothing,
    ),
    (
        "standard_pairs",
        read_through ∘ MD.standard_pairs,
        string,
        ("standardPairs I", "#v"),
        nothing,
    ),
]

function compare(operation::Tuple, path::String)::Tuple{Float64, Float64}
    name, call, digest, in_macaulay2, in_singular = operation
    I = read_ideal(path)
    library, peer = ours(() -> call(I), digest), macaulay2(I, in_macaulay2...)
    if in_singular !== nothing
        peer = min(peer, singular(I, in_singular...; limit = min(SECONDS, first(peer))))
    end
    isinf(first(library) + first(peer)) ||
        last(library) == last(peer) ||
        error("$name of $path: $library, $peer")
    println(
        "| $name | $(name_of(path)) | $(format_time(first(library))) | $(format_time(first(peer))) |",
    )
    flush(stdout)
    return first(library), first(peer)
end

function summary_row(name::String, times::Vector{Tuple{Float64, Float64}})::String
    rated = [
        (peer / seconds, name_of(path))
        for ((seconds, peer), path) in zip(times, ARGS)
        if 0.01 <= peer < Inf
    ]
    worst, where = minimum([rated; (Inf, "none")])
    mean = geometric_mean(Float64[ratio for (ratio, _) in rated if ratio > 0])
    refused = count(isinf ∘ first, times)
    return @sprintf(
        "| %s | %d | %.1fx | %.1fx, %s | %d |",
        name,
        length(rated),
        mean,
        worst,
        where,
        refused,
    )
end

println("| Operation | Ideal | libmdd | Faster peer |\n| --- | --- | --: | --: |")
const ROWS = [
    summary_row(first(each), [compare(each, path) for path in ARGS])
    for each in OPERATIONS
]
println(
    "\n| Operation | Rated tasks | Geometric mean | Worst | Refused |\n| --- | --: | --: | --- | --: |",
)
foreach(println, ROWS)
