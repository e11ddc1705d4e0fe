# Reading an ideal from monomials as people and other systems write them.

is_4ti2(text::String)::Bool = occursin(
    r"\A[\s\ufeff]*+(?:[0-9]++\h++[0-9]++(?:\h++[0-9-]|\h*+\R\s*+[0-9-]|\s*+\z)|0\h++[0-9]++\s++\S)",
    text,
)

# An ideal from a matrix of exponents, whose variables are matched with `wanted` by name if it has names.
function with_variables(
    I::MonomialIdeal,
    wanted::Union{Vector{String}, Int, Nothing},
)::MonomialIdeal
    wanted === nothing && return I
    n = wanted isa Int ? wanted : length(wanted)
    n == nvars(I) || throw(ArgumentError("the text is a matrix for $(nvars(I)) variables, not $n"))
    wanted isa Int && return I
    (I.names === nothing || I.names == wanted) && return named!(I, wanted)
    return parse(MonomialIdeal, notation(I, I.names), wanted)
end

function variables_of(
    scanner::Reader.Scanner,
    terms::Reader.Terms,
    wanted::Union{Vector{String}, Int, Nothing},
)::Vector{String}
    wanted isa Vector && return wanted
    found = terms.ring.variables === nothing ?
        Reader.implied_variables(scanner, terms) :
        terms.ring.variables
    found isa Int && return default_names(something(wanted, found))
    wanted in (nothing, length(found)) ||
        Reader.refuse(
            scanner,
            1,
            "expected x1 to x$wanted, or exactly $wanted other variables. $(Reader.PASS_NAMES)",
        )
    return found
end

# The ideal, and a message for each kind of second reading that the text has.
function read_text(
    text::String,
    wanted::Union{Vector{String}, Int, Nothing},
    memory_limit::Real = DEFAULT_MEMORY_LIMIT,
)::Tuple{MonomialIdeal, Vector{String}}
    ncodeunits(text) <= Reader.MAX_TEXT_BYTES ||
        throw(ArgumentError(
            "the text has more than 256 MiB. Use read_4ti2, or pass exponent vectors.",
        ))
    isvalid(text) || throw(ArgumentError("the text is not valid UTF-8"))
    # Editors and web pages add a byte-order mark and no-break spaces, which would shift a display's columns.
    text = replace(lstrip(text, '\ufeff'), r"[\u00a0\u2007\u202f]" => " ")
    Reader.is_normaliz(text) &&
        !(wanted isa Vector && "amb_space" in wanted) &&
        return with_variables(MonomialIdeal(Reader.read_normaliz(text)), wanted), String[]
    is_4ti2(text) &&
        !occursin("deal", first(text, 4096)) &&
        return with_variables(
            from_4ti2(Vector{UInt8}(text), false, "the text, as a 4ti2 matrix, "),
            wanted,
        ),
            String[]
    scanner, terms = Reader.terms_of(text, wanted isa Vector ? wanted : String[])
    names = variables_of(scanner, terms, wanted)
    monomials = Reader.monomials_of(scanner, terms, names)
    I = sparse_ideal(length(names), monomials, memory_limit)
    # A session shows an ideal twice, as it was typed and as it was printed.
    for (number, (offset, before)) in enumerate(length(terms.lists) > 1 ? terms.lists : ())
        stop = number < length(terms.lists) ? last(terms.lists[number + 1]) : length(terms.ends)
        closing(==(I), sparse_ideal(length(names), monomials[(before + 1):stop], memory_limit)) ||
            Reader.refuse(
                scanner,
                number == 1 ? first(terms.lists[2]) : offset,
                "the text has more than one ideal. Pass one, with its ring.",
            )
    end
    I.characteristic = terms.ring.characteristic
    return named!(I, names), sort!(collect(values(scanner.doubts)))
end

function parse_text(
    text::AbstractString,
    wanted::Union{Vector{String}, Int, Nothing};
    memory_limit::Real = DEFAULT_MEMORY_LIMIT,
)::MonomialIdeal
    I, doubts = read_text(String(text), wanted, memory_limit)
    foreach(doubt -> @warn(doubt), doubts)
    return I
end

"""
    parse(MonomialIdeal, text[, names]; memory_limit = 2^30) -> MonomialIdeal
    MonomialIdeal(text[, names])

Read monomials such as `"x^3, x*y^2"`, `"⟨x³, x·y²⟩"` or one a line; an ideal as Macaulay2, Singular,
Sage, Oscar, Nemo, msolve or Frobby write it, with or without its ring; or a 4ti2 or Normaliz file. `names` are
the variables in order, as strings or symbols; they allow products without signs, such as `xy` and
`x2y`. In their place may stand the number of variables.

Without them or a ring, the variables are those that occur, in natural order. If all are like x1 and
x3, they run from x1 to the highest. Text with two readings gives a warning or an `ArgumentError` that
names both.
"""
function Base.parse(
    ::Type{MonomialIdeal},
    text::AbstractString,
    names::Any;
    limit...,
)::MonomialIdeal
    wanted = names isa Integer ? closing(nvars, MonomialIdeal(names)) : checked_names(names)
    return parse_text(text, wanted; limit...)
end

function Base.parse(::Type{MonomialIdeal}, text::AbstractString; limit...)::MonomialIdeal
    return parse_text(text, nothing; limit...)
end

MonomialIdeal(text::AbstractString; limit...)::MonomialIdeal = parse(MonomialIdeal, text; limit...)

function MonomialIdeal(text::AbstractString, names::Any; limit...)::MonomialIdeal
    return parse(MonomialIdeal, text, names; limit...)
end

# Whether the text, read by itself, is this ideal with its variables and nothing else.
function reads_back(text::String, I::MonomialIdeal)::Bool
    try
        J, doubts = read_text(text, nothing)
        return closing(
            J -> isempty(doubts) && J.names == without_spaces.(variable_names(I)) && J == I,
            J,
        )
    catch cause
        cause isa ArgumentError || rethrow()
        return false
    end
end
