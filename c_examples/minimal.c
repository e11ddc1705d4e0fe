/* The smallest useful program: build an ideal, ask it, and free it. */
#include <stdio.h>

#include "mdd.h"

int main(void) {
  const int32_t xyz[] = {1, 1, 1}, x2yz4[] = {2, 1, 4};
  mdd_ideal *ideal = NULL;

  int32_t status = mdd_create(3, &ideal);
  if (status >= 0) status = mdd_insert(ideal, xyz, 3);
  if (status >= 0) status = mdd_contains(ideal, x2yz4, 3);
  mdd_free(ideal);

  if (status < 0) {
    fprintf(stderr, "libmdd: %s\n", mdd_error_message(status));
    return 1;
  }
  printf("x^2 y z^4 is %s <x y z>\n", status ? "in" : "not in");
  return 0;
}
