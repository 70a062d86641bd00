/* Version 1 of the JSON format. Keys may be added, but never removed or changed. */
#include "write/formats.h"

#include "base/memory.h"
#include "pattern/pattern.h"
#include "write/escape.h"
#include "write/facts.h"
#include "write/json_value.h"

#include <blockmod/check.h>

static void put_graph(bm_sink *sink, const blockmod_graph *graph)
{
    bm_json_number_member(sink, "nodes", graph->node_count);
    bm_json_number_member(sink, "edges", (double)graph->edge_count);
    bm_json_number_member(sink, "self_loops", graph->loop_count);
    bm_json_number_member(sink, "isolated_nodes", bm_isolated_count(graph));
    bm_json_number_member(sink, "total_weight", blockmod_graph_total_weight(graph));
    bm_json_boolean_member(sink, "directed", bm_graph_is_directed(graph));
    bm_json_boolean_member(sink, "signed", bm_graph_is_signed(graph));
    bm_json_boolean_member(sink, "two_mode", graph->sides != NULL);
}

static void put_score(bm_sink *sink, const blockmod_result *result, const char *pattern_text)
{
    const bool by_evidence = blockmod_result_objective(result) == BLOCKMOD_OBJECTIVE_EVIDENCE;
    bm_json_string_member(sink, "objective", by_evidence ? "evidence" : "modularity");
    bm_json_string_member(sink, "null_model", blockmod_null_name(result->null.kind));
    bm_json_number_member(sink, "gamma", result->null.gamma);
    bm_json_number_member(sink, "q", result->q);
    bm_json_number_member(sink, "blocks", result->block_count);
    bm_json_key(sink, "block_sizes");
    bm_json_counts(sink, result->block_sizes, result->block_count);
    bm_json_key(sink, "pattern");
    bm_json_matrix(sink, result->pattern->values, result->block_count, bm_json_next_line);
    bm_json_string_member(sink, "pattern_text", pattern_text);
    bm_json_boolean_member(
        sink, "pattern_allowed",
        blockmod_pattern_check_with_null(result->pattern, result->null.kind, NULL) == BLOCKMOD_OK);
    bm_json_key(sink, "modularity_matrix");
    bm_json_matrix(sink, result->modularity_matrix, result->block_count, bm_json_next_line);
}

static void put_roles(bm_sink *sink, const blockmod_result *result)
{
    bm_json_key(sink, "roles");
    bm_put_char(sink, '[');
    for (uint32_t block = 0; block < result->block_count; block++) {
        bm_json_next_item(sink, block);
        bm_put_json_string(sink, blockmod_role_name(result->roles[block]));
    }
    bm_put_char(sink, ']');
}

/* For each block, the blocks to which it is related. */
static void put_relation(bm_sink *sink, const char *key, const blockmod_result *result,
                         int32_t (*related)(const blockmod_result *, uint32_t, uint32_t))
{
    bm_json_key(sink, key);
    bm_put_char(sink, '[');
    for (uint32_t block = 0; block < result->block_count; block++) {
        bm_json_next_item(sink, block);
        bm_put_char(sink, '[');
        for (uint32_t other = 0, listed = 0; other < result->block_count; other++) {
            if (related(result, block, other)) {
                bm_json_next_item(sink, listed++);
                bm_put_count(sink, other);
            }
        }
        bm_put_char(sink, ']');
    }
    bm_put_char(sink, ']');
}

static void put_flags(bm_sink *sink, uint32_t flags)
{
    bm_json_boolean_member(sink, "cancelled", flags & BLOCKMOD_RESULT_CANCELLED);
    bm_json_boolean_member(sink, "timed_out", flags & BLOCKMOD_RESULT_TIMED_OUT);
    bm_json_boolean_member(sink, "hit_cap", flags & BLOCKMOD_RESULT_HIT_CAP);
    bm_json_boolean_member(sink, "no_structure", flags & BLOCKMOD_RESULT_NO_STRUCTURE);
    bm_json_boolean_member(sink, "may_fit_noise", flags & BLOCKMOD_RESULT_MAY_FIT_NOISE);
}

