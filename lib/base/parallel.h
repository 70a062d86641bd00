/* Running numbered jobs on several threads. */
#ifndef BM_BASE_PARALLEL_H
#define BM_BASE_PARALLEL_H

#include "base/team.h"

enum { BM_MAX_THREADS = 1024 };

/* `worker` is below the thread count and never runs two jobs at once, so it can index scratch. */
typedef blockmod_status (*bm_job)(void *context, uint32_t job, uint32_t worker);

/* The number of cores that this process may use, from 1 to BM_MAX_THREADS. */
uint32_t bm_core_count(void);

/* The threads that each of several jobs may use when they run at once. */
static inline uint32_t bm_threads_each(uint32_t threads, uint32_t jobs)
{
    return jobs > 0 && threads > jobs ? threads / jobs : 1;
}

/* Runs jobs 0 to count - 1, handed out in order, on at most `threads` threads. The caller is
 * worker 0, and polls the watch while it waits for the others. Job 0 always runs; later ones are
 * skipped once the watch has stopped or a job has failed. Returns the first failure, with its
 * message. A thread that cannot start leaves its jobs to the others. */
blockmod_status bm_run_jobs(uint32_t threads, uint32_t count, bm_job job, void *context,
                            bm_watch *watch);

/* The same on a team that outlasts the jobs. */
blockmod_status bm_run_jobs_on(bm_team *team, uint32_t count, bm_job job, void *context,
                               bm_watch *watch);

/* The same for two jobs, of which job 0 may use the team itself: see bm_team_run_two(). */
blockmod_status bm_run_two_jobs_on(bm_team *team, bm_job job, void *context, bm_watch *watch);

#endif
