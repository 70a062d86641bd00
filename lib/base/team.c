#include "base/team.h"

#include "base/memory.h"

#include <sched.h>
#include <time.h>

/* Waking a thread takes as long as a short task, so a thread yields this often before it sleeps:
 * some tenths of a millisecond. */
enum { YIELDS_BEFORE_SLEEP = 1000 };

/* Often enough for a progress bar. */
enum { POLLS_A_SECOND = 50 };

typedef struct {
    bm_team *team;
    uint32_t member;
    pthread_t thread;
} helper;

typedef struct {
    bm_task task;
    void *context;
    uint32_t end; /* past the last task's number */
    atomic_uint untaken;
    atomic_uint unfinished;
} batch;

struct bm_team {
    pthread_mutex_t lock; /* guards every change to the fields up to `is_ending` */
    pthread_cond_t batch_begun;
    pthread_cond_t batch_done;
    batch common;
    batch errand; /* one long task, which a helper takes first */
    atomic_bool is_ending;
    uint32_t helper_count;
    helper helpers[];
};

/* Runs tasks until none is left to take. Call it with the lock held. */
static void work(bm_team *team, batch *tasks, uint32_t member)
{
    while (tasks->untaken > 0) {
        const uint32_t task = tasks->end - tasks->untaken--;
        pthread_mutex_unlock(&team->lock);
        tasks->task(tasks->context, task, member);
        pthread_mutex_lock(&team->lock);
        if (--tasks->unfinished == 0) {
            pthread_cond_signal(&team->batch_done);
        }
    }
}

static bool is_idle(const bm_team *team)
{
    return team->common.untaken == 0 && team->errand.untaken == 0 && !team->is_ending;
}

static void *help(void *argument)
{
    const helper *self = argument;
    bm_team *team = self->team;
    while (!team->is_ending) {
        for (int yields = 0; yields < YIELDS_BEFORE_SLEEP && is_idle(team); yields++) {
            (void)sched_yield();
        }
        pthread_mutex_lock(&team->lock);
        while (is_idle(team)) {
            pthread_cond_wait(&team->batch_begun, &team->lock);
        }
        work(team, &team->errand, self->member);
        work(team, &team->common, self->member);
        pthread_mutex_unlock(&team->lock);
    }
    return NULL;
}

bm_team *bm_team_start(uint32_t threads)
{
    bm_team *team =
        threads > 1 ? bm_alloc_zeroed(1, sizeof *team + (threads - 1) * sizeof(helper)) : NULL;
    if (team == NULL) {
        return NULL;
    }
    team->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    team->batch_begun = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    team->batch_done = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    for (; team->helper_count < threads - 1; team->helper_count++) {
        helper *next = &team->helpers[team->helper_count];
        *next = (helper){.team = team, .member = team->helper_count + 1};
        if (pthread_create(&next->thread, NULL, help, next) != 0) {
            break;
        }
    }
    return team;
}

void bm_team_end(bm_team *team)
{
    if (team == NULL) {
        return;
    }
    pthread_mutex_lock(&team->lock);
    team->is_ending = true;
    pthread_cond_broadcast(&team->batch_begun);
    pthread_mutex_unlock(&team->lock);
    for (uint32_t i = 0; i < team->helper_count; i++) {
        pthread_join(team->helpers[i].thread, NULL);
    }
    pthread_cond_destroy(&team->batch_begun);
    pthread_cond_destroy(&team->batch_done);
    pthread_mutex_destroy(&team->lock);
    free(team);
}

uint32_t bm_team_size(const bm_team *team)
{
    return team != NULL ? team->helper_count + 1 : 1;
}

static void sleep_until_poll(bm_team *team, const batch *tasks)
{
    const long second = 1000000000;
    struct timespec until = {0};
    (void)clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += second / POLLS_A_SECOND;
    until.tv_sec += until.tv_nsec / second;
    until.tv_nsec %= second;
    pthread_mutex_lock(&team->lock);
    int waited = 0;
    while (tasks->unfinished > 0 && waited == 0) {
        waited = pthread_cond_timedwait(&team->batch_done, &team->lock, &until);
    }
    pthread_mutex_unlock(&team->lock);
}

/* Offers tasks `first` to `end` - 1 to the helpers. Call it with the lock held. */
static void begin(bm_team *team, batch *tasks, bm_task task, void *context, uint32_t first,
                  uint32_t end)
{
    tasks->task = task;
    tasks->context = context;
    tasks->end = end;
    tasks->unfinished = end - first;
    tasks->untaken = end - first;
    pthread_cond_broadcast(&team->batch_begun);
}

static void await(bm_team *team, const batch *tasks, bm_watch *watch)
{
    for (int yields = 0; yields < YIELDS_BEFORE_SLEEP && tasks->unfinished > 0; yields++) {
        (void)sched_yield();
    }
    while (tasks->unfinished > 0) {
        sleep_until_poll(team, tasks);
        (void)bm_watch_poll(watch);
    }
}

void bm_team_run(bm_team *team, uint32_t count, bm_task task, void *context, bm_watch *watch)
{
    if (team == NULL || count == 1) {
        for (uint32_t next = 0; next < count; next++) {
            task(context, next, 0);
        }
        return;
    }
    pthread_mutex_lock(&team->lock);
    begin(team, &team->common, task, context, 0, count);
    work(team, &team->common, 0);
    pthread_mutex_unlock(&team->lock);
    await(team, &team->common, watch);
}

void bm_team_run_two(bm_team *team, bm_task task, void *context, bm_watch *watch)
{
    if (team == NULL) {
        bm_team_run(team, 2, task, context, watch);
        return;
    }
    pthread_mutex_lock(&team->lock);
    begin(team, &team->errand, task, context, 1, 2);
    pthread_mutex_unlock(&team->lock);
    task(context, 0, 0);
    pthread_mutex_lock(&team->lock);
    work(team, &team->errand, 0);
    pthread_mutex_unlock(&team->lock);
    await(team, &team->errand, watch);
}
