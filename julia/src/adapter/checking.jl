# The checking mode, in which upstream answers too.

"""
    CriterionMismatch

Thrown in the checking mode of [`accelerate!`](@ref) when an answer differs from upstream's.
"""
struct CriterionMismatch <: Exception
    criterion::Symbol
    question::Any
    ours::Any
    theirs::Any
end

function Base.showerror(io::IO, mismatch::CriterionMismatch)::Nothing
    print(io, "CriterionMismatch: the ", mismatch.criterion, " criterion answered ", mismatch.ours)
    print(io, " for ", mismatch.question, ", but upstream answered ", mismatch.theirs)
    return nothing
end

@noinline function agree(
    criterion::Symbol,
    @nospecialize(question::Any),
    @nospecialize(ours::Any),
    @nospecialize(theirs::Any),
)::Nothing
    ours == theirs || throw(CriterionMismatch(criterion, question, ours, theirs))
    return nothing
end

# Only the first difference goes into the message.
function agree_in_all(step::Symbol, what::String, ours::Any, theirs::Any)::Nothing
    for (number, (answer, other)) in enumerate(zip(ours, theirs))
        answer == other && continue
        answer isa Vector && agree_in_all(step, "$what, part $number", answer, other)
        agree(step, "entry $number of $what", answer, other)
    end
    return agree(step, "the length of $what", length(ours), length(theirs))
end
