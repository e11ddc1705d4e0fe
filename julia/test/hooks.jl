# The plumbing that the adapters share, on solvers of a few lines.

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
    is_edited() = MD.has_foreign_method(MD.Source(solver, [:step!]), :helper)
    @test !Base.invokelatest(is_edited)
    include_string(solver, "helper(x) = x")
    @test Base.invokelatest(is_edited)
end

function write_files(folder, files)
    for (name, text) in files
        mkpath(dirname(joinpath(folder, name)))
        write(joinpath(folder, name), text)
    end
    return folder
end

const TINY_SOLVER = [
    "src/Tiny.jl" =>
        "module Tiny\ninclude(\"loop/step.jl\")\ninclude(\"monomials/divides.jl\")\nend",
    "src/loop/step.jl" => "step!(x) = divides(x)",
    "src/monomials/divides.jl" => "@inline @generated divides(x) = :(x > 0)",
]

@testset "an included source is watched in all its folders" begin
    folder, host = write_files(mktempdir(), TINY_SOLVER), Module()
    solver = Base.include(host, joinpath(folder, "src", "Tiny.jl"))
    source() = Base.invokelatest(MD.Source, solver, [:step!])
    known = source()
    @test Base.invokelatest(MD.reachable, known, [:step!], Symbol[]) == [:step!, :divides]
    @test !Base.invokelatest(MD.has_foreign_method, known, :divides)
    write_files(folder, ["src/monomials/divides.jl" => "divides(x) = x > 1"])
    @test MD.fingerprint(source(), :divides) != MD.fingerprint(known, :divides) != 0
end

@testset "a depot that was moved after precompilation" begin
    root = mktempdir()
    project = "name = \"Tiny\"\nuuid = \"0c0ffee0-47f3-4247-bd3a-2617ef37c21e\"\nversion = \"0.1.0\"\n"
    write_files(joinpath(root, "old", "packages", "Tiny"), [TINY_SOLVER; "Project.toml" => project])
    script = """
    using MonomialDiagrams
    pushfirst!(DEPOT_PATH, ARGS[1]); push!(LOAD_PATH, joinpath(ARGS[1], "packages"))
    using Tiny
    source = MonomialDiagrams.Source(Tiny, [:step!])
    print(MonomialDiagrams.fingerprint(source, :divides), MonomialDiagrams.has_foreign_method(source, :step!))
    """
    before = read(`$JULIA -e $script $(joinpath(root, "old"))`, String)
    mv(joinpath(root, "old"), joinpath(root, "new"))
    @test read(`$JULIA -e $script $(joinpath(root, "new"))`, String) == before
    @test occursin(r"^[1-9][0-9]*false$", before)
end

@testset "hooks take over, and pass on" begin
    upstream = module_with(
        """
    struct Sized{N} end
    outer(a::Sized, b::Sized; by = 1) = by * inner(a, b)
    inner(a::Sized, b::Sized) = 1
    """,
    )
    solver = Base.invokelatest(MD.Solver, Int, upstream, (:inner, :absent))
    outer(solver, call) = MD.pass_on_with(solver, solver.options, call)
    inner(solver, original, a, b) = original(a, b) + something(MD.current_state(solver, Int), 0)
    Sized = Base.invokelatest(getfield, upstream, :Sized)
    shape = (
        types = Any[:($Sized{N}), :($Sized{N})],
        variables = Any[:N],
        example = Any[Sized{1}, Sized{1}],
        widened = Pair{Int, Any}(2, Sized),
    )
    for hook in (
            MD.Hook(; name = :outer, run = outer, takes_keywords = true, shape...),
            MD.Hook(; name = :inner, run = inner, is_inlined = true, shape...),
        )
        @test Base.invokelatest(MD.has_original, upstream, hook)
        Core.eval(upstream, Base.invokelatest(MD.definition, solver, hook))
    end
    result(code) = include_string(upstream, code)
    @test result("outer(Sized{2}(), Sized{2}(); by = 3)") == 3
    solver.options, solver.was_accelerated = 10, true
    @test result("outer(Sized{2}(), Sized{2}(); by = 3)") == 33
    @test result("inner(Sized{2}(), Sized{2}()), outer(Sized{1}(), Sized{2}())") == (1, 1)
    @test !Base.invokelatest(() -> MD.has_foreign_method(MD.Source(upstream, [:outer]), :inner))
    list = [1]
    call = MD.Call(push!, Any[list, 2], nothing)
    @test MD.pass_on(call, MD.with_copies(Any[list])) == [1, 2] && list == [1]
end

