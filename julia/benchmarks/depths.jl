# Depth and regularity: of the complexes in a table of expected values, and of ideals beside Macaulay2.
#
#     julia depths.jl [expected.tsv] IDEAL.4ti2...
#
# Macaulay2 reads both from one resolution, so each of our two calls is held against that whole time.

include("peers.jl")

function time_complexes(table::String)::Nothing
    println(
        "| Complex | Characteristic | `dimension` | `depth` | `regularity` | `f_vector` |\n| --- | --: | --: | --: | --: | --: |",
    )
    for fields in split.(readlines(table)[2:end], '\t')
        name, p, expected = fields[1], fields[2], fields[3:end]
        I, characteristic = read_ideal(joinpath(dirname(table), "$name.4ti2")), parse(Int, p)
        outcomes = [
            ours(() -> MD.dimension(I)),
            ours(() -> MD.depth(I; characteristic)),
            ours(() -> MD.regularity(I; characteristic)),
            ours(() -> join(MD.f_vector(I), ',')),
        ]
        last.(outcomes) == expected || error("$name has $expected, not $(last.(outcomes))")
        println("| $name | $p | ", join(format_time.(first.(outcomes)), " | "), " |")
    end
    return println()
end

function compare(paths::Vector{String})::Nothing
    println("| Ideal | `depth` | `regularity` | Macaulay2 |\n| --- | --: | --: | --: |")
    ratios = Vector{Float64}[]
    for path in paths
        I = read_ideal(path)
        timed = [ours(() -> call(I; characteristic = 32003)) for call in (MD.depth, MD.regularity)]
        seconds, both = peer_table(
            I,
            "toString(numgens R - pdim v) | \" \" | toString regularity v",
        )
        isinf(seconds) || join(last.(timed), ' ') == both || error("$path has $both, not $timed")
        isinf(seconds) || push!(ratios, seconds ./ first.(timed))
        println("| $(name_of(path)) | ", join(format_time.([first.(timed); seconds]), " | "), " |")
        flush(stdout)
    end
    means = [geometric_mean(Float64[ratio[at] for ratio in ratios]) for at in 1:2]
    return @printf(
        "\nGeometric means, of the %d that Macaulay2 answers: %.0fx and %.0fx\n",
        length(ratios),
        means...,
    )
end

foreach(time_complexes, filter(endswith(".tsv"), ARGS))
compare(filter(!endswith(".tsv"), ARGS))
