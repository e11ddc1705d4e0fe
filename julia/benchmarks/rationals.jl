# Where an accelerated `groebner` call over the rationals spends its time, by the profiler's samples.
#
#     julia rationals.jl

using Groebner, MonomialDiagrams, Printf, Profile

const STAGES = ["Plain F4" => :f4!, "Learning" => :f4_learn!, "Applying" => :f4_apply!]

# The frames of each sample, as the names of their functions.
function samples()::Vector{Vector{Symbol}}
    addresses, frames = Profile.retrieve(; include_meta = false)
    stacks = [Symbol[]]
    for address in addresses
        address == 0 ?
            push!(stacks, Symbol[]) :
            append!(last(stacks), frame.func for frame in frames[address])
    end
    return stacks
end

function print_row(name::String, system::Vector)::Nothing
    groebner(system; tasks = 1)
    Profile.clear()
    seconds = @elapsed @profile groebner(system; tasks = 1)
    # Some stages run in tasks of their own, so every sample counts unless its thread is idle.
    stacks = filter(stack -> !isempty(stack) && !(:poptask in stack), samples())
    shares = [
        100 * count(stack -> stage in stack, stacks) / length(stacks)
        for (_, stage) in STAGES
    ]
    @printf(
        "| %s | %.2g s | %.0f%% | %.0f%% | %.0f%% | %.0f%% |\n",
        name,
        seconds,
        shares...,
        100 - sum(shares),
    )
    return nothing
end

MonomialDiagrams.accelerate!(Groebner)
println("| System | Time | ", join(first.(STAGES), " | "), " | Lifting and checking |")
println("| --- | --: | --: | --: | --: | --: |")
for (name, example, size) in (
        ("katsura", :katsuran, 9),
        ("cyclic", :cyclicn, 7),
        ("noon", :noonn, 8),
    )
    system = getfield(Groebner.Examples, example)(
        size;
        k = Groebner.AbstractAlgebra.QQ,
        internal_ordering = :degrevlex,
    )
    print_row("$name$size", system)
end
