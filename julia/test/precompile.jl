@testset "precompilation needs no library, and keeps no handle to one" begin
    depot, missing_library = mktempdir(), joinpath(mktempdir(), "libmdd.so")
    function outcome(code, library)
        script = "pushfirst!(DEPOT_PATH, ARGS[1]); $code"
        command = ignorestatus(`$JULIA -O0 -e $script $depot`)
        output = IOBuffer()
        withenv(
            () -> run(pipeline(command; stdout = output, stderr = output)),
            "MDD_LIBRARY" => library,
        )
        return String(take!(output))
    end
    compile = "Base.compilecache(Base.identify_package(\"MonomialDiagrams\")); print(\"compiled\")"
    @test endswith(outcome(compile, missing_library), "compiled")
    use = "using MonomialDiagrams; print(MonomialDiagrams.degree(MonomialIdeal([(2, 3)])))"
    @test endswith(outcome(use, get(ENV, "MDD_LIBRARY", nothing)), "5")
    @test occursin("cannot load libmdd", outcome(use, missing_library))
end
