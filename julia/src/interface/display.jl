# How ideals and indices are shown.

# The first generators, as `describe_one` writes them.
function show_generators(describe_one::Function, io::IO, I::MonomialIdeal, most::Int)::Nothing
    try
        list = generator_list(I)
        shown, count = collect(Iterators.take(list, most)), total(list)
        join(io, map(describe_one, shown), ", ")
        count > length(shown) && print(io, ", … ", count, " in all")
    catch cause
        cause isa MemoryLimitError || rethrow()
        print(io, "…")
    end
    return nothing
end

function Base.show(io::IO, I::MonomialIdeal)::Nothing
    isopen(I) || return print(io, "MonomialIdeal(closed)")
    print(io, "MonomialIdeal(", nvars(I), ", [")
    show_generators(string, io, I, 8)
    return print(io, "])")
end

function Base.show(io::IO, ::MIME"text/plain", I::MonomialIdeal)::Nothing
    isopen(I) || return show(io, I)
    n = nvars(I)
    names = variable_names(get(io, :variable_names, default_names(n)), n)
    print(io, "MonomialIdeal in ", n, n == 1 ? " variable" : " variables", ":\n  (")
    iszero(I) ? print(io, 0) : show_generators(m -> notation(m, names), io, I, 40)
    return print(io, ")")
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
