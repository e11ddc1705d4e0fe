# Whole computations over a prime field, on flat arrays.

struct FlatSystem
    lengths::Vector{Int32}
    # A column for each term.
    exponents::Matrix{Int32}
    coefficients::Vector{Int32}
    prime::UInt64
end

function checked_system(
    lengths::Any,
    exponents::AbstractVecOrMat,
    coefficients::Any,
    prime::Any,
)::FlatSystem
    counts, modulus = integers(Int32, lengths, "lengths"), c_prime(prime)
    all(>=(0), counts) || throw(ArgumentError("a polynomial's length is negative"))
    term_count = sum(Int, [0; counts])
    check_length(length(coefficients), term_count, "coefficients")
    monomials = term_columns(exponents, term_count)
    check_length(size(monomials, 2), term_count, "exponent vectors")
    return FlatSystem(counts, monomials, residues(coefficients, modulus), modulus)
end

term_columns(exponents::AbstractMatrix, ::Int)::Matrix{Int32} = columns(
    exponents,
    size(exponents, 1),
)

function term_columns(exponents::AbstractVector, term_count::Int)::Matrix{Int32}
    isempty(exponents) &&
        throw(ArgumentError(
            "no term tells the number of variables; pass the exponents as a matrix",
        ))
    integer_of(first(exponents)) === nothing &&
        return columns(exponents, length(exponents_of(first(exponents))))
    (term_count > 0 && length(exponents) % term_count == 0) ||
        throw(DimensionMismatch("$(length(exponents)) exponents do not make $term_count vectors"))
    return term_columns(reshape(exponents, :, term_count), term_count)
end

struct CSystem
    nvars::Csize_t
    count::Csize_t
    prime::UInt64
    lengths::Ptr{Int32}
    exps::Ptr{Int32}
    coefficients::Ptr{Int32}
end

# Calls `call(system, options, out)` with C's forms of them, and returns the handle that it has stored.
# If the status is `tolerated`, that handle is not open.
function solved(
    call::Function,
    ::Type{T},
    system::FlatSystem,
    options::SolveOptions;
    tolerated::Int32 = Int32(0),
)::T where {T <: Handle}
    GC.@preserve system begin
        arrays = (pointer(system.lengths), pointer(system.exponents), pointer(system.coefficients))
        view = CSystem(size(system.exponents, 1), length(system.lengths), system.prime, arrays...)
        return new_handle(T) do out
            status = with_options(given -> call(view, given, out), options)
            status == tolerated || check(status)
        end
    end
end

function f4_basis(
    system::FlatSystem,
    order::Any,
    options::SolveOptions;
    tolerated::Int32 = Int32(0),
)::BasisHandle
    return with_order(order) do blocks
        solved(BasisHandle, system, options; tolerated) do view, given, out
            @quick mdd_groebner_basis(
                view::Ref{CSystem},
                blocks::Ptr{COrderBlock},
                length(blocks)::Csize_t,
                given::Ref{CSolveOptions},
                out::Out,
            )::Int32
        end
    end
end

"""
    groebner_basis(lengths, exponents, coefficients, prime; order = :degrevlex, options...)

The reduced Gröbner basis modulo a prime below 2^31, by F4. The polynomials have these `lengths`, and their
terms may come in any order, repeated or zero. `exponents` is a matrix with a column for each term, the same
as one flat vector, or a vector of exponent vectors. `order` is as for [`MacaulayBuilder`](@ref).

The result has `lengths`, `exponents` and `coefficients`, by rising leading monomial. Ctrl-C cancels the call.

| Option | Default | Meaning |
| --- | --- | --- |
| `randomised` | `false` | Reduce random combinations of rows. The call is then wrong with probability below 2^-64 |
| `seed` | From the clock | Makes a randomised call repeatable |
| `threads` | 1 | The result does not depend on it |
| `memory_limit`, `work_limit` | 1 GiB, `Inf` | Past them, the call throws [`MemoryLimitError`](@ref) |
| `on_step` | `nothing` | A function that gets each matrix's `degree`, `nrows` and `ncolumns`, with the `matrices` and `elements` so far |
"""
function groebner_basis(
    lengths::Any,
    exponents::Any,
    coefficients::Any,
    prime::Any;
    order::Any = :degrevlex,
    options...,
)::NamedTuple
    system = checked_system(lengths, exponents, coefficients, prime)
    return closing(flat_arrays, f4_basis(system, order, SolveOptions(; options...)))
