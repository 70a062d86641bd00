/* Judging the counts of a scan. No criterion here is BLOCKMOD_CRITERION_AUTO. */
#ifndef BM_RUN_CRITERION_H
#define BM_RUN_CRITERION_H

#include "run/scan.h"

double bm_count_value(const bm_count *count, blockmod_criterion criterion);

/* Measures the excess of each count from `first` to `last` that lacks it, until a stop. */
blockmod_status bm_measure_excesses(bm_scan *scan, uint32_t first, uint32_t last);

/* The count from `first` on with the highest value. The excess is noisy, so there the fewest blocks
 * within two deviations of the highest, and at least half as high, win. */
uint32_t bm_best_count(const bm_scan *scan, blockmod_criterion criterion, uint32_t first);

/* Says whether randomised graphs must decide, because description length cannot be trusted with
 * its choice of `best`. */
blockmod_status bm_doubts_length(bm_scan *scan, uint32_t best, bool *doubts);

#endif
