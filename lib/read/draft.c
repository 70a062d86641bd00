#include "read/draft.h"

#include "graph/assemble.h"

#include <inttypes.h>
#include <math.h>

static blockmod_status read_weight(bm_draft *draft, bm_span text, double *weight)
{
    if (bm_read_decimal(&draft->decimals, text, draft->scanner->line, weight) != BLOCKMOD_OK) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "the weight %s; --unweighted ignores weights",
                       text.length > 0 ? blockmod_last_error() : "is empty");
    }
    if (!bm_is_weight(*weight)) {
        const char *fault = *weight < 0 ? "negative" : isnan(*weight) ? "NaN" : "infinite";
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "the weight \"%.*s\" is %s; --unweighted ignores weights", BM_SHOW(text),
                       fault);
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_draft_weigh(bm_draft *draft, bm_edge *edge, bm_span text)
{
    if (bm_draft_has(draft, BLOCKMOD_READ_UNWEIGHTED)) {
        return BLOCKMOD_OK;
    }
    edge->weighed = true;
    return read_weight(draft, text, &edge->weight);
}

blockmod_status bm_draft_attribute(bm_draft *draft, bm_edge *edge, bm_span name, bm_span value)
{
    if (bm_span_is(name, draft->options->weight != NULL ? draft->options->weight : "weight")) {
        return bm_draft_weigh(draft, edge, value);
    }
    if (draft->unused_number.length == 0 && bm_is_numeric(value) &&
        !bm_span_among(name, "id key label root_index suid")) {
        return bm_buffer_set(&draft->unused_number, name);
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_draft_add(bm_draft *draft, const bm_edge *edge)
{
    draft->edges++;
    draft->weighed_edges += edge->weighed;
    draft->zero_edges += edge->weighed && edge->weight == 0;
    return bm_arcs_add(&draft->arcs, edge->source, edge->target, edge->weighed ? edge->weight : 1);
}

blockmod_status bm_draft_add_cell(bm_draft *draft, uint32_t row, uint32_t column, bm_span text)
{
    double weight = 0;
    if (!bm_draft_has(draft, BLOCKMOD_READ_UNWEIGHTED)) {
        BM_TRY(read_weight(draft, text, &weight));
    } else if (!bm_span_among(text, "na n/a nan")) {
        BM_TRY(bm_read_decimal(&draft->decimals, text, draft->scanner->line, &weight));
        weight = weight != 0;
    }
    return bm_arcs_add(&draft->arcs, row, column, weight);
}

blockmod_status bm_read_node_count(bm_span text, uint32_t *count)
{
    uint64_t value = 0;
    if (!bm_parse_count(text, &value)) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "expected a number of nodes, but found \"%.*s\"",
                       BM_SHOW(text));
    }
    if (value > BLOCKMOD_MAX_NODES) {
        return BM_FAIL(BLOCKMOD_ERROR_LIMIT, "%.*s nodes are past the limit of %" PRIu32,
                       BM_SHOW(text), BLOCKMOD_MAX_NODES);
    }
    *count = (uint32_t)value;
    return BLOCKMOD_OK;
}

blockmod_status bm_read_node_number(bm_span text, uint32_t count, uint32_t *node)
{
    uint64_t value = 0;
    if (text.length == 0) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "a node is missing: is the file truncated?");
    }
    if (!bm_parse_count(text, &value) || value == 0 || value > count) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "node \"%.*s\" is out of range: nodes are numbered from 1 to %" PRIu32,
                       BM_SHOW(text), count);
    }
    *node = (uint32_t)(value - 1);
    return BLOCKMOD_OK;
}

blockmod_status bm_draft_declare(bm_draft *draft, uint64_t first_count, uint64_t second_count)
{
    const uint64_t limit = BM_MAX_UNLISTED_NODES + draft->scanner->decoder.bytes_read;
    draft->scanner->line = 0;
    if (first_count > limit || second_count > limit - first_count) {
        return BM_FAIL(BLOCKMOD_ERROR_LIMIT,
                       "the header declares %.0f nodes, past the limit of %d plus one for each "
                       "byte of the file",
                       (double)first_count + (double)second_count, BM_MAX_UNLISTED_NODES);
    }
    BM_TRY(bm_nodes_add_numbered(&draft->nodes, BM_FIRST_SIDE, first_count));
    return bm_nodes_add_numbered(&draft->nodes, BM_SECOND_SIDE, second_count);
}

