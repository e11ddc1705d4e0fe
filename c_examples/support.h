/* Stopping with a message, which is all that these examples do about errors. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <stdio.h>
#include <stdlib.h>

#include "mdd.h"

static inline void fail(const char *subject, const char *cause) {
  fprintf(stderr, "%s: %s\n", subject, cause);
  exit(1);
}

static inline int32_t check(int32_t status) {
  if (status < 0) fail("libmdd", mdd_error_message(status));
  return status;
}

static inline void *resized(void *array, size_t count, size_t size) {
  array = size && count > (SIZE_MAX - 1) / size ? NULL : realloc(array, count * size + 1);
  if (!array) fail("error", "out of memory");
  return array;
}

/* Standard input if the path is "-". */
static inline FILE *open_input(const char *path) {
  FILE *file = path[0] == '-' && !path[1] ? stdin : fopen(path, "rb");
  if (!file) {
    perror(path);
    exit(1);
  }
  return file;
}

#endif
