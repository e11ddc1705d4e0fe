// Symbolic preprocessing on the matrices of real F4 runs, against a solver's tables. Usage: matrices SYSTEM.ms...
#include "solver_table.hpp"

// The example's own `fail` and `check` do the same as the harness's.
namespace example {
#include "../../c_examples/f4.h"
}

namespace {

void require_same(const mdd_matrix *ours, const mdd_matrix_info &info, const TableMatrix &theirs) {
  if (info.ncolumns != theirs.order.size() || info.nrows != theirs.rows.size()) fail("the sizes differ");
  std::vector<int32_t> exps(info.nvars);
  for (uint32_t column = 0; column < info.ncolumns; ++column) {
    check(mdd_matrix_column(ours, column, exps.data(), exps.size()));
    if (!std::equal(exps.begin(), exps.end(), theirs.columns[theirs.order[column]])) fail("the columns differ");
  }
  // Both find the columns in the same order only in the first rows, so a reducer is known by its column.
  for (size_t r = 0; r < info.nrows; ++r) {
    const std::span row(info.entries + info.rows[r].start, info.rows[r].len);
    const size_t other = info.pivots[row[0]] == r ? theirs.pivots[theirs.order[row[0]]] : r;
    if (other >= info.nrows || theirs.elements[other] != info.rows[r].element || !std::ranges::equal(row, theirs.rows[other]))
      fail("the rows differ");
  }
}

double measure(const char *path) {
  const example::polynomial_system system = example::read_system(path);
  SolverTable table(system.nvars);
  for (size_t i = 0; i < system.count; ++i)
    if (system.polynomials[i].len) table.add(system.polynomials[i].exps, system.polynomials[i].len);
  example::solver s = example::start_f4(system);
  double times[3] = {};
  size_t count, terms = 0, columns = 0, peaks[2] = {};
  for (mdd_pair *taken; (taken = example::take_next_pairs(&s, &count)); free(taken)) {
    mdd_matrix *matrix = nullptr;
    mdd_matrix_info info;
    TableMatrix theirs;
    const auto build = [&] {
      if (matrix) check(mdd_macaulay_recycle(s.builder, matrix));
      check(mdd_macaulay_build_for_pairs(s.builder, s.pairs, taken, count, &matrix));
      check(mdd_matrix_describe(matrix, &info));
    };
    const auto build_by_table = [&] { theirs = {}, theirs = table.build(s.pairs, {taken, count}); };
    std::vector<uint32_t> copy;
    const auto copy_out = [&] { copy.assign(info.entries, info.entries + info.nentries); };
    const auto measured = interleave({[&] { return seconds(build); }, [&] { return seconds(build_by_table); }, [&] { return seconds(copy_out); }}, 3);
    std::transform(measured.begin(), measured.end(), times, times, std::plus());
    require_same(matrix, info, theirs);
    mdd_macaulay_info builder;
    check(mdd_macaulay_describe(s.builder, &builder));
    terms += info.nentries, columns += info.ncolumns;
    peaks[0] = std::max(peaks[0], builder.bytes + info.bytes), peaks[1] = std::max(peaks[1], table.bytes() + theirs.bytes());
    mdd_reduced *reduced = example::echelon_form(&s, matrix);
    check(mdd_reduced_count(reduced, &count));
    for (size_t i = 0; i < count; ++i) {
      mdd_reduced_row row;
      check(mdd_reduced_get(reduced, i, &row));
      table.add_row(theirs, {row.columns, row.len});
    }
    example::add_new_rows(&s, matrix, reduced);
    check(mdd_macaulay_recycle(s.builder, matrix));
  }
  example::free_solver(&s);
  std::printf("| %s | %.3g million | %zu | %.2f ns | %.1f ns | %.1fx | %.2f ns | %.1f MiB | %.1f MiB |\n", name_of(path).c_str(), terms / 1e6,
              terms / columns, 1e9 * times[0] / terms, 1e9 * times[1] / terms, times[1] / times[0], 1e9 * times[2] / terms,
              peaks[0] / 1048576.0, peaks[1] / 1048576.0);
  std::fflush(stdout);
  return times[1] / times[0];
}

}  // namespace

int main(int argc, char **argv) {
  std::puts("| System | Terms | For a column | libmdd | Table | Ratio | Copying | Memory | Table's |");
  std::puts("| --- | --: | --: | --: | --: | --: | --: | --: | --: |");
  std::vector<double> ratios;
  for (int arg = 1; arg < argc; ++arg) ratios.push_back(measure(argv[arg]));
  std::printf("\nGeometric mean: %.1fx\n", geometric_mean(ratios));
}
