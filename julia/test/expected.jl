@testset "expected.tsv" begin
    for line in readlines(joinpath(DATA, "ideals", "expected.tsv"))[2:end]
        name, expected = split(line, '\t'; limit = 2)
        folder = name == "yang1" ? get(ENV, "MDD_CORPUS", "") : DATA
        if isempty(folder)
            skip(name, "MDD_CORPUS is unset")
            continue
        end
        I = MD.read_4ti2(joinpath(folder, "ideals", "$name.4ti2"))
        s = MD.sizes(I)
        numerator = join(
            ("$degree:$coefficient" for (degree, coefficient) in MD.hilbert_numerator(I)),
            ' ',
        )
        columns = (
            MD.nvars(I),
            length(MD.generators(I)),
            s.nodes,
            s.edges,
            s.width,
            s.branching,
            MD.tree_edges(I),
            length(MD.janet_basis(I)),
            MD.dimension(I),
            count(_ -> true, MD.irreducible_components(I)),
            numerator,
        )
        @test join(columns, '\t') == expected
    end
end
