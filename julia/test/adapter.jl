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
        Base.invokelatest(MD.accelerate!, other)
    catch cause
        sprint(showerror, cause)
    end
    @test all(
        occursin.(("rewriteable_syz", "the field Basis.is_red", "0.10.6 and 0.11.0"), message),
    )
end

# A module from a file that holds `code`.
function module_with(code)
    path = joinpath(mktempdir(), "solver.jl")
    write(path, code)
    solver = Module(:Solver)
    Base.include(solver, path)
    return solver
end

@testset "fingerprints" begin
    code = "const LIMIT = 3\nhelper(x) = x + LIMIT\nunrelated() = 1\nfunction step!(x)\n    helper(x.size)\nend\n"
    function fingerprints(text)
        source = Base.invokelatest(MD.Source, module_with(text), [:step!])
        return Dict(
            name => MD.fingerprint(source, name)
            for name in [MD.reachable(source, [:step!], Symbol[]); Symbol(".size")]
        )
    end
    known = fingerprints(code)
    @test Set(keys(known)) == Set([:step!, :helper, :LIMIT, Symbol(".size")])
    # The tables of the adapters must hold on every version of Julia.
    @test known[:step!] == 0x0632270bf57b1935
    for edit in (
            "function" => "# Steps.\n\n\"Steps.\"\nfunction",
            "x + LIMIT" => "(x+\n LIMIT) #= more =#",
            "= 1" => "= 2",
        )
        @test fingerprints(replace(code, edit)) == known
    end
    for edit in (
            "= 3" => "= 4",
            "x + " => "x - ",
            "unrelated()" => "helper()",
            "() = 1" => "(x) = x.size + 1",
        )
        @test fingerprints(replace(code, edit)) != known
    end
    solver = module_with(code)
    is_edited() = MD.has_foreign_method(solver, MD.Source(solver, [:step!]), :helper)
    @test !Base.invokelatest(is_edited)
    include_string(solver, "helper(x) = x")
    @test Base.invokelatest(is_edited)
end

# A copy of a package whose files have been edited. It has `count!(name)` and `COUNTS`, and lies
# within the package's module, where its dependencies can be found.
function edited_copy(package, edits)
    name, new_name = nameof(package), Symbol(:Edited, rand(RandomDevice(), UInt32))
    original, folder = dirname(pathof(package)), mkdir(joinpath(mktempdir(), "src"))
    # A package may read its README as its docstring.
    touch(joinpath(dirname(folder), "README.md"))
    counter = "const COUNTS = Dict{Symbol, Int}()\ncount!(name) = COUNTS[name] = get(COUNTS, name, 0) + 1\n"
    for (root, _, files) in walkdir(original), file in filter(endswith(".jl"), files)
        text = replace(foldl(replace, edits; init = read(joinpath(root, file), String)), "\r" => "")
        text = replace(
            text,
            Regex("^module $name\\n", "m") => "module $new_name\nconst $name = $new_name\n$counter",
        )
        write(joinpath(mkpath(joinpath(folder, relpath(root, original))), file), text)
    end
    Base.include(package, joinpath(folder, "$name.jl"))
    return Base.invokelatest(getfield, package, new_name)
end

# An edit that makes a function count its calls.
function counting(name)
    return Regex("(function $name\\((?:[^()]|\\([^()]*\\))*\\).*\\n)") => SubstitutionString(
        "\\1 count!(:$name)\n",
    )
end

installed("AlgebraicSolving") === nothing || include("algebraic_solving.jl")
installed("Groebner") === nothing || include("groebner.jl")
