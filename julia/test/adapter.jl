@testset "another module is refused" begin
    other = Module(:Other)
    Core.eval(
        other,
        :(
            struct Basis{N}
                sigs::Vector
            end
        ),
    )
    message = try
        MD.accelerate!(other)
    catch cause
        sprint(showerror, cause)
    end
    @test all(
        occursin.(("rewriteable_syz", "the field Basis.is_red", "0.10.6 and 0.11.0"), message),
    )
end

installed("AlgebraicSolving") === nothing || include("algebraic_solving.jl")