static blockmod_status review_missing_weights(const bm_draft *draft)
{
    const bm_span unused = bm_buffer_span(&draft->unused_number);
    if (draft->options->weight != NULL && draft->edges > 0) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "--weight: no edge has a value named \"%.60s\"",
                       draft->options->weight);
    }
    if (unused.length > 0) {
        return bm_notes_add(bm_draft_notes(draft),
                            "no weights were found, and the numbers in \"%.*s\" went unused "
                            "(--weight \"%.*s\" makes them weights)",
                            BM_SHOW(unused), BM_SHOW(unused));
    }
    return BLOCKMOD_OK;
}

static blockmod_status review_weights(const bm_draft *draft)
{
    bm_notes *notes = bm_draft_notes(draft);
    if (bm_draft_has(draft, BLOCKMOD_READ_UNWEIGHTED)) {
        return bm_notes_add(notes, "any weights in the file were ignored");
    }
    BM_TRY(bm_review_decimals(&draft->decimals, draft->table.rows.separator, draft->scanner));
    if (draft->weighed_edges == 0) {
        return review_missing_weights(draft);
    }
    if (draft->weighed_edges < draft->edges) {
        BM_TRY(bm_notes_add(notes, "edges without a weight were given 1: %" PRIu64 " of %" PRIu64,
                            draft->edges - draft->weighed_edges, draft->edges));
    }
    if (draft->zero_edges > 0) {
        BM_TRY(bm_notes_add(notes,
                            "edges of weight 0 were left out, and their nodes kept: %" PRIu64,
                            draft->zero_edges));
    }
    return BLOCKMOD_OK;
}

static blockmod_status join_sides(bm_draft *draft)
{
    const uint32_t first_count = bm_nodes_count(&draft->nodes, BM_FIRST_SIDE);
    for (size_t i = 0; i < draft->arcs.count; i++) {
        draft->arcs.ends[i].target += first_count;
    }
    return bm_notes_add(bm_draft_notes(draft),
                        "read as two-mode: %" PRIu32 " nodes on one side and %" PRIu32
                        " on the other",
                        first_count, bm_nodes_count(&draft->nodes, BM_SECOND_SIDE));
}

static bm_repeats chosen_repeats(const bm_draft *draft)
{
    if (bm_draft_has(draft, BLOCKMOD_READ_DUPLICATES_ONCE)) {
        return BM_REPEATS_ONCE;
    }
    return bm_draft_has(draft, BLOCKMOD_READ_DUPLICATES_SUM) ? BM_REPEATS_SUM
                                                             : BM_REPEATS_SUM_UNLESS_MIRRORED;
}

blockmod_status bm_draft_finish(bm_draft *draft, blockmod_graph **graph)
{
    draft->scanner->line = 0;
    BM_TRY(review_weights(draft));
    if (draft->two_mode) {
        BM_TRY(join_sides(draft));
    } else if (draft->directed) {
        BM_TRY(bm_notes_add(bm_draft_notes(draft),
                            "the file is directed, and its arcs were read as edges"));
    }
    bm_names *names = NULL;
    BM_TRY(bm_nodes_take_names(&draft->nodes, bm_draft_notes(draft), &names));
    bm_nodes_clear(&draft->nodes);
    const bm_assembly assembly = {.node_count = bm_names_count(names),
                                  .repeats = chosen_repeats(draft)};
    const blockmod_status status = bm_graph_assemble_and_clear(&assembly, &draft->arcs, graph);
    if (status != BLOCKMOD_OK) {
        bm_names_free(names);
        return status;
    }
    (*graph)->names = names;
    return BLOCKMOD_OK;
}

void bm_draft_clear(bm_draft *draft)
{
    bm_preamble_clear(&draft->preamble);
    bm_table_clear(&draft->table);
    bm_nodes_clear(&draft->nodes);
    bm_arcs_clear(&draft->arcs);
    bm_buffer_clear(&draft->unused_number);
}
