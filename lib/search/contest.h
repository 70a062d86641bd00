/* Keeping the best of several results that arrive from any thread in any order. */
#ifndef BM_SEARCH_CONTEST_H
#define BM_SEARCH_CONTEST_H

#include "result/result.h"

#include <pthread.h>

typedef struct {
    pthread_mutex_t lock;
    blockmod_result *best;
    uint32_t best_entry;
} bm_contest;

#define BM_CONTEST_INIT                                                                            \
    {                                                                                              \
        .lock = PTHREAD_MUTEX_INITIALIZER                                                          \
    }

/* Takes the result over. The highest Q wins, and on a tie the lowest entry number. */
void bm_contest_enter(bm_contest *contest, uint32_t entry, blockmod_result *result);

/* Ends the contest, and gives the winner if `status`, which it passes on, is no failure. */
blockmod_status bm_contest_finish(bm_contest *contest, blockmod_status status,
                                  blockmod_result **winner);

#endif
