/* Take a node of degree k out of its block, and let l_c be its weight to block c and T'_c the
 * totals without it. With all weights divided by 2E, putting it in block b adds to Q(B)
 *
 *     2 sum_c B_bc (l_c - gamma k T'_c) + B_bb (A_ii - gamma k^2),
 *
 * and dQ is the difference of two such placements. */
#include "ledger/ledger.h"

#include "base/memory.h"
#include "pattern/pattern.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static size_t block_count(const blockmod_ledger *ledger)
{
    return ledger->tally.block_count;
}

static void recount_null_field(blockmod_ledger *ledger)
{
    const size_t blocks = block_count(ledger);
    for (size_t b = 0; b < blocks; b++) {
        double sum = 0;
        for (size_t c = 0; c < blocks; c++) {
            sum += ledger->pattern[b * blocks + c] *
                   (ledger->tally.totals[c] / ledger->tally.null.normaliser);
        }
        ledger->null_field[b] = sum;
    }
}

void bm_ledger_set_labels(blockmod_ledger *ledger, const uint32_t *labels)
{
    const blockmod_graph *graph = ledger->graph;
    const size_t blocks = block_count(ledger);
    memmove(ledger->labels, labels, graph->node_count * sizeof *labels);
    memset(ledger->links, 0, graph->node_count * blocks * sizeof *ledger->links);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        for (uint64_t at = graph->offsets[node]; at < graph->offsets[node + 1]; at++) {
            ledger->links[node * blocks + labels[graph->neighbours[at]]] +=
                bm_graph_weight(graph, at);
        }
    }
    bm_tally_count(&ledger->tally, graph, labels);
    recount_null_field(ledger);
}

void bm_ledger_set_values(blockmod_ledger *ledger, const double *pattern)
{
    memmove(ledger->pattern, pattern, block_count(ledger) * block_count(ledger) * sizeof *pattern);
    recount_null_field(ledger);
}

/* The terms of a placement that do not depend on the node's links. */
static inline double unlinked_part(const blockmod_ledger *ledger, uint32_t node, size_t block)
{
    const size_t blocks = block_count(ledger);
    const double degree = ledger->graph->degrees[node] / ledger->tally.null.normaliser;
    const double loop = 2 * bm_graph_loop(ledger->graph, node) / ledger->tally.null.normaliser;
    const double pull = ledger->tally.null.gamma * degree;
    const double others =
        ledger->null_field[block] - degree * ledger->pattern[ledger->labels[node] * blocks + block];
    return ledger->pattern[block * blocks + block] * (loop - pull * degree) - 2 * pull * others;
}

static double placement(const blockmod_ledger *ledger, uint32_t node, uint32_t block)
{
    const size_t blocks = block_count(ledger);
    const double *links = ledger->links + node * blocks;
    const double *row = ledger->pattern + block * blocks;
    double linked = 0;
    for (size_t c = 0; c < blocks; c++) {
        linked += row[c] * (links[c] / ledger->tally.null.normaliser);
    }
    return 2 * linked + unlinked_part(ledger, node, block);
}

void bm_ledger_dq_all(const blockmod_ledger *ledger, uint32_t node, double *restrict dq)
{
    const size_t blocks = block_count(ledger);
    const double *links = ledger->links + node * blocks;
    for (size_t b = 0; b < blocks; b++) {
        dq[b] = unlinked_part(ledger, node, b);
    }
    for (size_t c = 0; c < blocks; c++) {
        if (links[c] != 0) {
            const double share = 2 * links[c] / ledger->tally.null.normaliser;
            const double *row = ledger->pattern + c * blocks;
            for (size_t b = 0; b < blocks; b++) {
                dq[b] += share * row[b];
            }
        }
    }
    const double staying = dq[ledger->labels[node]];
    for (size_t b = 0; b < blocks; b++) {
        dq[b] -= staying;
    }
}

/* Adds a node to a block's sums with sign 1, or takes it out with sign -1. */
static void book(blockmod_ledger *ledger, uint32_t node, size_t block, double sign)
{
    const size_t blocks = block_count(ledger);
    const double *links = ledger->links + node * blocks;
    const double degree = sign * ledger->graph->degrees[node];
    const double share = degree / ledger->tally.null.normaliser;
    double *sigma = ledger->tally.sigma;
    for (size_t c = 0; c < blocks; c++) {
        sigma[block * blocks + c] += sign * links[c];
        sigma[c * blocks + block] += sign * links[c];
        ledger->null_field[c] += share * ledger->pattern[block * blocks + c];
    }
    sigma[block * blocks + block] += sign * 2 * bm_graph_loop(ledger->graph, node);
    ledger->tally.totals[block] += degree;
}

