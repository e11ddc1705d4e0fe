// The two tasks of the algebra benchmark: our calls, the peers' commands, and digests of results.
#pragma once

#include <cstring>
#include <optional>
#include <sstream>

#include "ideals.hpp"

// The terms of a numerator and its value at 3 modulo PRIME, or the components and their hash.
struct Digest {
  uint64_t count = 0, value = 0;

  bool operator!=(const Digest &other) const { return count != other.count || value != other.value; }

  void add_term(bool is_negative, uint64_t size, uint64_t degree) {
    uint64_t term = is_negative ? PRIME - size : size;
    for (uint64_t base = 3; degree; degree /= 2, base = base * base % PRIME)
      if (degree % 2) term = term * base % PRIME;
    ++count, value = (value + term) % PRIME;
  }

  // Each variable has a weight, which follows it through a shuffle.
  void add_component(const int32_t *exps, const std::vector<uint32_t> &weights) {
    uint32_t hash = 0;
    for (size_t i = 0; i < weights.size(); ++i) hash += exps[i] * weights[i];
    ++count, value += uint64_t{hash} * hash;
  }

  static constexpr uint64_t PRIME = 1000000007;
};

struct Input {
  Generators list;
  std::vector<uint32_t> weights;

  explicit Input(const std::string &path) : list(read_4ti2(path)), weights(list.nvars) {
    std::generate(weights.begin(), weights.end(), std::mt19937(1));
  }

  Input shuffled(unsigned seed) const {
    Input copy = *this;
    const auto shuffle = [&](auto start) { std::shuffle(start, start + list.nvars, std::mt19937(seed)); };
    for (size_t i = 0; i < list.count; ++i) shuffle(copy.list.exps.begin() + i * list.nvars);
    shuffle(copy.weights.begin());
    return copy;
  }
};

// Nothing stands for a refusal.
using Outcome = std::optional<Digest>;

inline bool is_refusal(int32_t status) {
  return status == MDD_ERROR_MEMORY_LIMIT || status == MDD_ERROR_WORK_LIMIT || check(status);
}

inline Outcome our_numerator(const Input &input) {
  mdd_polynomial *numerator;
  if (is_refusal(mdd_hilbert_numerator(insert_all(input.list).get(), &numerator))) return {};
  Digest digest;
  for (size_t term = 0; term < numerator->len; ++term) {
    const mdd_integer &c = numerator->coefficients[term];
    __uint128_t size = 0;
    for (size_t word = c.len; word--;) size = (size << 64 | c.words[word]) % Digest::PRIME;
    digest.add_term(c.sign < 0, size, numerator->exponents[term]);
  }
  mdd_polynomial_free(numerator);
  return digest;
}

// No program could read more components than this in time, so they are only counted.
constexpr uint64_t MAX_READ = 1000000000;

inline Outcome our_components(const Input &input) {
  mdd_list *list;
  mdd_integer *total;
  if (is_refusal(mdd_irreducible_components(insert_all(input.list).get(), &list))) return {};
  check(mdd_list_total(list, &total));
  const size_t nvars = input.list.nvars, expected = total->len > 1 ? UINT64_MAX : total->len ? total->words[0] : 0;
  mdd_integer_free(total);
  Digest digest{expected > MAX_READ ? expected : 0};
  std::vector<int32_t> chunk(64 * nvars);
  for (size_t count; digest.count < expected;) {
    check(mdd_list_read(list, chunk.data(), nvars, 64, &count));
    if (count == 0) fail("a list is shorter than its total");
    for (size_t i = 0; i < count; ++i) digest.add_component(&chunk[i * nvars], input.weights);
  }
  mdd_list_free(list);
  return digest;
}

// After a 4ti2 header, a coefficient and a degree a line.
inline Digest their_numerator(FILE *text, const Input &) {
  Digest digest;
  char digits[4096];
  size_t count, degree;
  if (std::fscanf(text, "%zu %*u", &count) != 1) fail("a peer printed no numerator");
  while (count-- && std::fscanf(text, "%4095s %zu", digits, &degree) == 2) {
    uint64_t size = 0;
    for (const char *digit = digits + (*digits == '-'); *digit; ++digit)
      size = (10 * size + *digit - '0') % Digest::PRIME;
    digest.add_term(*digits == '-', size, degree);
  }
  return digest;
}

// After two lines of header, a product such as x1*x3^4 a line. Frobby streams this format, and runs
// out of memory on a large matrix.
inline Digest their_components(FILE *text, const Input &input) {
  Digest digest;
  std::vector<int32_t> exps(input.list.nvars);
  char line[4096];
  for (size_t row = 0; std::fgets(line, sizeof line, text); ++row) {
    if (row < 2) continue;
    if (*line == ')') return digest;
    std::fill(exps.begin(), exps.end(), 0);
    for (char *rest = line; (rest = std::strchr(rest, 'x'));) {
      int32_t &exponent = exps.at(std::strtoul(rest + 1, &rest, 10) - 1);
      exponent = *rest == '^' ? std::strtol(rest + 1, &rest, 10) : 1;
    }
    digest.add_component(exps.data(), input.weights);
  }
  fail("a peer's components end early");
}

// Both commands read a 4ti2 matrix. The first reports its time, and the second prints the result.
struct Peer {
  std::string name, timed, printing;
};

inline Peer frobby(const std::string &options, const char *format = "4ti2") {
  const std::string command = "frobby " + options + " -minimal -iformat 4ti2 -oformat ";
  return {"Frobby", command + "count -time", command + format};
}

struct Task {
  const char *name;
  // In expected.tsv.
  const char *column;
  uint64_t Digest::*expected;
  Outcome (*ours)(const Input &);
  Digest (*theirs)(FILE *, const Input &);
  std::vector<Peer> peers;
};

inline const std::string POINCARE = "M2 --script benches/peers/poincare.m2";

inline const Task TASKS[] = {
    {"numerator", "numerator_check", &Digest::value, our_numerator, their_numerator,
     {frobby("hilbert -univariate"), {"Macaulay2", POINCARE, POINCARE}, frobby("hilbert -univariate -algorithm slice")}},
    {"components", "irreducible_components", &Digest::count, our_components, their_components,
     {frobby("irrdecom -encode", "newmonos"), frobby("irrdecom -encode -split gcd", "newmonos")}},
};

// A cell of the expected.tsv beside a file, or "-".
inline std::string expected_cell(const std::string &path, const std::string &column) {
  std::ifstream table(std::filesystem::path(path).replace_filename("expected.tsv"));
  std::string header, line, title, cell;
  std::getline(table, header);
  while (std::getline(table, line))
    if (line.rfind(name_of(path) + '\t', 0) == 0)
      for (std::istringstream titles(header), cells(line); titles >> title && cells >> cell;)
        if (title == column) return cell;
  return "-";
}
