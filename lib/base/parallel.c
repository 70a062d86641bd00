#include "base/parallel.h"

#include "base/error.h"
#include "base/memory.h"

#include <stdio.h>
#include <time.h>

typedef struct {
    bm_job job;
    void *context;
    bm_watch *watch;
    uint32_t count;
    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t helper_done;
    uint32_t next;
    uint32_t helpers_done;
    blockmod_status status;
    char message[BM_MESSAGE_SIZE];
} job_queue;

typedef struct {
    job_queue *queue;
    uint32_t worker;
    pthread_t thread;
} helper;

uint32_t bm_core_count(void)
{
    const uint32_t cores = bm_usable_cores();
    return cores < BM_MAX_THREADS ? cores : BM_MAX_THREADS;
}

static bool take_job(job_queue *queue, uint32_t *job)
{
    pthread_mutex_lock(&queue->lock);
    const bool taken = queue->next < queue->count && queue->status == BLOCKMOD_OK &&
                       (queue->next == 0 || bm_watch_stop(queue->watch) == BM_RUNNING);
    if (taken) {
        *job = queue->next++;
    }
    pthread_mutex_unlock(&queue->lock);
    return taken;
}

static void record_failure(job_queue *queue, blockmod_status status)
{
    pthread_mutex_lock(&queue->lock);
    if (queue->status == BLOCKMOD_OK) {
        queue->status = status;
        (void)snprintf(queue->message, sizeof queue->message, "%s", blockmod_last_error());
    }
    pthread_mutex_unlock(&queue->lock);
}

static void work(job_queue *queue, uint32_t worker)
{
    uint32_t job = 0;
    while (take_job(queue, &job)) {
        const blockmod_status status = queue->job(queue->context, job, worker);
        if (status != BLOCKMOD_OK) {
            record_failure(queue, status);
        }
    }
}

static void *run_helper(void *argument)
{
    const helper *self = argument;
    job_queue *queue = self->queue;
    work(queue, self->worker);
    pthread_mutex_lock(&queue->lock);
    queue->helpers_done++;
    pthread_cond_signal(&queue->helper_done);
    pthread_mutex_unlock(&queue->lock);
    return NULL;
}

/* Waits for a fiftieth of a second at most. */
static bool wait_briefly(job_queue *queue, uint32_t started)
{
    const long second = 1000000000;
    struct timespec until = {0};
    (void)clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += second / 50;
    until.tv_sec += until.tv_nsec / second;
    until.tv_nsec %= second;
    pthread_mutex_lock(&queue->lock);
    int waited = 0;
    while (queue->helpers_done < started && waited == 0) {
        waited = pthread_cond_timedwait(&queue->helper_done, &queue->lock, &until);
    }
    const bool all_done = queue->helpers_done == started;
    pthread_mutex_unlock(&queue->lock);
    return all_done;
}

static void work_with_helpers(job_queue *queue, helper *helpers, uint32_t wanted)
{
    uint32_t started = 0;
    for (; started < wanted; started++) {
        helpers[started] = (helper){.queue = queue, .worker = started + 1};
        if (pthread_create(&helpers[started].thread, NULL, run_helper, &helpers[started]) != 0) {
            break;
        }
    }
    work(queue, 0);
    while (!wait_briefly(queue, started)) {
        (void)bm_watch_poll(queue->watch);
    }
    for (uint32_t i = 0; i < started; i++) {
        pthread_join(helpers[i].thread, NULL);
    }
}

blockmod_status bm_run_jobs(uint32_t threads, uint32_t count, bm_job job, void *context,
                            bm_watch *watch)
{
    job_queue queue = {.job = job,
                       .context = context,
                       .watch = watch,
                       .count = count,
                       .lock = PTHREAD_MUTEX_INITIALIZER,
                       .helper_done = PTHREAD_COND_INITIALIZER};
    const uint32_t workers = threads < count ? threads : count;
    helper *helpers = workers > 1 ? bm_alloc(workers - 1, sizeof *helpers) : NULL;
    if (helpers != NULL) {
        work_with_helpers(&queue, helpers, workers - 1);
    } else {
        work(&queue, 0);
    }
    free(helpers);
    pthread_cond_destroy(&queue.helper_done);
    pthread_mutex_destroy(&queue.lock);
    return queue.status == BLOCKMOD_OK ? BLOCKMOD_OK : BM_FAIL(queue.status, "%s", queue.message);
}
