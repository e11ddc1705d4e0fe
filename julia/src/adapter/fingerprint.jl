# What a function of a source depends on, and fingerprints of that, which are blind to comments and layout.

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

# A name's fingerprint does not depend on the order of the methods.
function fingerprint(source::Source, name::Symbol)::UInt64
    return reduce(+, digest.(get(source.definitions, name, Expr[])); init = UInt64(0))
end

is_headed(code::Any, heads::Symbol...)::Bool = code isa Expr && code.head in heads

# How many positional arguments a definition's signature takes.
function arities(signature::Expr)::UnitRange{Int}
    arguments = filter(part -> !is_headed(part, :parameters), signature.args[2:end])
    required = count(part -> !is_headed(part, :kw, :...), arguments)
    is_open = any(part -> is_headed(part, :...) || occursin("Vararg", string(part)), arguments)
    return is_open ? (max(required - 1, 0):typemax(Int)) : (required:length(arguments))
end

# The key of the definitions that a call can reach. Unrelated functions share names such as `mul`, so those
# that take another number of arguments are left out.
function key_of_call!(source::Source, name::Symbol, arguments::Vector{Any})::Symbol
    is_struct(source, name) && return constructors_key(name)
    any(part -> is_headed(part, :...), arguments) && return name
    arity = count(part -> !is_headed(part, :parameters, :kw), arguments)
    definitions = get(source.definitions, name, Expr[])
    reached = filter(
        code -> signature_of(code) === nothing || arity in arities(signature_of(code)),
        definitions,
    )
    length(reached) == length(definitions) && return name
    key = Symbol(name, '/', arity)
    source.definitions[key] = reached
    return key
end

# The name in a key, and the number of arguments if the key has one.
function name_and_arity(key::Symbol)::Tuple{Symbol, Union{Int, Nothing}}
    name, arity = match(r"^(.+?)(?:/([0-9]+)|\(\))?$", string(key)).captures
    return Symbol(name), arity === nothing ? nothing : parse(Int, arity)
end

# The roots, and the keys of the functions, constructors, macros and constants that they lead to other than
# through `helpers`.
function reachable(source::Source, roots::Vector{Symbol}, helpers::Vector{Symbol})::Vector{Symbol}
    found = unique(roots)
    is_watched(name::Any)::Bool = name isa Symbol &&
        !(name in helpers) &&
        (haskey(source.definitions, name) || is_solvers_function(source.upstream, name))
    function visit(code::Any)::Nothing
        if is_headed(code, :call)
            callee = is_headed(code.args[1], :curly) ? code.args[1].args[1] : code.args[1]
            is_watched(callee) ?
                union!(found, (key_of_call!(source, callee, code.args[2:end]),)) :
                visit(callee)
            foreach(visit, code.args[2:end])
        elseif is_headed(code, :do)
            # The block is one more argument.
            visit(Expr(code.args[1].head, code.args[1].args..., code.args[2]))
        elseif code isa Expr
            foreach(visit, code.args)
        elseif is_watched(code) && !is_struct(source, code)
            union!(found, (code,))
        end
        return nothing
    end
    next = 0
    while (next += 1) <= length(found)
        for code in get(source.definitions, found[next], ())
            signature = signature_of(code)
            signature === nothing ? visit(code) : visit(without_own_call(code, signature))
        end
    end
    return found
end

# A definition's signature looks like a call of it, but only its arguments lead anywhere.
function without_own_call(code::Any, signature::Expr)::Any
    code === signature && return Expr(:tuple, signature.args[2:end]...)
    code isa Expr || return code
    return Expr(code.head, (without_own_call(part, signature) for part in code.args)...)
end
