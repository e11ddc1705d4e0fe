# The library's calls on systems and bases, from handles to handles.

# The handle that `call(options, out)` stores, which gets the options as C has them.
function solved(call::Function, ::Type{T}, options::SolveOptions)::T where {T <: Handle}
    return new_handle(out -> check(with_options(given -> call(given, out), options)), T)
end

# The same for `call(blocks, options, out)`, with the blocks of an order.
function solved(call::Function, ::Type{T}, order::Any, options::SolveOptions)::T where {T <: Handle}
    return with_order(blocks -> solved((given, out) -> call(blocks, given, out), T, options), order)
end

for (operation, Result, Input, View, name) in (
        (:reduced_basis, BasisHandle, FlatSystem, CSystem, :mdd_groebner_basis),
        (
            :reduced_basis,
            RationalHandle,
            RationalSystem,
            CRationalSystem,
            :mdd_rational_groebner_basis,
        ),
        (:reduced_basis, BasisHandle, BasisHandle, Cvoid, :mdd_basis_change_order),
        (:leading_ideal_of, MonomialIdeal, FlatSystem, CSystem, :mdd_leading_ideal),
        (
            :leading_ideal_of,
            MonomialIdeal,
            RationalSystem,
            CRationalSystem,
            :mdd_rational_leading_ideal,
        ),
    )
    @eval function $operation(input::$Input, order::Any, options::SolveOptions)::$Result
        return solved($Result, order, options) do blocks, given, out
            @quick $name(
                input::Ptr{$View},
                blocks::Ptr{COrderBlock},
                length(blocks)::Csize_t,
                given::Ref{CSolveOptions},
                out::Out,
            )::Int32
        end
    end
end

for (Result, Input, View, name) in (
        (BasisHandle, FlatSystem, CSystem, :mdd_system_eliminate),
        (RationalHandle, RationalSystem, CRationalSystem, :mdd_rational_eliminate),
    )
    @eval function elimination_basis(
        system::$Input,
        variables::Vector{Int},
        order::Any,
        options::SolveOptions,
    )::$Result
        numbers = UInt32[variable - 1 for variable in variables]
        return solved($Result, order, options) do blocks, given, out
            @quick $name(
                system::Ptr{$View},
                numbers::Ptr{UInt32},
                length(numbers)::Csize_t,
                blocks::Ptr{COrderBlock},
                length(blocks)::Csize_t,
                given::Ref{CSolveOptions},
                out::Out,
            )::Int32
        end
    end
end

for (operation, name) in (
        (:saturation_basis, :mdd_system_saturation),
        (:colon_basis, :mdd_system_colon),
    )
    @eval function $operation(
        system::FlatSystem,
        by::FlatSystem,
        order::Any,
        options::SolveOptions,
    )::BasisHandle
        return solved(BasisHandle, order, options) do blocks, given, out
            @quick $name(
                system::Ptr{CSystem},
                by::Ptr{CSystem},
                blocks::Ptr{COrderBlock},
                length(blocks)::Csize_t,
                given::Ref{CSolveOptions},
                out::Out,
            )::Int32
        end
    end
end

for (Basis, Input, View, prefix) in (
        (BasisHandle, FlatSystem, CSystem, :mdd_basis),
        (RationalHandle, RationalSystem, CRationalSystem, :mdd_rational_basis),
    )
    @eval function normal_forms(basis::$Basis, system::$Input, options::SolveOptions)::$Basis
        return solved($Basis, options) do given, out
            @quick $(Symbol(prefix, :_normal_forms))(
                basis::Ptr{Cvoid},
                system::Ptr{$View},
                given::Ref{CSolveOptions},
                out::Out,
            )::Int32
        end
    end
    @eval function leading_ideal_of(basis::$Basis, options::SolveOptions)::MonomialIdeal
        return solved(MonomialIdeal, options) do given, out
            @quick $(Symbol(prefix, :_leading_ideal))(
                basis::Ptr{Cvoid},
                given::Ref{CSolveOptions},
                out::Out,
            )::Int32
        end
    end
end

function known_basis(
    system::FlatSystem,
    order::Any,
    checks::Bool,
    options::SolveOptions,
)::BasisHandle
    return solved(BasisHandle, order, options) do blocks, given, out
        @quick mdd_basis_from_system(
            system::Ptr{CSystem},
            blocks::Ptr{COrderBlock},
            length(blocks)::Csize_t,
            checks::Int32,
            given::Ref{CSolveOptions},
            out::Out,
        )::Int32
    end
end

function is_basis(system::FlatSystem, order::Any, options::SolveOptions)::Bool
    return with_order(order) do blocks
        status = with_options(options) do given
            @quick mdd_is_groebner_basis(
                system::Ptr{CSystem},
                blocks::Ptr{COrderBlock},
                length(blocks)::Csize_t,
                given::Ref{CSolveOptions},
            )::Int32
        end
        check(status)
    end
end
