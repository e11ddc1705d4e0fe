# The log of a whole run.

function log_matrix(nrows::Integer, ncolumns::Integer, entries::Integer)::Nothing
    density = round(100 * entries / (nrows * ncolumns); sigdigits = 3)
    return @info "matrix of size $((Int(nrows), Int(ncolumns))), density $density%"
end

log_rows(new::Int, zero::Int)::Nothing = new + zero == 0 ? nothing : @info "$new new, $zero zero"

# The library tells of a matrix before it is reduced, with the totals so far. So the next step tells what it gave.
Base.@kwdef mutable struct StepLog
    totals::NamedTuple = (insertions = 0, zero_reductions = 0, multiply_adds = 0)
end

function log_outcome!(log::StepLog, totals::NamedTuple)::Nothing
    gain(name::Symbol)::Int = totals[name] - log.totals[name]
    gain(:multiply_adds) == 0 || @info "$(gain(:multiply_adds)) submul's"
    log_rows(gain(:insertions), gain(:zero_reductions))
    log.totals = totals
    return nothing
end

function (log::StepLog)(step::NamedTuple)::Nothing
    log_outcome!(log, step)
    @info "degree $(step.degree)"
    return log_matrix(step.nrows, step.ncolumns, step.entries)
end

function log_totals(counts::NamedTuple, seconds::Float64)::Nothing
    rounded(time::Float64)::Float64 = round(time; sigdigits = 3)
    @info "$(counts.matrices) matrices in $(rounded(seconds)) s, the largest of size $(counts.largest_matrix)"
    @info "$(counts.zero_reductions) reductions to zero, and $(counts.multiply_adds) total submul's"
    @info "pairs: $(counts.pairs)"
    if counts.seconds !== nothing
        @info "linear algebra: $(rounded(counts.elimination_seconds)) s"
        @info "divisibility tests: $(rounded(sum(counts.seconds))) s"
    end
    return @info "$(sum(counts.tests)) tests, $(counts.insertions) insertions, and $(counts.nodes) nodes in the diagram"
end
