# Normaliz's input for a monomial ideal: its Rees algebra, or its Newton polyhedron.

is_normaliz(text::String)::Bool = occursin(
    r"\A[\s\ufeff]*+(?:/\*[^*]*+(?:\*(?!/)[^*]*+)*+\*/\s*+)?(?:amb_space\s|[0-9][0-9\s]*+rees_algebra)",
    text,
)

mutable struct Tokens
    text::String
    current::Union{RegexMatch, Nothing}
end

const TOKEN = r"/\*[^*]*+(?:\*(?!/)[^*]*+)*+\*/|[\[\]]|[^\s\[\],;\ufeff]++"

function next_token!(tokens::Tokens)::SubString{String}
    found = tokens.current
    found === nothing && return SubString("")
    tokens.current = match(TOKEN, tokens.text, found.offset + ncodeunits(found.match))
    return startswith(found.match, "/*") ? next_token!(tokens) : found.match
end

function expected(tokens::Tokens, wanted::String)::Union{}
    offset = tokens.current === nothing ? ncodeunits(tokens.text) + 1 : tokens.current.offset
    found = tokens.current === nothing ? "the end" : shown(tokens.current.match)
    throw(ArgumentError(at_character(
        tokens.text,
        offset,
        "expected $wanted in Normaliz's input, got $found",
    )))
end

function take_token!(tokens::Tokens, token::String)::Bool
    while tokens.current !== nothing && startswith(tokens.current.match, "/*")
        tokens.current = match(
            TOKEN,
            tokens.text,
            tokens.current.offset + ncodeunits(tokens.current.match),
        )
    end
    return tokens.current !== nothing &&
        tokens.current.match == token &&
        next_token!(tokens) == token
end

function natural!(tokens::Tokens)::Int32
    take_token!(tokens, "")
    value = tokens.current === nothing ? nothing : tryparse(Int32, tokens.current.match; base = 10)
    (value === nothing || value < 0) && expected(tokens, "an integer from 0 to 2^31 - 1")
    next_token!(tokens)
    return value
end

# A count and that many rows, or rows in brackets. They become columns.
function rows!(tokens::Tokens, width::Int, count::Int = -1)::Matrix{Int32}
    entries = Int32[]
    if count < 0 && take_token!(tokens, "[")
        count = 0
        while take_token!(tokens, "[")
            while !take_token!(tokens, "]")
                push!(entries, natural!(tokens))
            end
            width < 0 && (width = length(entries))
            length(entries) == (count += 1) * width || expected(tokens, "rows of $width entries")
        end
        take_token!(tokens, "]") || expected(tokens, "a row or ]")
    else
        width < 0 && expected(tokens, "rows in brackets")
        count < 0 && (count = natural!(tokens))
        foreach(_ -> push!(entries, natural!(tokens)), 1:(Int(count) * width))
    end
    return reshape(entries, max(width, 0), Int(count))
end

function newton_polyhedron!(tokens::Tokens, n::Int)::Matrix{Int32}
    vertices, has_cone = nothing, false
    for _ in 1:2
        if take_token!(tokens, "vertices")
            vertices = rows!(tokens, n < 0 ? n : n + 1)
            all(isone, vertices[end:end, :]) ||
                expected(tokens, "vertices with the denominator 1 before this")
        elseif take_token!(tokens, "cone")
            rays = take_token!(tokens, "unit_matrix") ? nothing : rows!(tokens, n)
            has_cone = rays === nothing ||
                size(rays, 1) == size(rays, 2) &&
                    all(isone, sum(rays; dims = 1)) &&
                    all(isone, sum(rays; dims = 2))
        end
    end
    (vertices !== nothing && has_cone) ||
        expected(tokens, "rees_algebra, or vertices and the cone of the unit vectors")
    return vertices[1:(end - 1), :]
end

# The generators as columns.
function read_normaliz(text::String)::Matrix{Int32}
    tokens = Tokens(text, match(TOKEN, text))
    if take_token!(tokens, "amb_space")
        n = take_token!(tokens, "auto") ? -1 : Int(natural!(tokens))
        exps = take_token!(tokens, "rees_algebra") ?
            rows!(tokens, n - 1) :
            newton_polyhedron!(tokens, n)
    else
        count = natural!(tokens)
        exps = rows!(tokens, Int(natural!(tokens)), Int(count))
        take_token!(tokens, "rees_algebra") || expected(tokens, "rees_algebra")
    end
    # Goals of a computation start with a capital. Other input would change the set.
    while take_token!(tokens, "") || tokens.current !== nothing
        isuppercase(first(tokens.current.match)) ?
            next_token!(tokens) :
            expected(tokens, "a computation goal")
    end
    return exps
end
