# Deciding what an adapter may take over in the copy of a package that is loaded.

# What one option of `accelerate!` does.
Base.@kwdef struct Takeover
    option::Symbol
    # The functions that it runs in place of, so that what they call is bypassed too.
    replaces::Vector{Symbol}
    # The options that must be on for it to work. They come before it in the adapter's list.
    needs::Vector{Symbol} = Symbol[]
    # Functions that still run, and uses of a `.field`, whose own code it makes assumptions about.
    relies_on::Vector{Symbol} = Symbol[]
    # The functions that it calls, if they are not the adapter's `helpers`.
    calls::Union{Vector{Symbol}, Nothing} = nothing
    # The structs that it constructs or resizes.
    builds::Vector{Symbol} = Symbol[]
    # Whether it is on without being named. That takes a row in the benchmark of the sweep.
    is_default::Bool = true
    # What it needs and the module lacks.
    absent::Vector{String}
    hooks::Vector{Hook}
end

# A name for a set of takeovers.
struct Level
    name::Symbol
    takeovers::Vector{Symbol}
    # Takeovers that it switches on too, but can do without.
    extras::Vector{Symbol}
end

Base.@kwdef struct Adapter
    solver::Solver
    takeovers::Vector{Takeover}
    # Upstream's functions that the takeovers call, so that edits to them still run.
    helpers::Vector{Symbol}
    # The fingerprints of each release that has been tested.
    releases::Vector{Dict{Symbol, UInt64}}
    # The options that are not takeovers, with their defaults.
    settings::Dict{Symbol, Any} = Dict(:check => false, :report => nothing)
    # Throws if the settings are wrong, or need a takeover that is off. It gets all the options, and for
    # each takeover that is off, the reason.
    check_settings::Function = (_, _) -> nothing
    # From the least to the greatest, which is the default.
    levels::Vector{Level} = Level[]
end

function Source(adapter::Adapter)::Source
    anchors = Symbol[name for each in adapter.takeovers for name in each.replaces]
    return Source(adapter.solver.upstream, anchors)
end

function watched_names(adapter::Adapter, source::Source, takeover::Takeover)::Vector{Symbol}
    called = something(takeover.calls, adapter.helpers)
    return reachable(source, takeover.replaces, called) ∪ takeover.relies_on
end

function described(key::Symbol)::String
    name, _ = name_and_arity(key)
    key === constructors_key(name) && return "the constructors of $name"
    return startswith(string(name), '.') ?
        "the use of the field $(string(name)[2:end])" :
        string(name)
end

# How the source differs from the nearest release, in what one takeover depends on.
struct Differences
    structs::Vector{Symbol}
    functions::Vector{Symbol}
    # All that it depends on, changed or not.
    watched::Vector{Symbol}
end

function differences(adapter::Adapter)::Vector{Differences}
    source = Source(adapter)
    watched = [watched_names(adapter, source, takeover) for takeover in adapter.takeovers]
    built = [takeover.builds for takeover in adapter.takeovers]
    found = Dict(name => fingerprint(source, name) for name in union(watched..., built...))
    unknown = [
        Symbol[name for (name, current) in found if current != get(release, name, UInt64(0))]
        for release in adapter.releases
    ]
    changed = unknown[argmin(length.(unknown))]
    redefined = filter(key -> differs_from_source(source, key), union(watched...))
    return [
        Differences(
            structs ∩ changed,
            filter(name -> name in changed || name in redefined, names),
            names,
        )
        for (structs, names) in zip(built, watched)
    ]
end

# Why a takeover must be left to upstream, if it must. Naming its option only overrides the
# fingerprints of functions: a struct that has changed could not be built.
function obstacle(takeover::Takeover, changed::Differences, is_named::Bool)::Union{String, Nothing}
    isempty(takeover.absent) || return "it needs $(join(takeover.absent, ", "))"
    isempty(changed.structs) ||
        return "it builds the struct $(join(changed.structs, " and ")), which has changed"
    (is_named || isempty(changed.functions)) && return nothing
    listed = join(unique(described.(changed.functions)), ", ")
    return "it would bypass changes to $listed (`$(takeover.option) = true` takes it over anyway)"
end

"""
    print_fingerprints(io, package)

Print the table for an adapter's `fingerprints.jl`, to support a release that has been tested.
"""
function print_fingerprints(io::IO, upstream::Module)::Nothing
    adapter = adapter_for(upstream)
    source = Source(adapter)
    used = [[watched_names(adapter, source, each); each.builds] for each in adapter.takeovers]
    for name in sort!(union(used...))
        found = fingerprint(source, name)
        found == 0 || println(io, "    ", repr(name), " => ", repr(found), ",")
    end
    return nothing
end

# The hooks that `make` gives, unless the module lacks something that they need.
function available_hooks(make::Function, upstream::Module, absent::Vector{String})::NamedTuple
    hooks = isempty(absent) ? make()::Vector{Hook} : Hook[]
    changed = [
        "the known signature of $(hook.name)"
        for hook in hooks
        if !has_original(upstream, hook)
    ]
    return (absent = String[absent; changed], hooks = isempty(changed) ? hooks : Hook[])
end

# Which of these names, and which fields of these structs, a module lacks.
function absent_parts(
    upstream::Module,
    wanted::Vector{Symbol},
    fields::Vector{Pair{Symbol, Vector{Symbol}}},
)::Vector{String}
    absent = [
        string(name)
        for name in unique([wanted; first.(fields)])
        if !isdefined(upstream, name)
    ]
    for (type, needed) in fields
        isdefined(upstream, type) || continue
        append!(
            absent,
            (
                "the field $type.$field"
                for field in setdiff(needed, fieldnames(getfield(upstream, type)))
            )
        )
    end
    return absent
end
