// Symbolic preprocessing as solvers do it, written lean: additive hashes, open addressing, and a row of
// 16-bit exponents for each monomial. It asks libmdd for its reducers, so only the tables differ.
#pragma once

#include <numeric>
#include <random>
#include <span>

#include "harness.hpp"

template <class T> size_t bytes_of(const std::vector<T> &vector) { return vector.capacity() * sizeof(T); }

struct MonomialTable {
  size_t nvars;
  std::vector<int16_t> exps;
  std::vector<uint32_t> hashes, slots = std::vector<uint32_t>(64, MDD_NO_ROW);

  const int16_t *operator[](size_t number) const { return &exps[number * nvars]; }
  size_t bytes() const { return bytes_of(exps) + bytes_of(hashes) + bytes_of(slots); }

  void reserve(size_t additional) {
    const size_t needed = hashes.size() + additional + 1;
    if (exps.size() < needed * nvars) exps.resize(std::max(needed * nvars, 2 * exps.size()));
    if (2 * needed <= slots.size()) return;
    slots.assign(std::bit_ceil(2 * needed), MDD_NO_ROW);
    for (uint32_t number = 0; number < hashes.size(); ++number) {
      size_t at = hashes[number];
      while (slots[at & (slots.size() - 1)] != MDD_NO_ROW) ++at;
      slots[at & (slots.size() - 1)] = number;
    }
  }

  // Where the next monomial goes. The caller writes there, and then asks for its number.
  int16_t *next() { return &exps[hashes.size() * nvars]; }

  bool is_equal(const int16_t *a, const int16_t *b) const {
    int16_t difference = 0;
    for (size_t v = 0; v < nvars; ++v) difference |= a[v] ^ b[v];
    return !difference;
  }

  uint32_t number(uint32_t hash) {
    const int16_t *candidate = next();
    for (size_t at = hash;; ++at) {
      uint32_t &slot = slots[at & (slots.size() - 1)];
      if (slot == MDD_NO_ROW) return slot = hashes.size(), hashes.push_back(hash), slot;
      if (hashes[slot] == hash && is_equal((*this)[slot], candidate)) return slot;
    }
  }
};

struct TableMatrix {
  MonomialTable columns;
  std::vector<uint32_t> order, elements, pivots;
  std::vector<std::vector<uint32_t>> rows;
  std::vector<int16_t> multipliers;

  size_t bytes() const {
    size_t sum = columns.bytes() + bytes_of(order) + bytes_of(elements) + bytes_of(pivots) + bytes_of(rows) + bytes_of(multipliers);
    for (const auto &row : rows) sum += bytes_of(row);
    return sum;
  }
};

class SolverTable {
 public:
  explicit SolverTable(size_t nvars) : n(nvars), monomials{nvars, {}, {}}, factors(nvars) {
    std::ranges::generate(factors, std::mt19937(1));
  }

  void add(const int32_t *exps, size_t count) {
    monomials.reserve(count);
    for (uint32_t &term : elements.emplace_back(count)) {
      std::copy_n(exps, n, monomials.next()), exps += n;
      term = monomials.number(hash(monomials.next()));
    }
  }

  void add_row(const TableMatrix &matrix, std::span<const uint32_t> columns) {
    monomials.reserve(columns.size());
    std::ranges::transform(columns, elements.emplace_back(columns.size()).begin(), [&](uint32_t column) {
      std::copy_n(matrix.columns[matrix.order[column]], n, monomials.next());
      return monomials.number(matrix.columns.hashes[matrix.order[column]]);
    });
  }

  size_t bytes() const {
    size_t sum = monomials.bytes() + bytes_of(elements);
    for (const auto &terms : elements) sum += bytes_of(terms);
    return sum;
  }

  TableMatrix build(const mdd_pairs *pairs, std::span<const mdd_pair> taken) const {
    TableMatrix m{{n, {}, {}}, {}, {}, {}, {}, {}};
    std::vector<std::pair<uint32_t, uint32_t>> sides;
    m.columns.reserve(taken.size());
    for (const mdd_pair &pair : taken) {
      const int16_t *a = monomials[elements[pair.first][0]], *b = monomials[elements[pair.second][0]];
      std::transform(a, a + n, b, m.columns.next(), [](int16_t x, int16_t y) { return std::max(x, y); });
      const uint32_t column = m.columns.number(hash(m.columns.next()));
      sides.insert(sides.end(), {{column, pair.first}, {column, pair.second}});
    }
    std::ranges::sort(sides);
    sides.erase(std::unique(sides.begin(), sides.end()), sides.end());
    for (const auto &[column, element] : sides) add_multiple(m, element, column);
    for (uint32_t column = 0, element; column < m.columns.hashes.size(); ++column)
      if (m.pivots[column] == MDD_NO_ROW && check(mdd_pairs_reducer_i16(pairs, m.columns[column], n, &element)))
        add_multiple(m, element, column);
    sort_columns(m);
    return m;
  }

 private:
  uint32_t hash(const int16_t *exps) const { return std::inner_product(exps, exps + n, factors.begin(), 0u); }

  void add_multiple(TableMatrix &m, uint32_t element, uint32_t column) const {
    const std::vector<uint32_t> &terms = elements[element];
    m.columns.reserve(terms.size());
    m.multipliers.resize(m.multipliers.size() + n);
    int16_t *multiplier = &*m.multipliers.end() - n;
    std::transform(m.columns[column], m.columns[column] + n, monomials[terms[0]], multiplier, std::minus());
    const uint32_t own_hash = m.columns.hashes[column] - monomials.hashes[terms[0]];
    std::ranges::transform(terms, m.rows.emplace_back(terms.size()).begin(), [&](uint32_t term) {
      std::transform(multiplier, multiplier + n, monomials[term], m.columns.next(), std::plus());
      return m.columns.number(own_hash + monomials.hashes[term]);
    });
    m.elements.push_back(element);
    m.pivots.resize(m.columns.hashes.size(), MDD_NO_ROW);
    m.pivots[column] = std::min<uint32_t>(m.pivots[column], m.rows.size() - 1);
  }

  void sort_columns(TableMatrix &m) const {
    std::vector<uint32_t> numbers(m.pivots.size());
    m.order.resize(numbers.size());
    std::iota(m.order.begin(), m.order.end(), 0);
    for (uint32_t column : m.order) numbers[column] = std::accumulate(m.columns[column], m.columns[column] + n, 0);
    std::ranges::sort(m.order, [&](uint32_t a, uint32_t b) {
      if (numbers[a] != numbers[b]) return numbers[a] > numbers[b];
      size_t v = n - 1;
      while (v > 0 && m.columns[a][v] == m.columns[b][v]) --v;
      return m.columns[a][v] < m.columns[b][v];
    });
    for (uint32_t number = 0; number < m.order.size(); ++number) numbers[m.order[number]] = number;
    for (auto &row : m.rows)
      for (uint32_t &entry : row) entry = numbers[entry];
  }

  size_t n;
  MonomialTable monomials;
  std::vector<uint32_t> factors;
  std::vector<std::vector<uint32_t>> elements;
};
