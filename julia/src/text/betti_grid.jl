# A Betti table as the usual grid.

# Longer runs of empty rows are left out, since degrees may run to billions.
const MAX_EMPTY_ROWS = 3

function grid_rows(table::BettiTable)::Vector{Int}
    rows = Int[]
    for row in sort!(unique([j - i for (i, j) in keys(table)]))
        is_near = !isempty(rows) && row - last(rows) <= MAX_EMPTY_ROWS + 1
        append!(rows, (is_near ? last(rows) + 1 : row):row)
    end
    return rows
end

function show_fully(io::IO, table::BettiTable)::Nothing
    isempty(table) && return print(io, "empty Betti table")
    columns, rows = 0:maximum(first, keys(table)), grid_rows(table)
    totals = zeros(BigInt, length(columns))
    foreach(((place, count),) -> totals[first(place) + 1] += count, table)
    widths = [max(ndigits(i), ndigits(totals[i + 1])) + 1 for i in columns]
    margin = maximum(label -> length("$label:"), ("total", first(rows), last(rows)))
    line(label::String, cells::Any)::String = lpad(label, margin) * join(lpad.(cells, widths))
    print(io, line("", columns), "\n", line("total:", totals))
    room = get(io, :limit, false) ? max(first(displaysize(io)) - 6, 4) : length(rows)
    for row in rows[1:min(end, room)]
        print(io, "\n", line("$row:", [get(table, (i, i + row), ".") for i in columns]))
    end
    length(rows) > room && print(io, "\n", lpad("⋮", margin))
    return nothing
end
