/* Reads an ideal as a 4ti2 matrix, and prints the sizes of its diagram. Usage: sizes FILE */
#include <inttypes.h>

#include "support.h"

static mdd_ideal *read_ideal(const char *path) {
  FILE *file = open_input(path);
  char *bytes = NULL, message[256];
  size_t len = 0;
  while (!feof(file)) {
    const size_t more = len + 4096;
    bytes = resized(bytes, len + more, 1);
    len += fread(bytes + len, 1, more, file);
    if (ferror(file)) fail(path, "cannot be read");
  }
  fclose(file);

  mdd_ideal *ideal;
  const int32_t status = mdd_from_4ti2(bytes, len, message, sizeof message, &ideal);
  free(bytes);
  if (status == MDD_ERROR_SYNTAX) fail(path, message);
  check(status);
  return ideal;
}

int main(int argc, char **argv) {
  if (argc != 2) fail("usage", "sizes FILE.4ti2");
  mdd_ideal *ideal = read_ideal(argv[1]);
  mdd_list *generators;
  mdd_integer *count;
  mdd_sizes sizes;
  check(mdd_diagram_sizes(ideal, &sizes));
  check(mdd_generators(ideal, &generators));
  check(mdd_list_total(generators, &count));
  printf("%" PRIu64 " generators, %zu nodes, %zu edges, width %zu, branching degree %zu\n",
         count->len ? count->words[0] : 0, sizes.nodes, sizes.edges, sizes.width, sizes.branching);
  mdd_integer_free(count);
  mdd_list_free(generators);
  mdd_free(ideal);
  return 0;
}
