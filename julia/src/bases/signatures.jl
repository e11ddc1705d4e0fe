# Whole signature bases, as the library holds them.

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
    options::SolveOptions;
    keeps_cofactors::Bool = false,
)::BasisHandle
    keys = Callback(choices)
    chosen = CSignatureChoices(
        choices.module_order,
        choices.rewrite_order,
        key_function(choices),
        context_of(keys),
        choices.selection,
        choices.selection_count,
        true,
        max_degree,
        is_timed,
    )
    return GC.@preserve keys solved(BasisHandle, options) do given, out
        status = @quick mdd_signature_basis_with(
            system::Ptr{CSystem},
            chosen::Ref{CSignatureChoices},
            selection_function(choices)::Ptr{Cvoid},
            keeps_cofactors::Int32,
            given::Ref{CSolveOptions},
            out::Out,
        )::Int32
        rethrow_kept(keys)
        status
    end
end

function basis_by_signatures(
    system::FlatSystem,
    keeps_cofactors::Bool;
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
    return basis_by_signatures(
        system,
        choices,
        clamp(max_degree, Int64),
        false,
        options;
        keeps_cofactors,
    )
end

function figures(basis::BasisHandle)::NamedTuple
    return figures(output(
        out -> @quick(mdd_basis_figures(basis::Ptr{Cvoid}, out::Ref{CFigures})),
        CFigures,
    ))
end

function signature_counts(basis::BasisHandle)::NamedTuple
    counts = describe(basis).counts
    return (;
        matrices = Int(counts.matrices),
        rows = Int(counts.rows),
        insertions = Int(counts.insertions),
        figures(basis)...,
        tests_and_seconds(counts.tests, false).tests,
    )
end

function syzygies(basis::BasisHandle)::Vector{Tuple{Int, Vector{Int}}}
    return read_syzygies(figures(basis).zero_reductions, nvars(basis)) do position, index, exps
        @quick mdd_basis_syzygy(
            basis::Ptr{Cvoid},
            position::Csize_t,
            index::Ref{UInt32},
            exps::Ptr{Int32},
            length(exps)::Csize_t,
        )
    end
end
