# Timing one call of a solver with its adapter off and on, in turns.

using MonomialDiagrams, Printf

const ROUNDS = parse(Int, get(ENV, "MDD_ROUNDS", "3"))

# Short calls are repeated for `least` seconds.
function seconds_of(call::Function, least::Float64)::Float64
    calls, start = 0, time()
    while calls == 0 || time() - start < least
        call()
        calls += 1
    end
    return (time() - start) / calls
end

median(values::Vector{Float64})::Float64 = sort(values)[cld(end, 2)]
geometric_mean(values::Vector{Float64})::Float64 = exp(sum(log, values) / length(values))

function switch!(solver::Module, is_on::Bool)::Nothing
    is_on ? MonomialDiagrams.accelerate!(solver) : MonomialDiagrams.decelerate!(solver)
    return nothing
end

# The median seconds of `call`, plain and accelerated. A first round compiles, and compares the results. If it
# takes over two seconds, it counts as the plain side's only one.
function in_turns(call::Function, solver::Module; least::Float64 = 0.2)::Vector{Float64}
    firsts = map((false, true)) do is_on
        switch!(solver, is_on)
        @timed call()
    end
    firsts[1].value == firsts[2].value || error("the results differ")
    is_long = firsts[1].time - get(firsts[1], :compile_time, 0.0) > 2
    rounds = map(1:ROUNDS) do _
        map((false, true)) do is_on
            switch!(solver, is_on)
            is_long && !is_on ?
                firsts[1].time - get(firsts[1], :compile_time, 0.0) :
                seconds_of(call, least)
        end
    end
    return [median(first.(rounds)), median(last.(rounds))]
end
