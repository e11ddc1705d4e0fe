# Ideals to and from text, and how they are shown.

"""
    read_4ti2(file) -> MonomialIdeal

Read a 4ti2 matrix from a path or an `IO`. A malformed one throws an `ArgumentError` with the line
and the cause.
"""
function read_4ti2(file::Union{AbstractString, IO})::MonomialIdeal
    contents, message = read(file), zeros(UInt8, 256)
    return own(MonomialIdeal) do out
        status = @mdd mdd_from_4ti2(
            contents::Ptr{UInt8},
            length(contents)::Csize_t,
            message::Ptr{UInt8},
            length(message)::Csize_t,
            out::Out,
        )::Int32
        status == SYNTAX || return check(status)
        throw(ArgumentError(string(file isa IO ? "" : "$file: ", String(filter(!iszero, message)))))
    end
end

"""
    write_4ti2(file, I::MonomialIdeal)

Write the minimal generators as a 4ti2 matrix, to a path or an `IO`.
"""
function write_4ti2(file::Union{AbstractString, IO}, I::MonomialIdeal)::Nothing
    write(file, take_string(out -> @mdd mdd_to_4ti2(I::Ptr{Cvoid}, out::Out)))
    return nothing
end

"""
    graphviz(I::MonomialIdeal[, names]) -> String

The diagram in Graphviz's DOT language. The variables' `names` are shown as they are.
"""
function graphviz(I::MonomialIdeal, names::Any = ("x$i" for i in 1:nvars(I)))::String
    strings = String[string(name) for name in names]
    return take_string() do out
        status = @mdd mdd_to_graphviz(
            I::Ptr{Cvoid},
            strings::Ptr{Cstring},
            length(strings)::Csize_t,
            out::Out,
        )::Int32
        check(status, "names must be valid UTF-8")
    end
end

function Base.show(io::IO, I::MonomialIdeal)::Nothing
    isopen(I) || return print(io, "MonomialIdeal(closed)")
    print(io, "MonomialIdeal(", nvars(I), ", [")
    try
        list = generator_list(I)
        shown, count = collect(Iterators.take(list, 8)), total(list)
        join(io, shown, ", ")
        count > length(shown) && print(io, ", … ", count, " in all")
    catch cause
        cause isa MemoryLimitError || rethrow()
        print(io, "…")
    end
    return print(io, "])")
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
