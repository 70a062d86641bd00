/* Lists of sign patterns. */
#ifndef BM_PATTERN_ENUMERATE_H
#define BM_PATTERN_ENUMERATE_H

#include "base/watch.h"
#include "pattern/pattern.h"
#include "pattern/rule.h"

enum {
    BM_MAX_ENUMERATED_BLOCKS = 7,
    BM_MAX_ENUMERATED_CELLS = BM_MAX_ENUMERATED_BLOCKS * BM_MAX_ENUMERATED_BLOCKS
};

/* Each pattern is packed in a code: one bit for each cell. */
typedef struct {
    uint64_t *codes; /* ascending; the caller frees them, even after a failure */
    size_t count;
    size_t capacity;
} bm_pattern_list;

/* The most blocks whose patterns can be listed. */
uint32_t bm_most_listed_blocks(bool is_directed, bool labelled);

/* Lists one canonical form for each sign pattern that obeys the rule, up to relabelling. If
 * `watch`, which may be NULL, stops, the list is short but not empty. */
blockmod_status bm_list_canonical_patterns(uint32_t block_count, bm_pattern_rule rule,
                                           bm_watch *watch, bm_pattern_list *list);

/* Lists every relabelling too. */
blockmod_status bm_list_labelled_patterns(uint32_t block_count, bm_pattern_rule rule,
                                          bm_pattern_list *list);

uint64_t bm_pack_pattern(const blockmod_pattern *pattern);

/* Gives the code of a pattern's canonical form. */
blockmod_status bm_pack_canonical(const blockmod_pattern *pattern, uint64_t *code);

/* Fills a matrix with the +1 and -1 of a code. */
void bm_unpack_pattern(uint64_t code, uint32_t block_count, double *values);

#endif
