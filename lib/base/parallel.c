#include "base/parallel.h"

#include "base/error.h"

#include <stdio.h>

typedef struct {
    bm_job job;
    void *context;
    bm_watch *watch;
    atomic_int status; /* of the first job to fail, which alone writes the message */
    char message[BM_MESSAGE_SIZE];
} job_list;

uint32_t bm_core_count(void)
{
    const uint32_t cores = bm_usable_cores();
    return cores < BM_MAX_THREADS ? cores : BM_MAX_THREADS;
}

static void run_job(void *context, uint32_t job, uint32_t member)
{
    job_list *jobs = context;
    if (job > 0 && (jobs->status != BLOCKMOD_OK || bm_watch_stop(jobs->watch) != BM_RUNNING)) {
        return;
    }
    const blockmod_status status = jobs->job(jobs->context, job, member);
    int none = BLOCKMOD_OK;
    if (status != BLOCKMOD_OK && atomic_compare_exchange_strong(&jobs->status, &none, status)) {
        (void)snprintf(jobs->message, sizeof jobs->message, "%s", blockmod_last_error());
    }
}

static blockmod_status outcome_of(const job_list *jobs)
{
    const blockmod_status status = jobs->status;
    return status == BLOCKMOD_OK ? BLOCKMOD_OK : BM_FAIL(status, "%s", jobs->message);
}

blockmod_status bm_run_jobs_on(bm_team *team, uint32_t count, bm_job job, void *context,
                               bm_watch *watch)
{
    job_list jobs = {.job = job, .context = context, .watch = watch};
    bm_team_run(team, count, run_job, &jobs, watch);
    return outcome_of(&jobs);
}

blockmod_status bm_run_two_jobs_on(bm_team *team, bm_job job, void *context, bm_watch *watch)
{
    job_list jobs = {.job = job, .context = context, .watch = watch};
    bm_team_run_two(team, run_job, &jobs, watch);
    return outcome_of(&jobs);
}

blockmod_status bm_run_jobs(uint32_t threads, uint32_t count, bm_job job, void *context,
                            bm_watch *watch)
{
    bm_team *team = bm_team_start(threads < count ? threads : count);
    const blockmod_status status = bm_run_jobs_on(team, count, job, context, watch);
    bm_team_end(team);
    return status;
}
