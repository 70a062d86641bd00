/* The link from a running search to its caller: progress out, cancellation and time limits in. */
#ifndef BM_BASE_WATCH_H
#define BM_BASE_WATCH_H

#include "base/system.h"

#include <blockmod/common.h>

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef enum { BM_RUNNING, BM_STOP_CANCELLED, BM_STOP_TIMED_OUT } bm_stop;

typedef int32_t (*bm_progress_callback)(double fraction, double best_q, void *user_data);

typedef struct bm_watch bm_watch;

/* Every function below may be called from any thread. */
struct bm_watch {
    bm_watch *parent; /* NULL at the root, which alone uses the fields up to `stop` */
    bm_progress_callback callback;
    void *user_data;
    pthread_t owner;
    double deadline; /* on the bm_seconds() clock; 0 for none */
    atomic_int stop;
    double share; /* of the parent's work */
    bool hides_q;
    _Atomic double fraction;
    _Atomic double best_q;
};

/* Starts the root watch. Only the calling thread will run the callback. */
void bm_watch_start(bm_watch *watch, bm_progress_callback callback, void *user_data,
                    double time_limit);

/* Starts a watch for a part that makes up `share` of the parent's work. Parts that search other
 * graphs than the user's hide their Q. */
void bm_watch_part(bm_watch *part, bm_watch *parent, double share, bool hides_q);

/* Records that a further `share` of this watch's work is done. */
void bm_watch_advance(bm_watch *watch, double share);

void bm_watch_offer(bm_watch *watch, double q);

/* Checks the clock and reports progress. Returns true once the search must stop.
 * Call it after every few milliseconds of work. */
bool bm_watch_poll(bm_watch *watch);

/* Why the search must stop, as of the latest poll. */
bm_stop bm_watch_stop(const bm_watch *watch);

#endif