end

"""
    leading_ideal(lengths, exponents, coefficients, prime; order = :degrevlex, options...) -> MonomialIdeal

As [`groebner_basis`](@ref), but only its leading ideal, which saves the last reduction.
"""
function leading_ideal(
    lengths::Any,
    exponents::Any,
    coefficients::Any,
    prime::Any;
    order::Any = :degrevlex,
    options...,
)::MonomialIdeal
    system = checked_system(lengths, exponents, coefficients, prime)
    return with_order(order) do blocks
        solved(MonomialIdeal, system, SolveOptions(; options...)) do view, given, out
            @quick mdd_leading_ideal(
                view::Ref{CSystem},
                blocks::Ptr{COrderBlock},
                length(blocks)::Csize_t,
                given::Ref{CSolveOptions},
                out::Out,
            )::Int32
        end
    end
end

struct CSignatureChoices
    module_order::Int32
    rewrite_order::Int32
    key::Ptr{Cvoid}
    context::Ptr{Cvoid}
    selection::Int32
    selection_count::UInt32
    has_max_degree::Int32
    max_degree::Int64
    is_timed::Int32
end

function basis_by_signatures(
    system::FlatSystem,
    choices::SignatureChoices,
    max_degree::Int64,
    is_timed::Bool,
    options::SolveOptions,
)::BasisHandle
    keys = Callback(choices.key)
    on_key = @cfunction(
        key_callback,
        Int32,
        (Ptr{Cvoid}, Ptr{CKeyedElement}, Ptr{Ptr{Int32}}, Ptr{Csize_t}),
    )
    chosen = CSignatureChoices(
        choices.module_order,
        choices.rewrite_order,
        choices.key === nothing ? C_NULL : on_key,
        context_of(keys),
        choices.selection,
        choices.selection_count,
        true,
        max_degree,
        is_timed,
    )
    return GC.@preserve keys solved(BasisHandle, system, options) do view, given, out
        status = @quick mdd_signature_basis(
            view::Ref{CSystem},
            chosen::Ref{CSignatureChoices},
            given::Ref{CSolveOptions},
            out::Out,
        )::Int32
        rethrow_kept(keys)
        status
    end
end

"""
    signature_basis(lengths, exponents, coefficients, prime; order = :POT, max_degree, options...)

A signature basis under degrevlex, of polynomials as [`groebner_basis`](@ref) takes them. The result also has
the `signatures`, each an index and a monomial. Polynomials that are zero are skipped, and the basis of the
unit ideal is 1 alone. `order`, `rewrite_order` and `select` are as for [`SignatureRun`](@ref), and
`memory_limit`, `work_limit` and `on_step` as for `groebner_basis`.
"""
function signature_basis(
    lengths::Any,
    exponents::Any,
    coefficients::Any,
    prime::Any;
    order::Symbol = :POT,
    rewrite_order::Any = :default,
    select::Any = :degree,
    max_degree::Integer = typemax(Int),
    memory_limit::Real = DEFAULT_MEMORY_LIMIT,
    work_limit::Real = Inf,
    on_step::Any = nothing,
)::NamedTuple
    system = checked_system(lengths, exponents, coefficients, prime)
    choices = SignatureChoices(; order, rewrite_order, select)
    options = SolveOptions(; memory_limit, work_limit, on_step)
    return closing(basis_by_signatures(
        system,
        choices,
        clamp(max_degree, Int64),
        false,
        options,
    )) do basis
        (; flat_arrays(basis)..., signatures = signatures_of(basis))
    end
end
