// The time of one multiply-add of an elimination, beside what the processor can do at best.
// The matrices have pivots of 200 entries, and the buffer of 16 rows lies in one cache after another.
#include <algorithm>
#include <cstdio>
#include <numeric>
#include <random>

#include "harness.hpp"

#ifdef __AVX2__
#include <immintrin.h>
#define IN_REGISTER "v"
#else
#define IN_REGISTER "r"
#endif

constexpr uint32_t PIVOTS = 4000, TERMS = 200, ROWS = 256, LANES = 16;
constexpr double PRODUCTS = double(PIVOTS) * TERMS * ROWS;

struct Matrix {
  uint32_t prime;
  std::vector<mdd_row> rows;
  std::vector<uint32_t> entries;
  std::vector<std::vector<uint32_t>> coefficients;
};

// The pivots' tails lie in `width` columns without a pivot. Every other row meets every pivot, and all those
// rows are equal, so that nearly all the work is the multiply-adds that we count.
Matrix matrix_of(uint32_t width, uint32_t prime) {
  std::mt19937 rng(37);
  Matrix matrix;
  matrix.prime = prime;
  std::vector<uint32_t> free_columns(width);
  std::iota(free_columns.begin(), free_columns.end(), PIVOTS);
  for (uint32_t row = 0; row < PIVOTS; ++row) {
    matrix.rows.push_back({matrix.entries.size(), TERMS + 1, row});
    matrix.entries.push_back(row);
    std::sample(free_columns.begin(), free_columns.end(), std::back_inserter(matrix.entries), TERMS, rng);
  }
  for (uint32_t row = 0; row < ROWS; ++row) matrix.rows.push_back({matrix.entries.size(), PIVOTS, PIVOTS});
  for (uint32_t column = 0; column < PIVOTS; ++column) matrix.entries.push_back(column);
  for (uint32_t element = 0; element <= PIVOTS; ++element) {
    auto &values = matrix.coefficients.emplace_back(matrix.rows[element].len, 1);
    std::generate(values.begin() + 1, values.end(), [&] { return 1 + rng() % (prime - 1); });
  }
  return matrix;
}

double library(const Matrix &matrix, uint32_t width) {
  std::vector<const uint32_t *> starts;
  for (auto &values : matrix.coefficients) starts.push_back(values.data());
  const mdd_matrix_info info{0, PIVOTS + width, matrix.rows.size(), matrix.entries.size(), 0, matrix.rows.data(), matrix.entries.data(), nullptr};
  mdd_reduced *reduced;
  const double start = now();
  check(mdd_eliminate(&info, starts.data(), starts.size(), matrix.prime, MDD_ELIMINATE_IN_ORDER, nullptr, &reduced));
  const double seconds = now() - start;
  mdd_reduced_free(reduced);
  return seconds;
}

// The same loads and stores, with one addition in place of the arithmetic.
double memory_alone(const Matrix &matrix, uint32_t width) {
  typedef uint32_t Lanes __attribute__((vector_size(4 * LANES)));
  struct alignas(64) Column {
    Lanes sums;
  };
  std::vector<Column> buffer(PIVOTS + width);
  const double start = now();
  for (uint32_t block = 0; block < ROWS / LANES; ++block)
    for (uint32_t row = 0; row < PIVOTS; ++row) {
      const uint32_t *columns = &matrix.entries[matrix.rows[row].start], *values = matrix.coefficients[row].data();
      for (uint32_t term = 1; term <= TERMS; ++term) buffer[columns[term]].sums += values[term];
    }
  asm volatile("" : : "r"(buffer.data()) : "memory");
  return now() - start;
}

// One product of 32 by 32 bits for each multiply-add, in registers, with no sum and no remainder.
double multiplier_alone() {
#if defined(__AVX512F__)
  using Register = __m512i;
  const auto multiply = [](Register a, Register b) { return _mm512_mul_epu32(a, b); };
#elif defined(__AVX2__)
  using Register = __m256i;
  const auto multiply = [](Register a, Register b) { return _mm256_mul_epu32(a, b); };
#else
  using Register = uint64_t;
  const auto multiply = [](Register a, Register b) { return (a & UINT32_MAX) * (b & UINT32_MAX); };
#endif
  Register factor{};
  const double start = now();
  for (long left = long(PRODUCTS) / (sizeof(Register) / 8); left > 0; left -= 8)
#pragma GCC unroll 8
    for (int repeat = 0; repeat < 8; ++repeat) {
      // The compiler must neither know the factor nor drop the product.
      asm volatile("" : "+" IN_REGISTER(factor));
      asm volatile("" : : IN_REGISTER(multiply(factor, factor)));
    }
  return now() - start;
}

int main() {
  printf("| Buffer | Modulo 65521 | Modulo 2^30 + 3 | Its loads and stores alone | The multiplier alone |\n| --- | --: | --: | --: | --: |\n");
  for (uint32_t width : {400, 8000, 64000}) {
    const Matrix small = matrix_of(width, 65521), large = matrix_of(width, 1073741827);
    const auto times = interleave({[&] { return library(small, width); }, [&] { return library(large, width); },
                                   [&] { return memory_alone(large, width); }, multiplier_alone}, 15);
    printf("| %u KiB", width * 4 * LANES / 1024);
    for (double seconds : times) printf(" | %.3f ns", 1e9 * seconds / PRODUCTS);
    printf(" |\n");
  }
}
