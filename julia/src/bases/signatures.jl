# Whole signature bases.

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
    return GC.@preserve keys solved(BasisHandle, options) do given, out
        status = @quick mdd_signature_basis(
            system::Ptr{CSystem},
            chosen::Ref{CSignatureChoices},
            given::Ref{CSolveOptions},
            out::Out,
        )::Int32
        rethrow_kept(keys)
        status
    end
end

function basis_by_signatures(
    system::FlatSystem;
    order::Symbol = :POT,
    rewrite_order::Any = :default,
    select::Any = :degree,
    max_degree::Integer = typemax(Int),
    memory_limit::Real = DEFAULT_MEMORY_LIMIT,
    work_limit::Real = Inf,
    on_step::Any = nothing,
)::BasisHandle
    choices = SignatureChoices(; order, rewrite_order, select)
    options = SolveOptions(; memory_limit, work_limit, on_step)
    return basis_by_signatures(system, choices, clamp(max_degree, Int64), false, options)
end
