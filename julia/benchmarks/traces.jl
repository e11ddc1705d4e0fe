# What the per-call benchmarks share: membership traces, and taking turns.

using MonomialDiagrams, Printf

# Consecutive operations of one kind. See data/README.md.
mutable struct Run{M}
    kind::Char
    monomials::Vector{M}
    members::Int
end

function read_trace(path::String)::Tuple{Int, Vector{Run{Vector{Int32}}}}
    header, lines = Iterators.peel(eachline(path))
    nvars, runs = parse(Int, last(split(header))), Run{Vector{Int32}}[]
    for line in lines
        kind, numbers = first(line), parse.(Int32, split(line)[2:end])
        (isempty(runs) || last(runs).kind != kind) && push!(runs, Run(kind, Vector{Int32}[], 0))
        kind == 's' || push!(last(runs).monomials, numbers[1:nvars])
        kind in "qk" && (last(runs).members += last(numbers))
    end
    return nvars, runs
end

function respell(spell::Function, T::Type, runs::Vector)::Vector
    return [Run(run.kind, T[spell(m) for m in run.monomials], run.members) for run in runs]
end

push_each!(I::MonomialIdeal, monomials::Vector)::MonomialIdeal = foldl(push!, monomials; init = I)

count_members(monomials::Vector, I::MonomialIdeal)::Int = count(m -> m in I, monomials)

# The seconds that a query and an insertion take. `insert` returns the larger ideal. Runs of
# queries can be short, so the clock is read only around the others.
function replay(
    runs::Vector,
    leading::Any;
    insert::I = push_each!,
    snapshot::S = copy,
    members::M = count_members,
)::Vector{Float64} where {I, S, M}
    koszul, found, inserting, copying = snapshot(leading), 0, 0.0, 0.0
    whole = @elapsed for run in runs
        if run.kind == 's'
            copying += @elapsed koszul = snapshot(leading)
        elseif run.kind == 'i'
            inserting += @elapsed leading = insert(leading, run.monomials)
        else
            found += members(run.monomials, run.kind == 'q' ? leading : koszul) == run.members
        end
    end
    found == count(run -> run.kind in "qk", runs) || error("a wrong answer")
    operations(kinds::String)::Int = sum(length(run.monomials) for run in runs if run.kind in kinds)
    return [(whole - inserting - copying) / operations("qk"), inserting / operations("i")]
end

# The median of each figure of each contestant. They take turns, so that drift hits all alike.
function interleave(contestants::Function...)::Vector{Vector{Float64}}
    rounds = [[contestant() for contestant in contestants] for _ in 1:9]
    return [
        [sort([round[i][figure] for round in rounds])[5] for figure in 1:2]
        for i in eachindex(contestants)
    ]
end

geometric_mean(values::Vector)::Float64 = prod(values)^(1 / length(values))

name_of(path::String)::String = first(splitext(basename(path)))
