/* What the writers' suites share. */
#ifndef TESTS_WRITE_CAPTURE_H
#define TESTS_WRITE_CAPTURE_H

#include "support/support.h"

#include <stdlib.h>
#include <string.h>

/* What a writer prints of the result or, if that is NULL, of the graph. Release it with free(). */
char *written(const blockmod_graph *graph, const blockmod_result *result, blockmod_output output);

void assert_written(const blockmod_graph *graph, const blockmod_result *result,
                    blockmod_output output, const char *expected);

/* A path through nodes with these names. */
blockmod_graph *path_graph(const char *const *names, size_t count);

/* Puts node i in block i % blocks. */
blockmod_result *striped_result(const blockmod_graph *graph, uint32_t blocks);

/* What the evidence objective would return, if level i cut the nodes into counts[i] equal runs and
 * level `answer` were the answer. Node v has the confidence 1 / (v + 1). */
blockmod_result *layered_result(const blockmod_graph *graph, const uint32_t *counts,
                                uint32_t level_count, uint32_t answer);

size_t occurrences(const char *text, const char *part);

#define assert_contains(text, part) assert_non_null(strstr((text), (part)))

#endif
