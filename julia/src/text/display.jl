# How ideals, indices and lists are shown.

# Writes through a buffer, so that `show_one` is compiled once and not for each kind of stream.
function buffered(show_one::F, io::IO, object::Any)::Nothing where {F}
    buffer = IOBuffer()
    show_one(IOContext(IOContext(buffer, io), :displaysize => displaysize(io)), object)
    return print(io, String(take!(buffer)))
end

function Base.show(
    io::IO,
    object::Union{MonomialIdeal, MonomialList, StandardPairs, PrimaryDecomposition, HilbertSeries},
)::Nothing
    return buffered(show_briefly, io, object)
end

for Shown in (MonomialIdeal, BettiTable)
    @eval Base.show(io::IO, ::MIME"text/plain", object::$Shown)::Nothing = buffered(
        show_fully,
        io,
        object,
    )
end

# The first entries of a list, as `describe_one` writes them. A limit only cuts the display short.
function show_first(
    describe_one::Function,
    io::IO,
    make_list::Function,
    most::Int,
    separator::String = ", ",
)::Nothing
    try
        list = make_list()
        shown, count = map(describe_one, first_entries(list, most)), total(list)
        join(io, shown, separator)
        count > length(shown) && print(io, separator, "… ", count, " in all")
    catch cause
        cause isa MemoryLimitError || rethrow()
        print(io, "…")
    end
    return nothing
end

function first_entries(list::MonomialList, most::Int)::Vector{Vector{Int}}
    chunk = closing(cursor -> read_columns(cursor, list.nvars, most), copy(list.start))
    return [Vector{Int}(m) for m in eachcol(chunk)]
end

# The `IOContext` property `:variable_names` comes before an object's own names.
function shown_names(io::IO, given::Names, n::Int)::Vector{String}
    haskey(io, :variable_names) && return checked_names(io[:variable_names], n)
    return given === nothing ? default_names(n) : given
end

counted(count::Integer, noun::String)::String = "$count $noun" * (count == 1 ? "" : "s")

function show_generators(io::IO, I::MonomialIdeal, names::Vector{String}, most::Int)::Nothing
    return iszero(I) ?
        print(io, 0) :
        show_first(m -> notation(m, names), io, () -> generator_list(I), most)
end

function show_briefly(io::IO, I::MonomialIdeal)::Nothing
    isopen(I) || return print(io, "MonomialIdeal(closed)")
    if !is_default(I.names)
        return print(
            io,
            "MonomialIdeal(",
            repr(sprint(show_generators, I, I.names, 8)),
            ", ",
            I.names,
            ")",
        )
    end
    print(io, "MonomialIdeal(", nvars(I), ", [")
    show_first(string, io, () -> generator_list(I), 8)
    return print(io, "])")
end

function show_fully(io::IO, I::MonomialIdeal)::Nothing
    isopen(I) || return show_briefly(io, I)
    n = nvars(I)
    names = shown_names(io, I.names, n)
    print(io, "MonomialIdeal in ", counted(n, "variable"))
    is_default(I.names) || print(io, " ", join(n > 12 ? [names[1:8]; "…"; names[n]] : names, ", "))
    characteristic(I) == 0 || print(io, ", of characteristic ", characteristic(I))
    print(io, ":\n  (")
    show_generators(io, I, names, 40)
    return print(io, ")")
end

function show_briefly(io::IO, list::MonomialList)::Nothing
    names = shown_names(io, list.names, list.nvars)
    noun = list.holds_ideals ? "ideal" : "monomial"
    print(io, "MonomialList of ", counted(total(list), noun), total(list) == 0 ? "" : ": ")
    return show_first(io, () -> list, 12) do m
        list.holds_ideals ? "⟨$(iszero(m) ? 0 : notation(m, names, ", "))⟩" : notation(m, names)
    end
end

function show_briefly(io::IO, pairs::StandardPairs)::Nothing
    names = shown_names(io, pairs.joined.names, pairs.joined.nvars ÷ 2)
    print(io, counted(total(pairs), "standard pair"), total(pairs) == 0 ? "" : ": ")
    return show_first(io, () -> pairs.joined, 8) do joined
        m, free = halves(joined)
        "($(notation(m, names)), {$(join(names[free .> 0], ", "))})"
    end
end

function show_briefly(io::IO, parts::PrimaryDecomposition)::Nothing
    names = shown_names(io, parts.ideal.names, nvars(parts.ideal))
    print(
        io,
        "Primary decomposition with ",
        counted(total(parts), "component"),
        total(parts) == 0 ? "" : ":\n  ",
    )
    return show_first(io, () -> parts.primes, 8, "\n  ") do prime
        component = closing(
            Q -> sprint(show_generators, Q, names, 12),
            primary_component(parts.ideal, prime),
        )
        "($component), with radical ($(iszero(prime) ? 0 : join(names[prime .> 0], ", ")))"
    end
end

function Base.show(io::IO, index::DivisorIndex)::Nothing
    isopen(index) || return print(io, "DivisorIndex(closed)")
    info = describe(index)
    return print(
        io,
        "DivisorIndex(",
        info.nvars,
        ", ",
        info.key_length,
        ") with ",
        info.length,
        " entries",
    )
end

function Base.show(io::IO, pairs::CriticalPairs)::Nothing
    isopen(pairs) || return print(io, "CriticalPairs(closed)")
    return print(
        io,
        "CriticalPairs(",
        nvars(pairs),
        ") with ",
        counted(element_count(pairs), "element"),
    )
end

# Notebooks ask before they draw. Beyond this size `dot` is slow, and the picture useless.
const MAX_DRAWN_EDGES = 1000

function Base.showable(::MIME"image/svg+xml", I::MonomialIdeal)::Bool
    (isopen(I) && form(I) === :diagram && Sys.which("dot") !== nothing) || return false
    return bytes(I) < memory_limit(I) ÷ 2 && 0 < sizes(I).edges <= MAX_DRAWN_EDGES
end

function Base.show(io::IO, ::MIME"image/svg+xml", I::MonomialIdeal)::Nothing
    source = graphviz(I)
    open(`dot -Tsvg`, "r+") do dot
        write(dot, source)
        close(dot.in)
        write(io, read(dot))
    end
    return nothing
end

function show_briefly(io::IO, series::HilbertSeries)::Nothing
    power(degree::Int)::String = degree == 1 ? "t" : degree < 0 ? "t^($degree)" : "t^$degree"
    terms = map(series.numerator) do (degree, coefficient)
        size = degree == 0 ?
            string(abs(coefficient)) :
            abs(coefficient) == 1 ? power(degree) : "$(abs(coefficient))*$(power(degree))"
        (coefficient < 0 ? " - " : " + ") * size
    end
    above = isempty(terms) ? "0" : (startswith(terms[1], " -") ? "-" : "") * join(terms)[4:end]
    (isempty(terms) || isempty(series.denominator)) && return print(io, above)
    factors = map(sort!(unique(series.denominator))) do degree
        times = count(==(degree), series.denominator)
        "(1 - $(power(degree)))" * (times == 1 ? "" : "^$times")
    end
    below = length(factors) == 1 ? only(factors) : "($(join(factors, "*")))"
    return print(io, length(terms) == 1 ? above : "($above)", "/", below)
end
