#include "base/watch.h"

#include <math.h>

void bm_watch_start(bm_watch *watch, bm_progress_callback callback, void *user_data,
                    double time_limit)
{
    bm_watch_part(watch, NULL, 1, false);
    watch->callback = callback;
    watch->user_data = user_data;
    watch->owner = pthread_self();
    watch->deadline = time_limit > 0 ? bm_seconds() + time_limit : 0;
}

void bm_watch_part(bm_watch *part, bm_watch *parent, double share, bool hides_q)
{
    part->parent = parent;
    part->share = share;
    part->hides_q = hides_q;
    atomic_init(&part->stop, BM_RUNNING);
    atomic_init(&part->fraction, 0.0);
    atomic_init(&part->best_q, (double)NAN);
}

void bm_watch_advance(bm_watch *watch, double share)
{
    for (; watch->parent != NULL; watch = watch->parent) {
        share *= watch->share;
    }
    double seen = atomic_load(&watch->fraction);
    while (!atomic_compare_exchange_weak(&watch->fraction, &seen, fmin(seen + share, 1))) {
    }
}

void bm_watch_offer(bm_watch *watch, double q)
{
    for (; watch->parent != NULL; watch = watch->parent) {
        if (watch->hides_q) {
            return;
        }
    }
    double seen = atomic_load(&watch->best_q);
    while (!atomic_compare_exchange_weak(&watch->best_q, &seen, fmax(seen, q))) {
    }
}

static void request_stop(bm_watch *root, bm_stop reason)
{
    int running = BM_RUNNING;
    (void)atomic_compare_exchange_strong(&root->stop, &running, (int)reason);
}

bool bm_watch_poll(bm_watch *watch)
{
    while (watch->parent != NULL) {
        watch = watch->parent;
    }
    if (atomic_load(&watch->stop) != BM_RUNNING) {
        return true;
    }
    if (watch->callback != NULL && pthread_equal(watch->owner, pthread_self()) &&
        watch->callback(atomic_load(&watch->fraction), atomic_load(&watch->best_q),
                        watch->user_data) != 0) {
        atomic_store(&watch->stop, BM_STOP_CANCELLED);
    }
    if (watch->deadline > 0 && bm_seconds() >= watch->deadline) {
        request_stop(watch, BM_STOP_TIMED_OUT);
    }
    return atomic_load(&watch->stop) != BM_RUNNING;
}

bm_stop bm_watch_stop(const bm_watch *watch)
{
    while (watch->parent != NULL) {
        watch = watch->parent;
    }
    return (bm_stop)atomic_load(&watch->stop);
}
