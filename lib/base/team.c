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

struct bm_team {
    pthread_mutex_t lock; /* guards every change to the fields up to `is_ending` */
    pthread_cond_t batch_begun;
    pthread_cond_t batch_done;
    bm_task task;
    void *context;
    uint32_t count;
    atomic_uint untaken;
    atomic_uint unfinished;
    atomic_bool is_ending;
    uint32_t helper_count;
    helper helpers[];
};

/* Runs tasks until none is left to take. Call it with the lock held. */
static void work(bm_team *team, uint32_t member)
{
    while (team->untaken > 0) {
        const uint32_t task = team->count - team->untaken--;
        pthread_mutex_unlock(&team->lock);
        team->task(team->context, task, member);
        pthread_mutex_lock(&team->lock);
        if (--team->unfinished == 0) {
            pthread_cond_signal(&team->batch_done);
        }
    }
}

static bool is_idle(const bm_team *team)
{
    return team->untaken == 0 && !team->is_ending;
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
        work(team, self->member);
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

static void sleep_until_poll(bm_team *team)
{
    const long second = 1000000000;
    struct timespec until = {0};
    (void)clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += second / POLLS_A_SECOND;
    until.tv_sec += until.tv_nsec / second;
    until.tv_nsec %= second;
    pthread_mutex_lock(&team->lock);
    int waited = 0;
    while (team->unfinished > 0 && waited == 0) {
        waited = pthread_cond_timedwait(&team->batch_done, &team->lock, &until);
    }
    pthread_mutex_unlock(&team->lock);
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
    team->task = task;
    team->context = context;
    team->count = count;
    team->unfinished = count;
    team->untaken = count;
    pthread_cond_broadcast(&team->batch_begun);
    work(team, 0);
    pthread_mutex_unlock(&team->lock);
    for (int yields = 0; yields < YIELDS_BEFORE_SLEEP && team->unfinished > 0; yields++) {
        (void)sched_yield();
    }
    while (team->unfinished > 0) {
        sleep_until_poll(team);
        (void)bm_watch_poll(watch);
    }
}
