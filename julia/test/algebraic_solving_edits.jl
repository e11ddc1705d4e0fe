# No edit of AlgebraicSolving is lost, and none costs more than it must.

const HAS_DIAGRAMS = MD.AlgebraicSolvingAdapter.has_diagrams(AS)

quietly_accelerated(package; options...) = with_logger(NullLogger()) do
    Base.invokelatest(MD.accelerate!, package; options...)
end

reason(status, option) = get(Dict(status.inactive), option, "it is active")

solves_cyclic6(package) = string.(Base.invokelatest(
    () -> package.sig_groebner_basis(Systems.load("cyclic6", :POT)),
)) ==
    EXPECTED["cyclic6", :POT]

# An edit that adds code to the package.
appended(code) = r"^(include\(\"siggb/siggb.jl\"\))"m => SubstitutionString("\\1\n$code\n")

@testset "a method under a qualified name, or made in a loop" begin
    for code in (
            "function AlgebraicSolving.comp_sigratio(basis::Basis{6}, a::Int, b::Int)\n a > b\nend",
            "for N in 5:6\n @eval comp_sigratio(basis::Basis{\$N}, a::Int, b::Int) = a > b\nend",
        )
        status = quietly_accelerated(edited_copy(AS, [appended(code)]))
        @test occursin("comp_sigratio", reason(status, :rewriter)) && !(:run in status.active)
        @test :elimination in status.active
    end
end

@testset "an edit whose file was reverted after loading" begin
    edited = edited_copy(AS, ["is_rewr && return true" => "is_rewr && return false"])
    file = first(Base.invokelatest(() -> MD.method_files(edited.rewriteable_syz)))
    write(file, replace(read(file, String), "is_rewr && return false" => "is_rewr && return true"))
    @test occursin("rewriteable_syz", reason(quietly_accelerated(edited), :syzygy))
end

@testset "a constructor, a constant and a narrower method, added to the loaded package" begin
    script = """
    using AlgebraicSolving, MonomialDiagrams
    const AS = AlgebraicSolving
    show_status() = println(repr("text/plain", MonomialDiagrams.accelerate!(AS)))
    AS.echelonize!(::AS.MacaulayMatrix{2}, ::AS.Tags, ::AS.IndOrder, ::Val, ::Val, ::AS.Tracer) = error("my elimination")
    AS.select_normal!(::AS.Pairset{3}, ::AS.Basis, ::AS.MacaulayMatrix, ::AS.MonomialHashtable, ::AS.MonomialHashtable, ::AS.IndOrder, ::AS.Tags, ::Symbol) = error("my selection")
    for n in 2:3
        try sig_groebner_basis(last(polynomial_ring(GF(101), n))) catch cause showerror(stdout, cause) end
    end
    AS.SPair{N}(::Nothing, rest...) where {N} = nothing
    show_status()
    VERSION >= v"1.12" && (@eval AS const DivMaskSize = 32; show_status())
    """
    output = output_of(script)
    @test occursin(r"my elimination.*my selection", output)
    @test occursin(r"pairs: [^\n]*SPair.*elimination: [^\n]*echelonize!.*run: "s, output)
    VERSION < v"1.12" ?
        skip("a redefined constant", "that needs Julia 1.12") :
        @test occursin("DivMaskSize", output)
end

@testset "the run is left with the pairs" begin
    status = quietly_accelerated(edited_copy(AS, [appended("SPair(::Nothing) = nothing")]))
    @test occursin("SPair", reason(status, :pairs)) &&
        status.level === :criteria &&
        !(:run in status.active)
end

@testset "edits that the run does not meet" begin
    edits = [
        "isone(a) && return b" => "count!(:mul); isone(a) && return b",
        r"(mutable struct Timings\n.*?)\nend"s => s"\1\n extra::Float32\nend",
        r"return Timings\((.*)\)" => s"return Timings(\1, 0.0)",
        r"(function echelonize!\([^)]*\)[^\n]*\n)" =>
            s"\1 issorted(matrix.sigs[matrix.sig_order]; lt = (a, b) -> a != b && lt_pot(a, b, ind_order)) || count!(:unsorted)\n",
    ]
    edited = edited_copy(AS, edits)
    status = quietly_accelerated(edited)
    @test status.level === :run && first.(status.inactive) == [:elimination, :cofactors]
    @test solves_cyclic6(edited) && collect(keys(Base.invokelatest(() -> edited.COUNTS))) == [:mul]
end

if HAS_DIAGRAMS
    @testset "the diagram put in by hand, as the docs show it" begin
        page = joinpath(@__DIR__, "..", "..", "docs", "algebraic-solving.md")
        if isfile(page)
            rows = eachmatch(r"^\| `[a-z_/]+\.jl` \| `(.*)` \| `(.*)` \|$"m, read(page, String))
            edits = Pair{Any, Any}[String(row[1]) => String(row[2]) for row in rows]
            edited = edited_copy(
                AS,
                [
                    r"^(include\(\"siggb/siggb.jl\"\))"m =>
                        s"const Diagrams = Main.MonomialDiagrams\nusing .Diagrams\n\1"
                    edits
                ],
            )
            @test length(edits) >= 7 && solves_cyclic6(edited)
            @test occursin("lm_diagram", reason(quietly_accelerated(edited), :diagram)) &&
                solves_cyclic6(edited)
        else
            skip("the diagram put in by hand", "the package was installed without its docs")
        end
    end
else
    skip("the diagram put in by hand", "the docs show it for 0.11")
end
