/* Threads that stay together for many short batches of tasks. */
#ifndef BM_BASE_TEAM_H
#define BM_BASE_TEAM_H

#include "base/watch.h"

/* NULL is a team too: the calling thread alone. */
typedef struct bm_team bm_team;

/* `member` is below the team's size and never runs two tasks at once, so it can index scratch. */
typedef void (*bm_task)(void *context, uint32_t task, uint32_t member);

/* Gathers at most `threads` members, of which the caller is member 0. It cannot fail: without
 * memory or threads, the team is smaller. */
bm_team *bm_team_start(uint32_t threads);
void bm_team_end(bm_team *team);

uint32_t bm_team_size(const bm_team *team);

/* Runs tasks 0 to count - 1, handed out in order, and returns when all are done. The caller polls
 * the watch while it waits for the others. */
void bm_team_run(bm_team *team, uint32_t count, bm_task task, void *context, bm_watch *watch);

/* Runs task 0 on the caller, which may use the team for batches, and meanwhile task 1 on a helper,
 * which joins those batches when it is done. */
void bm_team_run_two(bm_team *team, bm_task task, void *context, bm_watch *watch);

#endif
