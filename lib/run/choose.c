#include "run/choose.h"

#include "base/memory.h"
#include "ledger/tally.h"
#include "run/criterion.h"

/* An automatic range starts at this many blocks, and doubles. */
enum { FIRST_REACH = 4 };

/* Past this, ranking every pattern at every count takes too long to do unasked. */
enum { EXHAUSTIVE_CAP = 4 };

typedef struct {
    bm_scan scan;
    bm_judge judge;
    uint32_t best;
} choice;

static bool is_running(const choice *c)
{
    return bm_watch_stop(c->scan.watch) == BM_RUNNING;
}

static uint32_t smaller(uint32_t first, uint32_t second)
{
    return first < second ? first : second;
}

static uint32_t larger(uint32_t first, uint32_t second)
{
    return first > second ? first : second;
}

static blockmod_status review(choice *c)
{
    BM_TRY(bm_scan_pass_up(&c->scan));
    return bm_judge_counts(&c->judge, &c->scan, &c->best);
}

/* Searches every count up to `last` in full, and lets each offer its merges to those below. */
static blockmod_status search_each(choice *c, uint32_t last)
{
    bm_scan *scan = &c->scan;
    for (uint32_t blocks = scan->first; blocks <= last && (blocks == scan->first || is_running(c));
         blocks++) {
        if (scan->counts[blocks].depth == BM_UNSEARCHED) {
            BM_TRY(bm_scan_search(scan, blocks, BM_SEARCHED, 0.8 / (last - blocks + 1)));
            BM_TRY(bm_scan_pass_down(scan, blocks));
        }
    }
    return review(c);
}

/* Extends the range to `last` with one sketch there, whose merges fill the counts below. */
static blockmod_status reach(choice *c, uint32_t last)
{
    if (c->scan.options->method != BLOCKMOD_METHOD_MULTILEVEL) {
        return search_each(c, last);
    }
    BM_TRY(bm_scan_search(&c->scan, last, BM_SKETCHED, 0.15));
    BM_TRY(bm_scan_pass_down(&c->scan, last));
    return review(c);
}

/* Pairs and triples of blocks make description length improve in steps, so the range grows until it
 * is more than twice the best count. The excess is costly, and settles for a third more. */
static bool wants_more(const choice *c)
{
    const bool is_near_end = c->judge.criterion == BLOCKMOD_CRITERION_EXCESS
                                 ? 4 * c->best >= 3 * c->scan.last
                                 : 2 * c->best >= c->scan.last;
    return c->scan.options->range_last == 0 && c->scan.last < c->scan.limit && is_near_end;
}

/* Grows the range, and gives the best count a full search, which may in turn change the best. */
static blockmod_status settle(choice *c)
{
    bm_scan *scan = &c->scan;
    for (int full_searches = scan->options->effort == BLOCKMOD_EFFORT_FAST ? 1 : 2;
         is_running(c);) {
        if (wants_more(c)) {
            BM_TRY(reach(c, smaller(2 * scan->last, scan->limit)));
        } else if (scan->counts[c->best].depth != BM_SEARCHED && full_searches-- > 0) {
            BM_TRY(bm_scan_search(scan, c->best, BM_SEARCHED, 0.7));
            BM_TRY(bm_scan_pass_down(scan, c->best));
            BM_TRY(review(c));
        } else {
            break;
        }
    }
    return BLOCKMOD_OK;
}

static blockmod_status decide(choice *c)
{
    bm_scan *scan = &c->scan;
    if (scan->options->range_last != 0) {
        BM_TRY(search_each(c, scan->limit));
    } else {
        const bm_partial_labels *start = &scan->options->start;
        const uint32_t given =
            larger(scan->first, bm_blocks_used(start->labels, start->node_count));
        BM_TRY(reach(c, smaller(larger(given, FIRST_REACH), scan->limit)));
    }
    BM_TRY(settle(c));
    bool doubts = false;
    if (scan->options->criterion == BLOCKMOD_CRITERION_AUTO && scan->first == 1 && scan->last > 1 &&
        is_running(c)) {
        BM_TRY(bm_judge_doubt(&c->judge, scan, c->best, &doubts));
    }
    if (!doubts) {
        return BLOCKMOD_OK;
    }
    BM_TRY(review(c));
    return settle(c);
}

static uint32_t flags_of(const choice *c)
{
    const bm_scan *scan = &c->scan;
    if (!is_running(c)) {
        return 0;
    }
    if (c->best == 1 && scan->last > 1) {
        return BLOCKMOD_RESULT_NO_STRUCTURE;
    }
    const bool is_near_cap =
        c->best >= scan->limit - scan->limit / 8 && scan->limit < scan->graph->node_count;
    return scan->options->range_last == 0 && is_near_cap ? BLOCKMOD_RESULT_HIT_CAP : 0;
}

/* Moves the scan's results into a copy of the best. */
static blockmod_status publish(choice *c, blockmod_result **result)
{
    bm_scan *scan = &c->scan;
    BM_TRY(bm_result_copy(scan->counts[c->best].result, result));
    blockmod_result *chosen = *result;
    chosen->criterion = c->judge.criterion;
    chosen->flags |= flags_of(c);
    chosen->scan = bm_alloc(scan->last - scan->first + 1, sizeof *chosen->scan);
    if (chosen->scan == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    for (uint32_t blocks = scan->first; blocks <= scan->last; blocks++) {
        bm_count *count = &scan->counts[blocks];
        if (count->result != NULL) {
            chosen->scan[chosen->scan_length++] =
                (bm_scan_entry){blocks, bm_judge_value(&c->judge, count), count->result};
            count->result = NULL;
        }
    }
    if (c->best == scan->first && scan->first > larger(scan->options->blocks, 1)) {
        return bm_notes_add(&chosen->notes,
                            "a node is pinned to block %u, so no fewer than %u blocks were tried",
                            scan->first - 1, scan->first);
    }
    return BLOCKMOD_OK;
}

/* Pins rule out the counts too small for them, and more blocks than nodes gain nothing. */
static blockmod_status start_scan(bm_scan *scan, const blockmod_optimiser *options,
                                  const blockmod_graph *graph, bm_watch *watch)
{
    const uint32_t pinned = bm_blocks_used(options->pins.labels, options->pins.node_count);
    const uint32_t first = larger(larger(options->blocks, 1), pinned);
    uint32_t limit = options->range_last != 0 ? options->range_last : options->block_cap;
    if (options->range_last == 0 && options->method == BLOCKMOD_METHOD_EXHAUSTIVE) {
        limit = smaller(limit, EXHAUSTIVE_CAP);
    }
    return bm_scan_init(scan, options, graph, watch, first,
                        larger(smaller(limit, graph->node_count), first));
}

blockmod_status bm_choose_blocks(const blockmod_optimiser *options, const blockmod_graph *graph,
                                 bm_watch *watch, uint32_t *blocks, blockmod_result **result)
{
    choice c = {0};
    blockmod_status status = start_scan(&c.scan, options, graph, watch);
    if (status == BLOCKMOD_OK) {
        c.judge = bm_judge_for(&c.scan);
        status = decide(&c);
    }
    if (status == BLOCKMOD_OK) {
        status = bm_result_keep_if_ok(publish(&c, result), result);
    }
    bm_scan_clear(&c.scan);
    *blocks = c.best;
    return status;
}
