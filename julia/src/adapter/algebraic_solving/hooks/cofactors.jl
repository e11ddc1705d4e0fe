# What runs in place of `construct_module_wrap`, with which a decomposition looks for zero divisors.

function cofactor_hook(solver::Solver, call::Call)
    signature, basis, table, last_matrix, tracer, prime, order, index = call.arguments
    tracker, upstream = current_tracker(solver), solver.upstream
    (tracker !== nothing && tracker.options.cofactors && tracker.loop.tracer === tracer) ||
        return pass_on(call)
    order.ord[first(signature)] < order.ord[index] && return UInt32[], Int32[]
    tracker.derivations.offset == basis.basis_offset ||
        (tracker.derivations = Derivations(; offset = basis.basis_offset))
    derivations, place_of = tracker.derivations, place_function(upstream, table)
    for recorded in tracer.mats[(length(derivations.matrices) + 1):last_matrix]
        push!(
            derivations.matrices,
            traced_matrix(place_of, recorded, basis.sigs, order.ord::Vector{UInt16}),
        )
    end
    origin = (last_matrix::Int, first(tracer.mats[last_matrix].rows[signature])::Int)
    if derivations.origin != origin
        matrices, one = view(derivations.matrices, 1:last_matrix),
            place_of(0 .* last(signature).exps)
        multiply = product_function(place_of, table)
        derivations.weights = input_weights(multiply, matrices, last(origin), one, prime_of(prime))
        derivations.origin = origin
    end
    # An input's place in the basis is its index.
    ours = monic_terms(
        get(Weight, derivations.weights, Int(index)),
        table.exponents,
        prime_of(prime),
    )
    tracker.options.check && agree(:cofactors, "a cofactor", ours, pass_on(call))
    return ours
end

# What takes exponents to their place in upstream's table.
function place_function(upstream::Module, table::Any)::Function
    return place_function(
        upstream.check_enlarge_hashtable!,
        upstream.insert_in_hash_table!,
        upstream.monomial,
        table,
    )
end

function place_function(enlarge!::E, insert!::I, monomial::M, table::Any)::Function where {E, I, M}
    return exps -> (enlarge!(table, 1); insert!(table, monomial(Int16.(exps)))::Int32)
end

function product_function(place_of::F, table::Any)::Function where {F}
    return (a, b) -> place_of(table.exponents[a].exps + table.exponents[b].exps)
end

function traced_matrix(
    place_of::F,
    recorded::Any,
    signatures::Vector{S},
    ranks::Vector{UInt16},
)::TracedMatrix where {F, S}
    operations = recorded.col_inds_and_coeffs::Vector{Vector{Tuple{Int, UInt32}}}
    parents, places, multipliers = zeros(Int, length(operations)),
        zeros(Int, length(operations)),
        Dict{Int32, Int}()
    of_rows = S[recorded.row_ind_to_sig[row] for row in eachindex(operations)]
    for (row, signature) in enumerate(of_rows)
        parents[row] = last(recorded.rows[signature])::Int
        multiplier = place_of(last(signature).exps - last(signatures[parents[row]]).exps)
        places[row] = get!(multipliers, multiplier, length(multipliers) + 1)
    end
    reduced = findall(!isempty, operations)
    keys = [(ranks[index], grevlex_key(monomial.exps)) for (index, monomial) in of_rows[reduced]]
    permute!(reduced, sortperm(keys; rev = true))
    listed = first.(sort!(collect(multipliers); by = last))
    return TracedMatrix(
        parents,
        places,
        listed,
        reduced,
        operations,
        recorded.diagonal,
        recorded.is_basis_row,
    )
end

# The coefficients and the monomials, descending.
function monic_terms(weight::Weight, monomials::Vector, prime::UInt64)::Tuple{
    Vector{UInt32},
    Vector{Int32},
}
    places = Int32[place for (place, value) in weight if value != 0]
    isempty(places) && return UInt32[], places
    keys = [grevlex_key(monomials[place].exps) for place in places]
    permute!(places, sortperm(keys; rev = true))
    inverse = invmod(UInt64(weight[first(places)]), prime)
    return UInt32[weight[place] * inverse % prime for place in places], places
end
