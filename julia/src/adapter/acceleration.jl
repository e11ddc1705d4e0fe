# From the options that a user names to the takeovers that are switched on.

"""
    Acceleration

What [`accelerate!`](@ref) has done. `active` lists the takeovers that are on, and `inactive` pairs each of
the others with the reason. `level` is the greatest level whose takeovers are all on, or `nothing`.
"""
struct Acceleration
    level::Union{Symbol, Nothing}
    active::Vector{Symbol}
    inactive::Vector{Pair{Symbol, String}}
end

listed_reasons(reasons::Vector{Pair{Symbol, String}})::String = join(
    "\n  $option: $reason"
    for (option, reason) in reasons
)

function Base.show(io::IO, ::MIME"text/plain", acceleration::Acceleration)::Nothing
    acceleration.level === nothing || println(io, "Level: ", repr(acceleration.level))
    print(
        io,
        "Active: ",
        isempty(acceleration.active) ? "nothing" : join(acceleration.active, ", "),
    )
    isempty(acceleration.inactive) ||
        print(io, "\nNot active:", listed_reasons(acceleration.inactive))
    return nothing
end

# The takeovers that are off, each with its reason.
struct Decision
    # By the user's choice: named as false, or outside the level.
    declined::Vector{Pair{Symbol, String}}
    # Because they need one of those.
    implied::Vector{Pair{Symbol, String}}
    # Because the solver differs from the known releases.
    left::Vector{Pair{Symbol, String}}
end

reasons(decision::Decision)::Vector{Pair{Symbol, String}} = [
    decision.declined
    decision.implied
    decision.left
]

function check_names(adapter::Adapter, given::Dict{Symbol, Any})::Nothing
    known = Symbol[
        [takeover.option for takeover in adapter.takeovers]
        collect(keys(adapter.settings))
    ]
    isempty(adapter.levels) || push!(known, :level)
    unknown = setdiff(keys(given), known)
    isempty(unknown) ||
        throw(ArgumentError(
            "$(first(unknown)) is not among the options $(join(sort!(known), ", "))",
        ))
    return nothing
end

# The takeovers that belong to a greater level than the one that the user has named.
function beyond_level(levels::Vector{Level}, given::Dict{Symbol, Any})::Vector{Symbol}
    haskey(given, :level) || return Symbol[]
    level = levels[1 + code_of(given[:level], Tuple(level.name for level in levels), "the level")]
    return setdiff([last(levels).takeovers; last(levels).extras], level.takeovers, level.extras)
end

function decide(adapter::Adapter, given::Dict{Symbol, Any}, changes::Vector{Differences})::Decision
    decision, beyond = Decision([], [], []), beyond_level(adapter.levels, given)
    for (takeover, changed) in zip(adapter.takeovers, changes)
        option, is_named = takeover.option, haskey(given, takeover.option)
        unwanted = takeover.needs ∩ first.([decision.declined; decision.implied])
        unavailable = takeover.needs ∩ first.(decision.left)
        cause = obstacle(takeover, changed, is_named)
        if is_named ? !Bool(given[option]) : option in beyond
            choice = is_named ? "$option = false" : "level = $(repr(given[:level]))"
            push!(decision.declined, option => "you chose `$choice`")
        elseif !is_named && !takeover.is_default
            push!(decision.declined, option => "it is off unless you choose `$option = true`")
        elseif !isempty(unwanted)
            push!(
                decision.implied,
                option => "it needs $(join(unwanted, ", ")), which you switched off",
            )
        elseif cause !== nothing
            push!(decision.left, option => cause)
        elseif !is_named && !isempty(unavailable)
            push!(
                decision.left,
                option => "it would bypass $(join(unavailable, ", ")), which your code keeps",
            )
        end
    end
    return decision
end

function Acceleration(adapter::Adapter, decision::Decision)::Acceleration
    off = Dict(reasons(decision))
    # A takeover that this release has nothing for is only a keyword.
    options = [takeover.option for takeover in adapter.takeovers if !isempty(takeover.replaces)]
    reached = findlast(level -> !any(in(keys(off)), level.takeovers), adapter.levels)
    return Acceleration(
        reached === nothing ? nothing : adapter.levels[reached].name,
        filter(!in(keys(off)), options),
        [option => off[option] for option in options if haskey(off, option)],
    )
end

# What the user has asked for and does not get, because of another option.
function contradictions(given::Dict{Symbol, Any}, decision::Decision, result::Acceleration)::Vector{
    Pair{Symbol, String},
}
    found = filter(((option, _),) -> haskey(given, option), decision.implied)
    if haskey(given, :level) && given[:level] !== result.level && isempty(decision.left)
        outcome = result.level === nothing ? "no whole level" : "the level $(repr(result.level))"
        pushfirst!(found, :level => "the other options make it $outcome")
    end
    return found
end
