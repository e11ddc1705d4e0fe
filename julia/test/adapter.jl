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

# What a script prints, in a process of its own, since it changes the solver.
function output_of(script)
    log = IOBuffer()
    run(pipeline(ignorestatus(`$JULIA -O0 -e $script`); stdout = log, stderr = log))
    return String(take!(log))
end

include("whole_f4.jl")

for (name, file) in ("AlgebraicSolving" => "algebraic_solving.jl", "Groebner" => "groebner.jl")
    if occursin(name, get(ENV, "MDD_ADAPTERS", name))
        installed(name) === nothing || include(file)
    else
        skip("the tests with $name", "MDD_ADAPTERS does not name it")
    end
end
