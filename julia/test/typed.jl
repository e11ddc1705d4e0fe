@testset "data/typed/$(row[1])" for row in split.(
        readlines(joinpath(DATA, "typed", "expected.tsv"))[2:end],
        '\t',
    )
    name, names, verdict, meant = row
    text = read(joinpath(DATA, "typed", "$name.txt"), String)
    I, messages = reading(text, (names == "-" ? () : (split(names, ','),))...)
    is_meant = I !== nothing &&
        (
            meant == "unit" ?
                isone(I) :
                I == MonomialIdeal([parse.(Int, split(m, ',')) for m in split(meant)])
        )
    @test verdict == "reads" ?
        is_meant && isempty(messages) :
        is_meant || any(occursin.("two readings", messages))
end
