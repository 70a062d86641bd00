#include "job.h"
#include "progress.h"
#include "values.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

static int check_every_node_has_a_block(const job *work)
{
    const char *path = work->given.values[OPT_LABELS];
    const uint32_t *labels = blockmod_labels_values(work->labels);
    const uint32_t blocks =
        work->pattern != NULL ? blockmod_pattern_block_count(work->pattern) : BLOCKMOD_MAX_BLOCKS;
    for (uint32_t node = 0; node < blockmod_graph_node_count(work->graph); node++) {
        const char *name = blockmod_graph_name(work->graph, node);
        if (labels[node] == BLOCKMOD_NONE) {
            return fail("%s: node '%s' has no label, and score needs one for every node", path,
                        name);
        }
        if (labels[node] >= blocks) {
            return fail("%s: node '%s' has label %u, but the blocks are numbered from 0 to %u",
                        path, name, labels[node], blocks - 1);
        }
    }
    return DONE;
}

/* Numbers such as years would otherwise bring all the empty blocks below them. Returns the
 * number of blocks. */
static uint32_t close_gaps(uint32_t *labels, uint32_t node_count)
{
    uint32_t numbers[BLOCKMOD_MAX_BLOCKS] = {0};
    for (uint32_t node = 0; node < node_count; node++) {
        numbers[labels[node]] = 1;
    }
    uint32_t used = 0;
    bool has_gaps = false;
    for (uint32_t label = 0; label < BLOCKMOD_MAX_BLOCKS; label++) {
        has_gaps = has_gaps || (numbers[label] != 0 && label != used);
        numbers[label] = numbers[label] != 0 ? used++ : 0;
    }
    for (uint32_t node = 0; node < node_count; node++) {
        labels[node] = numbers[labels[node]];
    }
    if (has_gaps) {
        note("the labels skip some numbers, so their %u blocks are renumbered in order from 0",
             used);
    }
    return used;
}

static blockmod_status make_identity(uint32_t blocks, blockmod_pattern **pattern)
{
    char text[32];
    (void)snprintf(text, sizeof text, "communities:%u:01", blocks > 0 ? blocks : 1);
    return blockmod_pattern_parse(text, pattern);
}

static int score_labels(job *work, blockmod_null null, double gamma)
{
    const uint32_t node_count = blockmod_graph_node_count(work->graph);
    uint32_t *labels = calloc((size_t)node_count + 1, sizeof *labels);
    if (labels == NULL) {
        return fail("out of memory");
    }
    memcpy(labels, blockmod_labels_values(work->labels), node_count * sizeof *labels);
    const uint32_t blocks = work->pattern == NULL ? close_gaps(labels, node_count) : 0;
    blockmod_status status =
        seeks_communities(&work->given) ? make_identity(blocks, &work->pattern) : BLOCKMOD_OK;
    if (status == BLOCKMOD_OK) {
        status = blockmod_result_from_labels_with_null(work->graph, node_count, labels,
                                                       work->pattern, null, gamma, &work->result);
    }
    free(labels);
    /* The labels have been checked, so the null model or the pattern does not suit the network. */
    return status == BLOCKMOD_ERROR_ARGUMENT ? misuse("%s", blockmod_last_error()) : check(status);
}

int run_score(job *work)
{
    double gamma = 1;
    blockmod_null null = 0;
    if (!has(&work->given, OPT_LABELS)) {
        return misuse("score needs --labels FILE");
    }
    TRY(get_real(&work->given, OPT_GAMMA, DBL_MAX, &gamma));
    TRY(get_null(&work->given, &null));
    if (!seeks_communities(&work->given)) {
        TRY(read_pattern(work, OPT_PATTERN));
    }
    TRY(read_graph(work));
    TRY(read_labels(work, work->given.values[OPT_LABELS], &work->labels));
    TRY(check_every_node_has_a_block(work));
    TRY(score_labels(work, null, gamma));
    defer_interrupts(true);
    return report_result(work);
}