void bm_ledger_move(blockmod_ledger *ledger, uint32_t node, uint32_t block)
{
    const blockmod_graph *graph = ledger->graph;
    const uint32_t from = ledger->labels[node];
    if (from == block) {
        return;
    }
    book(ledger, node, from, -1);
    book(ledger, node, block, 1);
    ledger->labels[node] = block;
    for (uint64_t at = graph->offsets[node]; at < graph->offsets[node + 1]; at++) {
        double *links = ledger->links + graph->neighbours[at] * block_count(ledger);
        const double weight = bm_graph_weight(graph, at);
        links[from] -= weight;
        links[block] += weight;
    }
}

static blockmod_status allocate(blockmod_ledger *ledger, const blockmod_pattern *pattern,
                                const bm_null *null)
{
    const uint64_t nodes = ledger->graph->node_count;
    const uint64_t blocks = pattern->block_count;
    BM_TRY(bm_tally_init(&ledger->tally, pattern->block_count, null));
    ledger->labels = bm_alloc(nodes, sizeof *ledger->labels);
    ledger->pattern = bm_copy(pattern->values, blocks * blocks, sizeof *ledger->pattern);
    ledger->links = bm_alloc(nodes * blocks, sizeof *ledger->links);
    ledger->null_field = bm_alloc(blocks, sizeof *ledger->null_field);
    return ledger->labels && ledger->pattern && ledger->links && ledger->null_field
               ? BLOCKMOD_OK
               : BLOCKMOD_ERROR_MEMORY;
}

blockmod_status blockmod_ledger_new(const blockmod_graph *graph, uint32_t node_count,
                                    const uint32_t *labels, const blockmod_pattern *pattern,
                                    double gamma, blockmod_ledger **ledger)
{
    BM_REQUIRE_OUTPUT(ledger);
    BM_REQUIRE(graph);
    BM_REQUIRE(labels);
    BM_REQUIRE(pattern);
    bm_null null;
    BM_TRY(bm_null_of(graph, BLOCKMOD_NULL_CONFIGURATION, gamma, &null));
    BM_TRY(bm_check_scorable(graph, node_count, labels, pattern->block_count));
    blockmod_ledger *made = bm_alloc_zeroed(1, sizeof *made);
    if (made == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    made->graph = graph;
    const blockmod_status status = allocate(made, pattern, &null);
    if (status != BLOCKMOD_OK) {
        blockmod_ledger_free(made);
        return status;
    }
    bm_ledger_set_labels(made, labels);
    *ledger = made;
    return BLOCKMOD_OK;
}

void blockmod_ledger_free(blockmod_ledger *ledger)
{
    if (ledger == NULL) {
        return;
    }
    bm_tally_clear(&ledger->tally);
    free(ledger->labels);
    free(ledger->pattern);
    free(ledger->links);
    free(ledger->null_field);
    free(ledger);
}

blockmod_status blockmod_ledger_set_pattern(blockmod_ledger *ledger,
                                            const blockmod_pattern *pattern)
{
    BM_REQUIRE(ledger);
    BM_REQUIRE(pattern);
    if (pattern->block_count != block_count(ledger)) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "the pattern has %" PRIu32 " blocks, but the ledger has %zu",
                       pattern->block_count, block_count(ledger));
    }
    bm_ledger_set_values(ledger, pattern->values);
    return BLOCKMOD_OK;
}

static blockmod_status check_move(const blockmod_ledger *ledger, uint32_t node, uint32_t block)
{
    if (node >= ledger->graph->node_count) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "node %" PRIu32 " is out of range: the graph has %" PRIu32 " nodes", node,
                       ledger->graph->node_count);
    }
    if (block >= block_count(ledger)) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "block %" PRIu32 " is out of range: the ledger has %zu blocks", block,
                       block_count(ledger));
    }
    return BLOCKMOD_OK;
}

blockmod_status blockmod_ledger_dq(const blockmod_ledger *ledger, uint32_t node, uint32_t block,
                                   double *dq)
{
    BM_REQUIRE(ledger);
    BM_REQUIRE(dq);
    BM_TRY(check_move(ledger, node, block));
    *dq = placement(ledger, node, block) - placement(ledger, node, ledger->labels[node]);
    return BLOCKMOD_OK;
}

blockmod_status blockmod_ledger_move(blockmod_ledger *ledger, uint32_t node, uint32_t block)
{
    BM_REQUIRE(ledger);
    BM_TRY(check_move(ledger, node, block));
    bm_ledger_move(ledger, node, block);
    return BLOCKMOD_OK;
}

double blockmod_ledger_q(const blockmod_ledger *ledger)
{
    return ledger != NULL ? bm_tally_q(&ledger->tally, ledger->pattern) : (double)NAN;
}

const uint32_t *blockmod_ledger_labels(const blockmod_ledger *ledger)
{
    return ledger != NULL ? ledger->labels : NULL;
}

const double *blockmod_ledger_sigma(const blockmod_ledger *ledger)
{
    return ledger != NULL ? ledger->tally.sigma : NULL;
}

const double *blockmod_ledger_totals(const blockmod_ledger *ledger)
{
    return ledger != NULL ? ledger->tally.totals : NULL;
}
