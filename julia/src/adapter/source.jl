# A package's parsed source, and fingerprints of it that are blind to comments and layout.

struct Source
    upstream::Module
    folder::String
    # Where its methods say that it is. A depot may have been moved since they were compiled.
    compiled_folder::String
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

# The folder and those above it, from the nearest on.
function enclosing_folders(folder::String)::Vector{String}
    folders = [folder]
    while dirname(last(folders)) != last(folders)
        push!(folders, dirname(last(folders)))
    end
    return folders
end

function declaring_files(folder::String, upstream::Module)::Vector{String}
    declaration = Regex("^\\h*(bare)?module\\h+\\Q$(nameof(upstream))\\E(?![\\w!])", "m")
    return filter(isdir(folder) ? readdir(folder; join = true) : String[]) do file
        text = endswith(file, ".jl") && isfile(file) ? read(file, String) : ""
        isvalid(text) && occursin(declaration, text)
    end
end

# Where a module's sources are, and where they were compiled. `file` is one of them.
function source_folders(upstream::Module, file::String)::Tuple{String, String}
    candidates = enclosing_folders(dirname(file))
    if parentmodule(upstream) === upstream && pathof(upstream) !== nothing
        folder = dirname(normpath(pathof(upstream)))
        same = findfirst(
            old -> isfile(joinpath(folder, file[(ncodeunits(old) + 2):end])),
            candidates,
        )
        return folder, same === nothing ? folder : candidates[same]
    end
    # A module that was included has no path, but one of its files declares it.
    top = isfile(file) ?
        findfirst(
            folder -> !isempty(declaring_files(folder, upstream)),
            candidates[1:min(end, 3)],
        ) :
        nothing
    return candidates[something(top, 1)], candidates[something(top, 1)]
end

# Only files that were loaded count. The functions named by `anchors` lead to them.
function Source(upstream::Module, anchors::Vector{Symbol})::Source
    files_of(name::Symbol)::Vector{String} = method_files(getfield(upstream, name))
    anchored = String[
        file
        for name in anchors
        if isdefined(upstream, name)
        for file in files_of(name)
    ]
    filter!(file -> isabspath(file) && file != HOOK_FILE, anchored)
    # A few methods may come from a user's script.
    usual = isempty(anchored) ?
        "" :
        anchored[argmax([count(==(dirname(file)), dirname.(anchored)) for file in anchored])]
    folders = isempty(usual) ? ("", "") : joinpath.(source_folders(upstream, usual), "")
    source = Source(upstream, folders..., Dict())
    named = filter(name -> !startswith(string(name), '#'), own_names(upstream))
    paths = [path_of(source, file) for name in named for file in unique(files_of(name))]
    paths = unique(String[path for path in paths if path !== nothing])
    isempty(usual) || union!(paths, declaring_files(source.folder, upstream))
    next = 0
    while (next += 1) <= length(paths)
        code = Meta.parse("begin\n$(read(paths[next], String))\nend"; raise = false)
        record_definitions!(source, code)
        record_field_uses!(source, normalised(code))
        union!(paths, included_files(normalised(code), dirname(paths[next])))
    end
    return source
end

# A file may have no method that leads to it, only constants or generated functions.
function included_files(code::Any, folder::String)::Vector{String}
    code isa Expr || return String[]
    if code.head === :call &&
            length(code.args) == 2 &&
            code.args[1] === :include &&
            code.args[2] isa String
        return filter(isfile, [normpath(folder, code.args[2])])
    end
    return String[
        file
        for part in (code.head in (:block, :module) ? code.args : ())
        for file in included_files(part, folder)
    ]
end

# Where a method's file is now, if it is one of the sources.
function path_of(source::Source, file::String)::Union{String, Nothing}
    (isabspath(file) && startswith(file, source.compiled_folder)) || return nothing
    path = source.folder * file[(ncodeunits(source.compiled_folder) + 1):end]
    return isfile(path) && file != HOOK_FILE ? path : nothing
end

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
    return any(code -> code.head === :struct, get(source.definitions, name, ()))
end

function is_own_function(upstream::Module, name::Symbol)::Bool
    value = isdefined(upstream, name) ? getfield(upstream, name) : nothing
    return value isa Function && parentmodule(value) === upstream
end

# The roots, and the functions, macros and constants that they lead to other than through `helpers`.
function reachable(source::Source, roots::Vector{Symbol}, helpers::Vector{Symbol})::Vector{Symbol}
    found = unique(roots)
    function visit(code::Any)::Nothing
        code isa Expr && return foreach(visit, code.args)
        is_new = code isa Symbol &&
            (haskey(source.definitions, code) || is_own_function(source.upstream, code)) &&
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
function has_foreign_method(source::Source, name::Symbol)::Bool
    is_own_function(source.upstream, name) || return false
    files = method_files(getfield(source.upstream, name))
    # A generated method may not know its file.
    generated = count(is_generated, get(source.definitions, name, Expr[]))
    return count(file -> file != HOOK_FILE && path_of(source, file) === nothing, files) >
        min(generated, count(isempty, files))
end

function is_generated(code::Any)::Bool
    (code isa Expr && code.head === :macrocall) || return false
    return is_call_of(code, Symbol("@generated")) || is_generated(last(code.args))
end
