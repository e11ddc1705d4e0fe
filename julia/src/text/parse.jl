# Reading an ideal from monomials as people and other systems write them.

function scan(text::AbstractString, names::Vector{String})::Tuple{
    Scanner,
    Vector{Vector{Factor}},
    Names,
}
    isvalid(String(text)) || throw(ArgumentError("the text is not valid UTF-8"))
    scanner = Scanner(String(text), 1, Set(without_spaces.(names)), false, false, false)
    return (scanner, read_monomials!(scanner)...)
end

function ideal_of(
    text::String,
    monomials::Vector{Vector{Factor}},
    names::Vector{String},
)::MonomialIdeal
    I, numbers = MonomialIdeal(length(names)), numbers_of(names)
    4 * length(names) * length(monomials) > memory_limit(I) &&
        throw(MemoryLimitError(:memory, memory_limit(I)))
    # Singular drops its signs only where every name is one letter.
    has_digits = all(name -> length(name) == 1, names)
    exps = zeros(Int32, length(names), length(monomials))
    for (column, factors) in enumerate(monomials), factor in factors
        for (variable, exponent) in powers_of(text, factor, numbers, has_digits)
            exps[variable, column] + exponent <= typemax(Int32) ||
                refuse_at(
                    text,
                    max(factor.word_offset, factor.exponent_offset),
                    "expected $EXPONENT_RANGE",
                )
            exps[variable, column] += exponent
        end
    end
    return named!(append!(I, exps), names == default_names(length(names)) ? nothing : names)
end

"""
    parse(MonomialIdeal, text[, names]) -> MonomialIdeal
    MonomialIdeal(text[, names])

Read monomials such as `"x^3, x*y^2"`, `"⟨x³, x·y²⟩"` or one a line, and ideals as Macaulay2, Oscar,
Sage and Singular print them. `names` are the variables in order, as strings or symbols; they allow
products without signs, such as `xy` and `x2y`. In their place may stand the number of variables.

Without them, the variables are those that occur, in natural order. If all are like x1 and x3, they
run from x1 to the highest. A word with two readings is an `ArgumentError`.
"""
function Base.parse(::Type{MonomialIdeal}, text::AbstractString, names::Any)::MonomialIdeal
    strings = checked_names(names)
    scanner, monomials, _ = scan(text, strings)
    return ideal_of(scanner.text, monomials, strings)
end

function Base.parse(::Type{MonomialIdeal}, text::AbstractString, n::Integer)::MonomialIdeal
    closing(nvars, MonomialIdeal(n))
    scanner, monomials, declared = scan(text, String[])
    implied = declared === nothing ? implied_variables(scanner, monomials) : declared
    implied isa Int ||
        length(implied) == n ||
        refuse_at(scanner.text, 1, "expected x1 to x$n, or exactly $n other variables. $PASS_NAMES")
    return ideal_of(scanner.text, monomials, implied isa Int ? default_names(Int(n)) : implied)
end

function Base.parse(::Type{MonomialIdeal}, text::AbstractString)::MonomialIdeal
    scanner, monomials, declared = scan(text, String[])
    implied = declared === nothing ? implied_variables(scanner, monomials) : declared
    return ideal_of(scanner.text, monomials, implied isa Int ? default_names(implied) : implied)
end

MonomialIdeal(text::AbstractString)::MonomialIdeal = parse(MonomialIdeal, text)
MonomialIdeal(text::AbstractString, names::Any)::MonomialIdeal = parse(MonomialIdeal, text, names)

# Whether the text, read by itself, has these variables.
function implies_names(text::String, names::Vector{String})::Bool
    try
        scanner, monomials, _ = scan(text, String[])
        return implied_variables(scanner, monomials) == without_spaces.(names)
    catch cause
        cause isa ArgumentError || rethrow()
        return false
    end
end
