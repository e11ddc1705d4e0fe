# Moving through a text: blanks, comments, words and numbers, and the messages that point into it.

# What stood between two tokens, from the least to the most.
@enum Gap NO_GAP BLANK TAB LINE_BREAK

mutable struct Scanner
    source::Source
    text::String
    at::Int
    gap::Gap
    # The names that were given. Those that are not words are read whole, whatever their characters.
    given::Set{String}
    longest_odd_name::Int
    # One warning for each kind of second reading.
    doubts::Dict{Symbol, String}
end

function Scanner(source::Source, names::Vector{String})::Scanner
    odd = filter(name -> word_end(name, 1) <= ncodeunits(name), names)
    doubts = Dict{Symbol, String}(
        :layout => at_character(source.original, doubt...)
        for doubt in source.doubts[1:min(end, 1)]
    )
    longest = reduce(max, ncodeunits.(odd); init = 0)
    text = String(take!(source.output))
    scanner = Scanner(source, text, 1, NO_GAP, Set(without_spaces.(names)), longest, doubts)
    skip_blanks!(scanner)
    return scanner
end

@noinline function located(scanner::Scanner, offset::Integer, cause::String)::String
    return at_character(
        scanner.source.original,
        original_offset(scanner.source, Int(offset)),
        cause,
    )
end

@noinline refuse(scanner::Scanner, offset::Integer, cause::String)::Union{} = throw(ArgumentError(
    located(scanner, offset, cause),
))

@noinline function doubt!(scanner::Scanner, kind::Symbol, offset::Integer, cause::String)::Nothing
    haskey(scanner.doubts, kind) || (scanner.doubts[kind] = located(scanner, offset, cause))
    return nothing
end

shown(word::AbstractString)::String = repr(first(word, 40))

@noinline function unexpected(scanner::Scanner, wanted::String)::Union{}
    ahead = String(first(SubString(scanner.text, scanner.at), 40))
    token = something(match(NAME, ahead), match(r".?"s, ahead)).match
    return refuse(
        scanner,
        scanner.at,
        "expected $wanted, got $(isempty(token) ? "the end" : shown(token))",
    )
end

@noinline char_at(text::String, at::Int)::Char = at > ncodeunits(text) ? '\0' : text[at]
next_char(scanner::Scanner)::Char = char_at(scanner.text, scanner.at)
at_end(scanner::Scanner)::Bool = scanner.at > ncodeunits(scanner.text)

@noinline function has_at(text::String, at::Int, token::String)::Bool
    at + ncodeunits(token) - 1 <= ncodeunits(text) || return false
    return all(i -> codeunit(text, at + i - 1) == codeunit(token, i), 1:ncodeunits(token))
end

# The offset after the characters from `at` on that pass a test.
function run_end(passes::F, text::String, at::Int)::Int where {F}
    while at <= ncodeunits(text) && passes(text[at])
        at = nextind(text, at)
    end
    return at
end

ends_line(c::Char)::Bool = c in ('\n', '\r', '\u85', '\u2028', '\u2029', '\v', '\f')

# `//` divides in Macaulay2, so it only starts a comment where no monomial comes before it.
function at_comment(scanner::Scanner, start::Int)::Bool
    text, at = scanner.text, scanner.at
    next_char(scanner) in ('-', '/', '#') || return false
    is_apart = start == 1 || scanner.gap == LINE_BREAK || codeunit(text, start - 1) in b";,"
    is_comment = has_at(text, at, "//") ?
        is_apart :
        (has_at(text, at, "--") || has_at(text, at, "#")) && (is_apart || at > start)
    return is_comment && odd_name_end(scanner) == 0
end

function skip_blanks!(scanner::Scanner)::Nothing
    scanner.gap, start = NO_GAP, scanner.at
    while true
        c = next_char(scanner)
        if isspace(c) || ends_line(c) || c == '\ufeff'
            scanner.gap = max(scanner.gap, ends_line(c) ? LINE_BREAK : c == '\t' ? TAB : BLANK)
            scanner.at += ncodeunits(c)
        elseif at_comment(scanner, start)
            scanner.at = run_end(!ends_line, scanner.text, scanner.at)
        else
            return nothing
        end
    end
end

@noinline function advance!(scanner::Scanner, stop::Int)::Bool
    scanner.at = stop
    skip_blanks!(scanner)
    return true
end

# Reads a token and the blanks after it, unless it starts a variable's name.
@noinline function skip!(scanner::Scanner, token::String)::Bool
    return has_at(scanner.text, scanner.at, token) &&
        odd_name_end(scanner) == 0 &&
        advance!(scanner, scanner.at + ncodeunits(token))
end

anchored(pattern::String)::Regex = Regex("\\G(?:$pattern)")

@noinline function upcoming(scanner::Scanner, pattern::Regex)::Union{RegexMatch, Nothing}
    found = match(pattern, scanner.text, scanner.at)
    return found === nothing || given_name_end(scanner, 256 + scanner.longest_odd_name) > 0 ?
        nothing :
        found
end

function accept!(scanner::Scanner, pattern::Regex)::Union{RegexMatch, Nothing}
    found = upcoming(scanner, pattern)
    found === nothing || advance!(scanner, scanner.at + ncodeunits(found.match))
    return found
end

skip!(scanner::Scanner, pattern::Regex)::Bool = accept!(scanner, pattern) !== nothing

# The offset after the given name that starts here, or 0. Only so many bytes are looked at.
function given_name_end(scanner::Scanner, bytes::Int)::Int
    (isempty(scanner.given) || at_end(scanner)) && return 0
    stop = thisind(scanner.text, min(scanner.at + bytes, ncodeunits(scanner.text)))
    found = match(NAME, scanner.text[scanner.at:stop])
    return found !== nothing && without_spaces(found.match) in scanner.given ?
        scanner.at + ncodeunits(found.match) :
        0
end

@noinline function odd_name_end(scanner::Scanner)::Int
    return scanner.longest_odd_name == 0 ?
        0 :
        given_name_end(scanner, 2 * scanner.longest_odd_name + 16)
end

starts_word(c::Char)::Bool = isletter(c) || c == '_'

# Combining marks count, as in x̄.
function continues_word(c::Char)::Bool
    isascii(c) && return isletter(c) || isdigit(c) || c == '_' || c == '\''
    return isletter(c) || '₀' <= c <= '₉' || c == '′' || occursin(r"\p{M}", string(c))
end

# The offset after the word that starts at `at`, with its subscripts: x_{1,2}, x[1, 2] or x(1)(2).
function word_end(text::String, at::Int)::Int
    starts_word(char_at(text, at)) || return at
    while true
        at = run_end(continues_word, text, at)
        stop = has_at(text, at - 1, "_{") ? bracket_end(text, at, '{', '}') : at
        stop == at && break
        at = stop
    end
    while (stop = max(bracket_end(text, at, '[', ']'), bracket_end(text, at, '(', ')'))) > at
        at = stop
    end
    return at
end

const MAX_SUBSCRIPT_BYTES = 256

function bracket_end(text::String, at::Int, opening::Char, closing::Char)::Int
    char_at(text, at) == opening || return at
    for stop in (at + 1):min(at + MAX_SUBSCRIPT_BYTES, ncodeunits(text))
        codeunit(text, stop) == UInt8(opening) && break
        codeunit(text, stop) == UInt8(closing) && return stop + 1
    end
    return at
end
