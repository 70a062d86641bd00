/* Judging the counts of a scan. */
#ifndef BM_RUN_CRITERION_H
#define BM_RUN_CRITERION_H

#include "run/length.h"
#include "run/scan.h"

typedef struct {
    blockmod_criterion criterion; /* never BLOCKMOD_CRITERION_AUTO */
    bm_length_scale scale;
} bm_judge;

bm_judge bm_judge_for(const bm_scan *scan);

double bm_judge_value(const bm_judge *judge, const bm_count *count);

/* Measures every count's value, and gives the count with the highest. The excess is noisy, so there
 * the fewest blocks within two deviations of the highest, and at least half as high, win. */
blockmod_status bm_judge_counts(const bm_judge *judge, bm_scan *scan, uint32_t *best);

/* For BLOCKMOD_CRITERION_AUTO: turns the judge to randomised graphs, and says so, if description
 * length cannot be trusted with its choice. */
blockmod_status bm_judge_doubt(bm_judge *judge, bm_scan *scan, uint32_t best, bool *doubts);

#endif
