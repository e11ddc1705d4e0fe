# A package's parsed source, and which of its statements each method comes from.

# A top-level expression of a source file.
struct Statement
    path::String
    lines::UnitRange{Int}
    # As it was parsed, with its line numbers.
    code::Expr
end

struct Source
    upstream::Module
    folder::String
    # Where its methods say that it is. A depot may have been moved since they were compiled.
    compiled_folder::String
    # The top-level definitions of each name. Under `.field` are the expressions that use a field.
    # Under `name/2` are those of a name that take two arguments, and under `Name()` a type's constructors.
    definitions::Dict{Symbol, Vector{Expr}}
    statements::Vector{Statement}
    # For each definition, the functions that have a method from it, with those that Julia has named itself.
    functions::Dict{Expr, Vector{Function}}
end

# The methods of a function, or the constructors of a type, that take so many arguments.
function methods_of(value::Any, arity::Union{Int, Nothing} = nothing)::Vector{Method}
    value isa Union{Function, Type} || return Method[]
    types = arity === nothing ? Tuple : NTuple{arity, Any}
    found = collect(Method, methods(value, types))
    # The constructors that name the type's parameters are only found on an instance of it.
    while value isa UnionAll
        value = value{value.var.ub}
        value isa UnionAll || union!(found, methods(value, types))
    end
    return value isa Type ? filter(method -> !(method.module in (Base, Core)), found) : found
end

# A method's file and line. One typed at the REPL has no file.
function location_of(method::Method)::Tuple{String, Int}
    method.line > 0 || return "", 0
    file, line = functionloc(method)
    return file === nothing ? "" : normpath(file), line
end

method_files(value::Any)::Vector{String} = String[
    first(location_of(method))
    for method in methods_of(value)
]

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
    source = Source(upstream, folders..., Dict(), [], Dict())
    named = filter(name -> !startswith(string(name), '#'), own_names(upstream))
    paths = [path_of(source, file) for name in named for file in unique(files_of(name))]
    paths = unique(String[path for path in paths if path !== nothing])
    isempty(usual) || union!(paths, declaring_files(source.folder, upstream))
    next = 0
    while (next += 1) <= length(paths)
        code = Meta.parse("begin $(read(paths[next], String))\nend"; raise = false)
        record_statements!(source, paths[next], code, 1)
        record_field_uses!(source, normalised(code))
        union!(paths, included_files(normalised(code), dirname(paths[next])))
    end
    record_methods!(source)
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

function lines_in(code::Any)::Vector{Int}
    code isa LineNumberNode && return [code.line]
    return code isa Expr ? Int[line for part in code.args for line in lines_in(part)] : Int[]
end

# `line` is where `code` starts.
function record_statements!(source::Source, path::String, code::Any, line::Int)::Nothing
    code isa Expr || return nothing
    if is_call_of(code, Symbol("@doc"))
        record_statements!(source, path, last(code.args), line)
    elseif code.head in (:block, :module, :toplevel, :if, :elseif) ||
            is_call_of(code, Symbol("@static"))
        for part in code.args
            part isa LineNumberNode ?
                (line = part.line) :
                record_statements!(source, path, part, line)
        end
    else
        push!(source.statements, Statement(path, line:maximum([line; lines_in(code)]), code))
        name = code.head === :call ? nothing : defined_name(code)
        name === nothing || record_definition!(source, name, normalised(code))
    end
    return nothing
end

function record_definition!(source::Source, name::Symbol, code::Expr)::Nothing
    known = get!(Vector{Expr}, source.definitions, name)
    code in known || push!(known, code)
    return nothing
end

# The statement that a method comes from. A method that comes from no source file has none.
function statement_of(source::Source, method::Method)::Union{Statement, Nothing}
    file, line = location_of(method)
    path = path_of(source, file)
    path === nothing && return nothing
    at = findlast(statement -> line in statement.lines && statement.path == path, source.statements)
    return at === nothing ? nothing : source.statements[at]
end

constructors_key(type::Symbol)::Symbol = Symbol(type, "()")

# A statement defines the methods that lie in it, whatever names it spells: it may qualify a name, or make
# it by `@eval`.
function record_methods!(source::Source)::Nothing
    for name in own_names(source.upstream)
        value = getfield(source.upstream, name)
        is_closure = value isa DataType && value <: Function && isdefined(value, :instance)
        is_type = !is_closure && is_struct(source, name)
        callable = is_closure ? value.instance : value
        (is_type || callable isa Function && parentmodule(callable) === source.upstream) || continue
        for method in methods_of(callable)
            statement = statement_of(source, method)
            statement === nothing && continue
            code = normalised(statement.code)
            if is_type
                foreach(
                    part -> record_definition!(source, constructors_key(name), part),
                    constructors_in(code),
                )
            else
                startswith(string(name), '#') || record_definition!(source, name, code)
                union!(get!(Vector{Function}, source.functions, code), (callable,))
            end
        end
    end
    return nothing
end

# A struct's own fields are no part of its constructors.
function constructors_in(code::Expr)::Vector{Expr}
    code.head === :macrocall && last(code.args) isa Expr && return constructors_in(last(code.args))
    code.head === :struct || return [code]
    body = last(code.args)
    parts = body isa Expr && body.head === :block ? body.args : Any[body]
    return Expr[part for part in parts if signature_of(part) !== nothing]
end

# The call that a function's definition starts with, or nothing for any other code.
function signature_of(code::Any)::Union{Expr, Nothing}
    code isa Expr || return nothing
    code.head === :macrocall && return signature_of(last(code.args))
    code.head in (:function, :(=)) || return nothing
    head = code.args[1]
    while head isa Expr && head.head in (:where, :(::))
        head = head.args[1]
    end
    return head isa Expr && head.head === :call ? head : nothing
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

function is_struct(source::Source, name::Symbol)::Bool
    return any(code -> code.head === :struct, get(source.definitions, name, ()))
end

function is_solvers_function(upstream::Module, name::Symbol)::Bool
    value = isdefined(upstream, name) ? getfield(upstream, name) : nothing
    return value isa Function && parentmodule(value) === upstream
end
