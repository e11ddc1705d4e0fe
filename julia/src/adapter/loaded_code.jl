# Whether what Julia has loaded is what the source says. Fingerprints only see the source.

# Whether a key of `Source.definitions` stands for something else in the loaded module than on disk.
function differs_from_source(source::Source, key::Symbol)::Bool
    name, _ = name_and_arity(key)
    isdefined(source.upstream, name) || return false
    definitions = get(source.definitions, key, Expr[])
    return has_foreign_method(source, key) ||
        any(
            code -> has_other_value(source.upstream, code) || has_other_body(source, code),
            definitions,
        )
end

# Whether a function or a constructor has a method from elsewhere, as `@eval` and the REPL make them.
function has_foreign_method(source::Source, key::Symbol)::Bool
    name, arity = name_and_arity(key)
    (is_solvers_function(source.upstream, name) || key === constructors_key(name)) || return false
    strangers = filter(methods_of(getfield(source.upstream, name), arity)) do method
        first(location_of(method)) != HOOK_FILE && statement_of(source, method) === nothing
    end
    # A generated method may not know its file.
    generated = count(is_generated, get(source.definitions, key, Expr[]))
    return length(strangers) >
        min(generated, count(method -> isempty(first(location_of(method))), strangers))
end

function is_generated(code::Any)::Bool
    is_headed(code, :macrocall) || return false
    return is_call_of(code, Symbol("@generated")) || is_generated(last(code.args))
end

# Whether a constant has been redefined. Only numbers, types and arithmetic on them can be told.
function has_other_value(upstream::Module, code::Expr)::Bool
    (is_headed(code, :const) && is_headed(code.args[1], :(=))) || return false
    name, written = code.args[1].args
    value = name isa Symbol ? plain_value(upstream, written) : nothing
    return value !== nothing &&
        value !== getfield(upstream, name) &&
        value != getfield(upstream, name)
end

function plain_value(upstream::Module, code::Any)::Union{Number, Type, Nothing}
    if code isa Symbol
        value = isdefined(upstream, code) ? getfield(upstream, code) : nothing
        return value isa Union{Number, Type} ? value : nothing
    end
    is_headed(code, :curly, :call) || return code isa Number ? code : nothing
    operands = [plain_value(upstream, part) for part in code.args[2:end]]
    nothing in operands && return nothing
    if code.head === :curly
        type = plain_value(upstream, code.args[1])
        return type === nothing ? nothing : type{operands...}
    end
    is_arithmetic = code.args[1] in (:+, :-, :*, :^, :<<) &&
        all(operand -> operand isa Number, operands)
    return is_arithmetic ? getfield(Base, code.args[1])(operands...) : nothing
end

# Whether a function's file has changed since it was loaded. Its statement is lowered again, and every
# method from there must have one of those bodies. Pkg installs read-only files, which need no such test.
function has_other_body(source::Source, code::Expr)::Bool
    (signature_of(code) !== nothing && haskey(source.functions, code)) || return false
    # A generated function has no lowered body, but the function that generates it has.
    loaded = Tuple{Statement, Any}[]
    for f in source.functions[code], (method, body) in lowered_methods(f)
        statement = statement_of(source, method)
        statement !== nothing &&
            normalised(statement.code) == code &&
            push!(loaded, (statement, body))
    end
    isempty(loaded) && return false
    statement = first(first(loaded))
    filemode(statement.path) & 0o200 == 0 && return false
    # Lowering this macro evaluates code in the solver's module, which Julia forbids while an extension precompiles.
    has_macro(code, Symbol("@static")) && return false
    lowered = Meta.lower(source.upstream, in_file(statement.code, Symbol(statement.path)))
    written = [tokens(source.upstream, body) for body in bodies_in(lowered)]
    return !all(((_, body),) -> tokens(source.upstream, body) in written, loaded)
end

has_macro(code::Any, name::Symbol)::Bool = code isa Expr &&
    (is_call_of(code, name) || any(part -> has_macro(part, name), code.args))

# Logging macros put the name of their file into the code.
in_file(code::Any, ::Symbol)::Any = code
in_file(line::LineNumberNode, file::Symbol)::LineNumberNode = LineNumberNode(line.line, file)
in_file(code::Expr, file::Symbol)::Expr = Expr(
    code.head,
    (in_file(part, file) for part in code.args)...
)

function lowered_methods(f::Function)::Vector{Tuple{Method, Any}}
    found = Tuple{Method, Any}[]
    for method in methods_of(f)
        isdefined(method, :generator) && continue
        types = argument_types(method.sig)
        matches = collect(methods(f, types))
        any(other -> isdefined(other, :generator), matches) && continue
        bodies = code_lowered(f, types; generated = false)
        at = findfirst(==(method), matches)
        at === nothing || length(bodies) != length(matches) || push!(found, (method, bodies[at]))
    end
    return found
end

argument_types(signature::UnionAll)::Type = UnionAll(signature.var, argument_types(signature.body))
argument_types(signature::DataType)::Type = Tuple{signature.parameters[2:end]...}

function bodies_in(code::Any)::Vector{Any}
    code isa Core.CodeInfo && return Any[code; bodies_in(Expr(:block, code.code...))]
    return code isa Expr ? Any[body for part in code.args for body in bodies_in(part)] : Any[]
end

# The names, literals, local variables and jumps of lowered code, without what differs from one lowering to
# the next: the numbers in generated names, and the files and ids that macros record.
function tokens(upstream::Module, code::Any)::Vector{String}
    found = String[]
    function visit(part::Any)::Nothing
        if part isa Core.CodeInfo
            foreach(visit, part.code)
        elseif part isa Tuple
            foreach(visit, part)
        elseif part isa Expr
            part.head in (:meta, :foreigncall) || foreach(visit, part.args)
        elseif part isa Union{QuoteNode, GlobalRef}
            visit(part isa QuoteNode ? part.value : part.name)
        elseif part isa Symbol
            # Defining a method resolves `Module.name` to a single reference, and makes tuples of names.
            is_module = isdefined(upstream, part) && getfield(upstream, part) isa Module
            is_module ||
                part in (:getproperty, :tuple) ||
                push!(found, replace(string(part), r"#s[0-9]+|#[#0-9]*|_[0-9a-f]{8}$" => ""))
        elseif part isa Union{Number, Core.SlotNumber} ||
                part isa String && !occursin(r"\.jl$|^none$", part)
            push!(found, string(part))
        elseif nameof(typeof(part)) in (:GotoNode, :GotoIfNot, :ReturnNode)
            push!(found, string(nameof(typeof(part))))
            foreach(
                field -> isdefined(part, field) && visit(getfield(part, field)),
                intersect((:cond, :val), fieldnames(typeof(part))),
            )
        end
        return nothing
    end
    visit(code)
    return found
end
