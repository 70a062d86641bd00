/* A restart or a replicate depends only on the seed and its number. So the ranks run slices of
 * them, and exchange nothing but values of Q. */
#include "share.h"

#include "ranks.h"
#include "system.h"
#include "values.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum { PAPER_RESTARTS = 20 }; /* the default of blockmod_optimiser_set_restarts() */

typedef struct {
    slice restarts;
    bool shares_restarts;
    uint32_t replicates;
    double time_limit; /* 0 for none */
    double started;
} plan;

static bool uses_method(const arguments *given, const char *name)
{
    return strcmp(has(given, OPT_METHOD) ? given->values[OPT_METHOD] : "multilevel", name) == 0;
}

static int set_restarts(blockmod_optimiser *optimiser, slice restarts)
{
    TRY(check(blockmod_optimiser_set_first_restart(optimiser, restarts.first)));
    return check(blockmod_optimiser_set_restarts(optimiser, restarts.count));
}

/* The library refuses a slice wherever Q cannot compare it with the others. It allows one for the
 * exhaustive method, but that ranks its patterns over all the restarts. */
static bool can_slice_restarts(job *work)
{
    return !uses_method(&work->given, "exhaustive") &&
           blockmod_optimiser_set_first_restart(work->optimiser, 1) == BLOCKMOD_OK &&
           blockmod_optimiser_check(work->optimiser, work->graph) == BLOCKMOD_OK;
}

static int make_plan(job *work, plan *run)
{
    const arguments *given = &work->given;
    *run = (plan){.restarts.count = uses_method(given, "multilevel") ? 1 : PAPER_RESTARTS,
                  .started = seconds_now()};
    TRY(get_count(given, OPT_FIRST_RESTART, 0, &run->restarts.first));
    TRY(get_count(given, OPT_RESTARTS, 1, &run->restarts.count));
    TRY(get_count(given, OPT_SIGNIFICANCE, 0, &run->replicates));
    TRY(get_real(given, OPT_TIME_LIMIT, DBL_MAX, &run->time_limit));
    run->shares_restarts = run->restarts.count > 1 && can_slice_restarts(work) &&
                           run->restarts.first <= UINT32_MAX - run->restarts.count;
    if (!run->shares_restarts && run->replicates < 2 && rank_count() > 1) {
        note("the ranks share only --significance, and --restarts at a given count or pattern, so "
             "one process would be as quick");
    }
    return DONE;
}

/* A rank without restarts of its own repeats the first, since its replicates need a result. */
static int search_own_restarts(job *work, const plan *run)
{
    slice own = run->restarts;
    if (run->shares_restarts) {
        own = own_slice(run->restarts.count);
        own = own.count > 0 ? own : (slice){0, 1};
        own.first += run->restarts.first;
    }
    TRY(set_restarts(work->optimiser, own));
    TRY(check(blockmod_optimiser_set_significance(work->optimiser, 0)));
    return check(blockmod_optimiser_run(work->optimiser, work->graph, &work->result));
}

/* Each replicate is searched with all the restarts, in what is left of the time. */
static int search_own_replicates(job *work, const plan *run, double *scores)
{
    if (scores == NULL) {
        return fail("out of memory");
    }
    if (run->time_limit > 0) {
        const double left = run->time_limit - (seconds_now() - run->started);
        TRY(check(blockmod_optimiser_set_time_limit(work->optimiser, left > 0 ? left : DBL_MIN)));
    }
    TRY(set_restarts(work->optimiser, run->restarts));
    const slice own = own_slice(run->replicates);
    return check(blockmod_optimiser_run_replicates(work->optimiser, work->graph, work->result,
                                                   own.first, own.count, scores + own.first));
}

static int add_significance(job *work, const plan *run)
{
    double *scores = calloc(run->replicates, sizeof *scores);
    int status = agree(search_own_replicates(work, run, scores));
    if (status == DONE) {
        join_slices(scores, run->replicates);
        status =
            agree(check(blockmod_result_set_significance(work->result, run->replicates, scores)));
    }
    free(scores);
    return status;
}

/* A rank that ran out of time says so if the winner's result will not. */
static void note_lost_restarts(const job *work, int winner)
{
    const bool timed_out = blockmod_result_flags(work->result) & BLOCKMOD_RESULT_TIMED_OUT;
    const int speaker = rank_with_highest(timed_out ? 1 + (this_rank() == winner) : 0);
    if (timed_out && speaker == this_rank() && speaker != winner) {
        mute_messages(false);
        note("rank %d reached the time limit before the end of its search", speaker);
    }
}

int share_fit(job *work)
{
    plan run;
    TRY(agree(make_plan(work, &run)));
    TRY(agree(search_own_restarts(work, &run)));
    if (run.replicates > 0) {
        TRY(add_significance(work, &run));
    }
    work->search_seconds = seconds_now() - run.started;
    const int winner = rank_with_highest(blockmod_result_q(work->result));
    note_lost_restarts(work, winner);
    mute_messages(false);
    return winner == this_rank() ? report_result(work) : DONE;
}
