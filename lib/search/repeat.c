#include "search/repeat.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "search/contest.h"
#include "search/tidy.h"

typedef struct {
    const blockmod_optimiser *options;
    const blockmod_graph *graph;
    bm_watch *watch;
    bm_labeller find;
    const void *context;
    uint32_t restarts;
    bm_contest contest;
} repetition;

static blockmod_status run_restart(void *context, uint32_t number, uint32_t thread)
{
    (void)thread;
    repetition *run = context;
    const blockmod_optimiser *options = run->options;
    uint32_t *labels = bm_alloc(run->graph->node_count, sizeof *labels);
    if (labels == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    bm_watch part;
    bm_watch_part(&part, run->watch, 1.0 / run->restarts, false);
    const bm_restart restart = {
        .random = bm_random_stream(options->seed, (uint64_t)options->first_restart + number),
        .threads = bm_threads_each(options->threads, run->restarts),
        .watch = &part};
    blockmod_result *result = NULL;
    blockmod_status status = run->find(run->context, restart, labels);
    if (status == BLOCKMOD_OK) {
        status = bm_result_from_search(options, run->graph, labels, &result);
    }
    if (status == BLOCKMOD_OK) {
        bm_watch_offer(run->watch, result->q);
        bm_contest_enter(&run->contest, number, result);
    }
    free(labels);
    return status;
}

blockmod_status bm_repeat_search(const blockmod_optimiser *options, const blockmod_graph *graph,
                                 bm_watch *watch, bm_labeller find, const void *context,
                                 blockmod_result **result)
{
    const uint32_t restarts =
        options->restarts > 0 && !options->polish_only ? options->restarts : 1;
    repetition run = {options, graph, watch, find, context, restarts, BM_CONTEST_INIT};
    const blockmod_status status =
        bm_run_jobs(options->threads, restarts, run_restart, &run, watch);
    return bm_contest_finish(&run.contest, status, result);
}
