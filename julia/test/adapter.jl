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

is_installed = try
    @eval import AlgebraicSolving
    true
catch cause
    (cause isa ArgumentError && occursin("AlgebraicSolving", cause.msg)) || rethrow()
    false
end

if is_installed
    include("algebraic_solving.jl")
else
    skip("the adapter on AlgebraicSolving", "that package is not installed")
end