@testset "what an edit leaves to upstream" begin
    code = "struct Pair2\n a::Int\nend\nhelper(x) = x\nstep!(x) = helper(x)\nother!(x) = x\n"
    function adapter(text, releases)
        takeovers = [
            MD.Takeover(; option = :step, replaces = [:step!], absent = [], hooks = []),
            MD.Takeover(;
                option = :other,
                replaces = [:other!],
                builds = [:Pair2],
                absent = [],
                hooks = [],
            ),
        ]
        return MD.Adapter(;
            solver = MD.Solver(Int, module_with(text), ()),
            takeovers,
            helpers = [],
            releases,
        )
    end
    source = Base.invokelatest(MD.Source, adapter(code, []))
    release = Dict(name => MD.fingerprint(source, name) for name in keys(source.definitions))
    function obstacles(edit, is_named)
        edited = adapter(replace(code, edit), [Dict(:other! => release[:other!]), release])
        return MD.obstacle.(edited.takeovers, Base.invokelatest(MD.differences, edited), is_named)
    end
    @test obstacles("x" => "x", false) ==
        obstacles("(x) = x\ns" => "(x) = 2x\ns", true) ==
        [nothing, nothing]
    @test occursin("changes to helper", first(obstacles("(x) = x\ns" => "(x) = 2x\ns", false)))
    @test occursin("builds the struct Pair2", last(obstacles("::Int" => "::UInt", true)))
end

@testset "edits are judged by what is loaded" begin
    code = """
    const LIMIT = 2^3
    struct Couple{N}
        a::Int
    end
    mul(a, b) = a < b
    mul(a, b, prime) = a * b % prime
    step!(x; scale = 1) = mul(Couple{1}(x).a, LIMIT * scale)
    """
    # The keys that differ from `code`, when `text` is loaded, `later` evaluated, and `on_disk` left in the file.
    function changed(text; later = "", on_disk = text)
        solver, original = module_with(text),
            Base.invokelatest(MD.Source, module_with(code), [:step!])
        include_string(solver, later)
        return Base.invokelatest() do
            write(first(MD.method_files(solver.step!)), on_disk)
            source = MD.Source(solver, [:step!])
            MD.reachable(original, [:step!], Symbol[])
            filter(MD.reachable(source, [:step!], Symbol[])) do key
                MD.fingerprint(source, key) != MD.fingerprint(original, key) ||
                    MD.differs_from_source(source, key)
            end
        end
    end
    comparison, constructors = [Symbol("mul/2")], [Symbol("Couple()")]
    @test changed(code) == changed(replace(code, "a * b" => "b * a")) == []
    @test changed(code; later = "mul(a, b, ::Val) = 0") == []
    @test changed(code * "const Solver = @__MODULE__\nSolver.mul(a::Int, b::Int) = true") ==
        comparison
    @test changed(code * "for T in (Int, UInt)\n @eval mul(a::\$T, b) = true\nend") == comparison
    @test changed(replace(code, "a < b" => "b < a"); on_disk = code) == comparison
    @test changed(replace(code, "LIMIT * scale" => "LIMIT + scale"); on_disk = code) == [:step!]
    @test changed(code; later = "Couple{N}(a::UInt) where {N} = 0") ==
        changed(code * "Couple(a) = 0") ==
        constructors
    if VERSION < v"1.12"
        skip("a redefined constant", "that needs Julia 1.12")
    else
        @test changed(code; later = "const LIMIT = 9") == [:LIMIT]
    end
end

@testset "levels, and options that need each other" begin
    takeover(option, needs...) = MD.Takeover(;
        option,
        replaces = [option],
        needs = Symbol[needs...],
        absent = [],
        hooks = [],
    )
    levels = [MD.Level(:low, [:test], []), MD.Level(:high, [:test, :step], [:extra])]
    takeovers = [takeover(:test), takeover(:step, :test), takeover(:extra)]
    adapter = MD.Adapter(;
        solver = MD.Solver(Int, Main, ()),
        takeovers,
        helpers = [],
        releases = [],
        levels,
    )
    function outcome(edited = Symbol[]; options...)
        given = Dict{Symbol, Any}(options)
        decision = MD.decide(
            adapter,
            given,
            [MD.Differences([], edited ∩ [each.option], []) for each in takeovers],
        )
        result = MD.Acceleration(adapter, decision)
        return result.level, result.active, first.(MD.contradictions(given, decision, result))
    end
    @test outcome() == (:high, [:test, :step, :extra], [])
    @test outcome(level = :low) == (:low, [:test], []) &&
        outcome(extra = false) == (:high, [:test, :step], [])
    @test outcome(test = false) == outcome([:test]) == (nothing, [:extra], [])
    @test outcome([:test]; step = true) == (nothing, [:step, :extra], [])
    @test last(outcome(test = false, step = true)) == [:step]
    @test last(outcome(level = :high, step = false)) ==
        last(outcome(level = :low, step = true)) ==
        [:level]
    @test occursin(":low or :high", complaint(() -> outcome(level = :all)))
end

@testset "the checking mode names the first difference" begin
    @test MD.agree_in_all(:pairs, "the rows", [[1, 2]], [[1, 2]]) === nothing
    @test occursin(
        "entry 2 of the rows, part 1",
        complaint(() -> MD.agree_in_all(:pairs, "the rows", [[1, 2]], [[1, 3]])),
    )
    @test_throws MD.CriterionMismatch MD.agree_in_all(:pairs, "the rows", [1], [1, 2])
end