static void put_names(bm_sink *sink, const blockmod_graph *graph)
{
    bm_json_key(sink, "names");
    bm_put_char(sink, '[');
    for (uint32_t node = 0; node < graph->node_count && sink->error == 0; node++) {
        bm_name_space space;
        bm_json_next_item(sink, node);
        bm_put_json_string(sink, bm_node_name(graph, node, &space));
    }
    bm_put_char(sink, ']');
}

static void put_sides(bm_sink *sink, const blockmod_graph *graph)
{
    bm_json_key(sink, "sides");
    bm_put_char(sink, '[');
    for (uint32_t node = 0; node < graph->node_count; node++) {
        bm_json_next_item(sink, node);
        bm_put_count(sink, graph->sides[node]);
    }
    bm_put_char(sink, ']');
}

static void put_levels(bm_sink *sink, const blockmod_result *result)
{
    bm_json_key(sink, "levels");
    bm_put_char(sink, '[');
    for (uint32_t i = 0; i < result->level_count; i++) {
        const blockmod_result *level = result->levels[i];
        bm_json_next_line(sink, i);
        bm_json_real(sink, "{\"blocks\": ", level->block_count);
        bm_json_real(sink, ", \"q\": ", level->q);
        bm_put(sink, ", \"labels\": ");
        bm_json_counts(sink, level->labels, level->node_count);
        bm_put_char(sink, '}');
    }
    bm_put_char(sink, ']');
}

/* The arrays with an item for each node come last, so that the top of the file can be read. */
static void put_nodes(bm_sink *sink, const blockmod_graph *graph, const blockmod_result *result)
{
    put_names(sink, graph);
    if (graph->sides != NULL) {
        put_sides(sink, graph);
    }
    bm_json_key(sink, "labels");
    bm_json_counts(sink, result->labels, result->node_count);
    if (result->confidence != NULL) {
        bm_json_key(sink, "confidence");
        bm_json_reals(sink, result->confidence, result->node_count);
    }
    if (result->level_count > 0) {
        put_levels(sink, result);
    }
}

static blockmod_status put_result(bm_sink *sink, const blockmod_graph *graph,
                                  const blockmod_result *result)
{
    const size_t size = blockmod_pattern_format(result->pattern, NULL, 0) + 1;
    char *pattern_text = bm_alloc(size, 1);
    if (pattern_text == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    (void)blockmod_pattern_format(result->pattern, pattern_text, size);
    put_score(sink, result, pattern_text);
    free(pattern_text);
    put_roles(sink, result);
    put_relation(sink, "links", result, blockmod_result_linked);
    if (bm_graph_is_signed(graph)) {
        put_relation(sink, "opposed", result, blockmod_result_opposed);
    }
    put_flags(sink, result->flags);
    bm_write_json_findings(sink, result);
    put_nodes(sink, graph, result);
    return BLOCKMOD_OK;
}

static void put_notes(bm_sink *sink, const bm_notes *first, const bm_notes *second)
{
    bm_json_key(sink, "notes");
    bm_put_char(sink, '[');
    for (uint32_t i = 0; i < first->count + second->count; i++) {
        bm_json_next_line(sink, i);
        bm_put_json_string(sink,
                           i < first->count ? first->lines[i] : second->lines[i - first->count]);
    }
    bm_put_char(sink, ']');
}

blockmod_status bm_write_json(bm_sink *sink, const blockmod_graph *graph,
                              const blockmod_result *result, bool timed)
{
    const bm_notes no_notes = {0};
    bm_put(sink, "{\n  \"format_version\": 1");
    put_graph(sink, graph);
    if (result != NULL) {
        BM_TRY(put_result(sink, graph, result));
    }
    put_notes(sink, &graph->notes, result != NULL ? &result->notes : &no_notes);
    if (timed) {
        bm_json_key(sink, "timing");
        bm_json_real(sink, "{\"read_s\": ", graph->read_seconds);
        bm_json_real(sink, ", \"search_s\": ", result != NULL ? result->search_seconds : 0);
        bm_put_char(sink, '}');
    }
    bm_put(sink, "\n}\n");
    return BLOCKMOD_OK;
}
