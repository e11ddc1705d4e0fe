# A package's parsed source, and fingerprints of it that are blind to comments and layout.

struct Source
    folder::String
    # The top-level definitions of each name. Under `.field` are the expressions that use a field.
    definitions::Dict{Symbol, Vector{Expr}}
end

# The files of a function's methods, or of a type's constructors. One typed at the REPL has no file.
function method_files(value::Any)::Vector{String}
    value isa Union{Function, Type} || return String[]
    return map(collect(methods(value))) do method
        try
            normpath(something(first(functionloc(method)), ""))
        catch
            ""
        end
    end
end

own_names(upstream::Module)::Vector{Symbol} = filter(
    name -> isdefined(upstream, name),
    names(upstream; all = true),
)

# The folder of a package's sources. For a module that was included, it is the one that holds the
# functions named by `anchors`.
function source_folder(upstream::Module, anchors::Vector{Symbol})::String
    is_package = parentmodule(upstream) === upstream && pathof(upstream) !== nothing
    is_package && return dirname(normpath(pathof(upstream)))
    values = [getfield(upstream, name) for name in anchors if isdefined(upstream, name)]
    files = [
        file
        for value in values
        for file in method_files(value)
        if isfile(file) && !is_our_file(file)
    ]
    folder = dirname(first([files; ""]))
    while !all(file -> startswith(file, joinpath(folder, "")), files) && folder != dirname(folder)
        folder = dirname(folder)
    end
    return folder
end

# Only files that were loaded count.
function Source(upstream::Module, anchors::Vector{Symbol})::Source
    folder = joinpath(source_folder(upstream, anchors), "")
    source = Source(folder, Dict())
    named = filter(name -> !startswith(string(name), '#'), own_names(upstream))
    for file in unique(Iterators.flatten(method_files(getfield(upstream, name)) for name in named))
        has_file(source, file) || continue
        code = Meta.parse("begin\n$(read(file, String))\nend"; raise = false)
        record_definitions!(source, code)
        record_field_uses!(source, normalised(code))
    end
    return source
end

has_file(source::Source, file::String)::Bool = startswith(file, source.folder) && isfile(file)

const ADAPTER_FOLDER = joinpath(@__DIR__, "")

is_our_file(file::String)::Bool = startswith(file, ADAPTER_FOLDER)

macro_name(name::Any)::Any = name
macro_name(name::GlobalRef)::Symbol = name.name
macro_name(name::QuoteNode)::Any = name.value
macro_name(qualified::Expr)::Any = macro_name(last(qualified.args))

is_call_of(code::Expr, name::Symbol)::Bool = code.head === :macrocall &&
    macro_name(code.args[1]) === name

# Without line numbers, docstrings, and blocks around a single statement.
normalised(code::Any)::Any = code

function normalised(code::Expr)::Any
    is_call_of(code, Symbol("@doc")) && return normalised(last(code.args))
    parts = Any[normalised(part) for part in code.args if !(part isa LineNumberNode)]
    code.head === :block && filter!(part -> !(part isa String), parts)
    return code.head === :block && length(parts) == 1 ? only(parts) : Expr(code.head, parts...)
end

defined_name(::Any)::Nothing = nothing
defined_name(name::Symbol)::Symbol = name

function defined_name(code::Expr)::Union{Symbol, Nothing}
    code.head === :struct && return defined_name(code.args[2])
    code.head === :macro && return Symbol("@", defined_name(code.args[1]))
    # A method of another package's function has no name here, since unrelated types share it.
    code.head === :macrocall && return defined_name(last(code.args))
    is_wrapper = code.head in (:function, :(=), :const, :call, :where, :(::), :curly, :(<:))
    return is_wrapper ? defined_name(code.args[1]) : nothing
end

function record_definitions!(source::Source, code::Any)::Nothing
    code = normalised(code)
    code isa Expr || return nothing
    if code.head in (:block, :module, :toplevel, :if, :elseif) ||
            is_call_of(code, Symbol("@static"))
        foreach(part -> record_definitions!(source, part), code.args)
    elseif code.head !== :call && (name = defined_name(code)) !== nothing
        push!(get!(Vector{Expr}, source.definitions, name), code)
    end
    return nothing
end

function record_field_uses!(source::Source, code::Any)::Nothing
    for part in (code isa Expr ? code.args : ())
        if part isa Expr && part.head === :. && last(part.args) isa QuoteNode
            push!(get!(Vector{Expr}, source.definitions, Symbol(".", last(part.args).value)), code)
        end
        record_field_uses!(source, part)
    end
    return nothing
end

# FNV-1a, since `hash` changes between versions of Julia.
function digest(code::Any, state::UInt64 = 0xcbf29ce484222325)::UInt64
    code isa QuoteNode && return digest(code.value, digest(:quote, state))
    code isa Expr &&
        return digest(
            length(code.args),
            foldl((s, part) -> digest(part, s), code.args; init = digest(code.head, state)),
        )
    text = code isa GlobalRef ?
        string(code.name) :
        code isa Union{Symbol, String} ? string(code, code isa String) : repr(code)
    return foldl((s, byte) -> (s ⊻ byte) * 0x00000100000001b3, codeunits(text * "\0"); init = state)
end

# It does not depend on the order of the methods.
function fingerprint(source::Source, name::Symbol)::UInt64
    return reduce(+, digest.(get(source.definitions, name, Expr[])); init = UInt64(0))
end

function is_struct(source::Source, name::Symbol)::Bool
    return any(code -> code.head === :struct, source.definitions[name])
end

# The roots, and the functions, macros and constants that they lead to other than through `helpers`.
function reachable(source::Source, roots::Vector{Symbol}, helpers::Vector{Symbol})::Vector{Symbol}
    found = unique(roots)
    function visit(code::Any)::Nothing
        code isa Expr && return foreach(visit, code.args)
        is_new = code isa Symbol &&
            haskey(source.definitions, code) &&
            !(code in found || code in helpers)
        is_new && !is_struct(source, code) && push!(found, code)
        return nothing
    end
    next = 0
    while (next += 1) <= length(found)
        foreach(visit, get(source.definitions, found[next], ()))
    end
    return found
end

# Whether a function has a method from elsewhere, as `@eval` and the REPL make them.
function has_foreign_method(upstream::Module, source::Source, name::Symbol)::Bool
    value = isdefined(upstream, name) ? getfield(upstream, name) : nothing
    (value isa Function && parentmodule(value) === upstream) || return false
    return !all(file -> has_file(source, file) || is_our_file(file), method_files(value))
end
