# The rows of data/questions/expected.tsv, each with its time. Lists are read to their end.

include("peers.jl")

const FOLDER = joinpath(@__DIR__, "..", "..", "data", "questions")

size_of(value::Integer)::Int = value
size_of(set::Vector{Int})::Int = sum(set)
size_of(I::MonomialIdeal)::Int = length(MD.generators(I))
size_of(list::Any)::Int = count(_ -> true, list)

function arguments(name::AbstractString, text::AbstractString)::Tuple
    text == "-" && return ()
    degree, grading = parse.(Int, split(text, ',')), joinpath(FOLDER, "$name.grading")
    isfile(grading) || return (only(degree),)
    numbers = parse.(Int, split(read(grading, String)))
    return degree, permutedims(reshape(numbers[3:end], numbers[2], numbers[1]))
end

println("| Ideal | Question | Value | Time |\n| --- | --- | --: | --: |")
for line in readlines(joinpath(FOLDER, "expected.tsv"))[2:end]
    name, question, argument, value = split(line, '\t')
    I = read_ideal(only(filter(isfile, joinpath.(FOLDER, ["$name.4ti2", "$name.4ti2.xz"]))))
    call, rest = question == "power" ? (^) : getfield(MD, Symbol(question)),
        arguments(name, argument)
    seconds, found = ours(() -> size_of(call(I, rest...)))
    found == value || error("$question of $name is $value, not $found")
    println("| $name | `$question` | $value | $(format_time(seconds)) |")
end
