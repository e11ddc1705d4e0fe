# Deciding what an adapter may take over in the copy of a package that is loaded.

# What one option of `accelerate!` does.
Base.@kwdef struct Takeover
    option::Symbol
    # The functions that it runs in place of, so that what they call is bypassed too.
    replaces::Vector{Symbol}
    # Functions that still run, and uses of a `.field`, whose own code it makes assumptions about.
    relies_on::Vector{Symbol} = Symbol[]
    # The structs that it constructs or resizes.
    builds::Vector{Symbol} = Symbol[]
    # What it needs and the module lacks.
    absent::Vector{String}
    # The methods that it adds, each under a name and as a function that gives its definition.
    methods::Vector{Pair{Symbol, Function}}
end

Base.@kwdef struct Adapter
    # Makes the options from keywords.
    options::Any
    takeovers::Vector{Takeover}
    # Upstream's functions that the takeovers call, so that edits to them still run.
    helpers::Vector{Symbol}
    known::Dict{Symbol, UInt64}
end

function Source(upstream::Module, adapter::Adapter)::Source
    return Source(upstream, Symbol[name for each in adapter.takeovers for name in each.replaces])
end

function watched_names(adapter::Adapter, source::Source, takeover::Takeover)::Vector{Symbol}
    return reachable(source, takeover.replaces, adapter.helpers) ∪ takeover.relies_on
end

function described(name::Symbol)::String
    return startswith(string(name), '.') ?
        "the use of the field $(string(name)[2:end])" :
        string(name)
end

# Why a takeover must be left to upstream, if it must. Naming its option only overrides the
# fingerprints of functions: a struct that has changed could not be built.
function obstacle(
    upstream::Module,
    adapter::Adapter,
    source::Source,
    takeover::Takeover,
    is_named::Bool,
)::Union{String, Nothing}
    isempty(takeover.absent) || return "it needs $(join(takeover.absent, ", "))"
    differs(name::Symbol)::Bool = fingerprint(source, name) != get(adapter.known, name, nothing)
    structs = filter(differs, takeover.builds)
    isempty(structs) || return "it builds the struct $(join(structs, " and ")), which has changed"
    is_named && return nothing
    changed = filter(watched_names(adapter, source, takeover)) do name
        differs(name) || has_foreign_method(upstream, source, name)
    end
    isempty(changed) && return nothing
    listed = join(described.(changed[1:min(end, 4)]), ", ") *
        (length(changed) > 4 ? " and more" : "")
    return "it would bypass changes to $listed (`$(takeover.option) = true` takes it over anyway)"
end

# Prints the table of an adapter's `fingerprints.jl`, for an unmodified package.
function print_fingerprints(io::IO, upstream::Module)::Nothing
    adapter = adapter_for(upstream, Ref{Any}(nothing))
    source = Source(upstream, adapter)
    used = [[watched_names(adapter, source, each); each.builds] for each in adapter.takeovers]
    for name in sort!(union(used...))
        println(io, "    ", repr(name), " => ", repr(fingerprint(source, name)), ",")
    end
    return nothing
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
