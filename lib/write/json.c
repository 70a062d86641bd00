/* Version 1 of the JSON format. Keys may be added, but never removed or changed. */
#include "write/formats.h"

#include "base/memory.h"
#include "pattern/pattern.h"
#include "write/escape.h"

#include <blockmod/check.h>

#include <math.h>

/* Every key but the first, format_version, follows a comma. */
static void put_key(bm_sink *sink, const char *key)
{
    bm_putf(sink, ",\n  \"%s\": ", key);
}

/* These open an array's item: on the same line, or on one of its own. */
static void next_item(bm_sink *sink, size_t index)
{
    bm_put(sink, index > 0 ? ", " : "");
}

static void next_line(bm_sink *sink, size_t index)
{
    bm_put(sink, index > 0 ? ",\n    " : "\n    ");
}

static void put_real(bm_sink *sink, const char *before, double value)
{
    bm_put(sink, before);
    if (isfinite(value)) {
        bm_put_number(sink, value);
    } else {
        bm_put(sink, "null");
    }
}

static void put_number_member(bm_sink *sink, const char *key, double value)
{
    put_key(sink, key);
    put_real(sink, "", value);
}

static void put_boolean_member(bm_sink *sink, const char *key, bool value)
{
    put_key(sink, key);
    bm_put(sink, value ? "true" : "false");
}

static void put_counts_member(bm_sink *sink, const char *key, const uint32_t *counts, uint32_t size)
{
    put_key(sink, key);
    bm_put_char(sink, '[');
    for (uint32_t i = 0; i < size; i++) {
        next_item(sink, i);
        bm_put_count(sink, counts[i]);
    }
    bm_put_char(sink, ']');
}

static void put_matrix(bm_sink *sink, const double *values, size_t size,
                       void (*next_row)(bm_sink *, size_t))
{
    bm_put_char(sink, '[');
    for (size_t row = 0; row < size; row++) {
        next_row(sink, row);
        for (size_t column = 0; column < size; column++) {
            put_real(sink, column > 0 ? ", " : "[", values[row * size + column]);
        }
        bm_put_char(sink, ']');
    }
    bm_put_char(sink, ']');
}

static void put_graph(bm_sink *sink, const blockmod_graph *graph)
{
    uint32_t isolated = 0;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        isolated += graph->degrees[node] == 0;
    }
    put_number_member(sink, "nodes", graph->node_count);
    put_number_member(sink, "edges", (double)graph->edge_count);
    put_number_member(sink, "self_loops", graph->loop_count);
    put_number_member(sink, "isolated_nodes", isolated);
    put_number_member(sink, "total_weight", blockmod_graph_total_weight(graph));
}

static void put_score(bm_sink *sink, const blockmod_result *result, const char *pattern_text)
{
    put_number_member(sink, "gamma", result->null.gamma);
    put_number_member(sink, "q", result->q);
    put_number_member(sink, "blocks", result->block_count);
    put_counts_member(sink, "block_sizes", result->block_sizes, result->block_count);
    put_key(sink, "pattern");
    put_matrix(sink, result->pattern->values, result->block_count, next_line);
    put_key(sink, "pattern_text");
    bm_put_json_string(sink, pattern_text);
    put_boolean_member(sink, "pattern_allowed",
                       blockmod_pattern_check(result->pattern, NULL) == BLOCKMOD_OK);
    put_key(sink, "modularity_matrix");
    put_matrix(sink, result->modularity_matrix, result->block_count, next_line);
}

static void put_roles(bm_sink *sink, const blockmod_result *result)
{
    put_key(sink, "roles");
    bm_put_char(sink, '[');
    for (uint32_t block = 0; block < result->block_count; block++) {
        next_item(sink, block);
        bm_put_json_string(sink, blockmod_role_name(result->roles[block]));
    }
    bm_put_char(sink, ']');
}

static void put_links(bm_sink *sink, const blockmod_result *result)
{
    put_key(sink, "links");
    bm_put_char(sink, '[');
    for (uint32_t block = 0; block < result->block_count; block++) {
        next_item(sink, block);
        bm_put_char(sink, '[');
        for (uint32_t other = 0, listed = 0; other < result->block_count; other++) {
            if (blockmod_result_linked(result, block, other)) {
                next_item(sink, listed++);
                bm_put_count(sink, other);
            }
        }
        bm_put_char(sink, ']');
    }
    bm_put_char(sink, ']');
}

static void put_flags(bm_sink *sink, uint32_t flags)
{
    put_boolean_member(sink, "cancelled", flags & BLOCKMOD_RESULT_CANCELLED);
    put_boolean_member(sink, "timed_out", flags & BLOCKMOD_RESULT_TIMED_OUT);
    put_boolean_member(sink, "hit_cap", flags & BLOCKMOD_RESULT_HIT_CAP);
    put_boolean_member(sink, "no_structure", flags & BLOCKMOD_RESULT_NO_STRUCTURE);
}

static void put_candidates(bm_sink *sink, const blockmod_result *result)
{
    put_key(sink, "candidates");
    bm_put_char(sink, '[');
    for (uint32_t i = 0; i < result->candidate_count; i++) {
        const blockmod_pattern *pattern = result->candidates[i].pattern;
        next_line(sink, i);
        bm_put(sink, "{\"pattern\": ");
        put_matrix(sink, pattern->values, pattern->block_count, next_item);
        put_real(sink, ", \"q\": ", result->candidates[i].q);
        bm_put_char(sink, '}');
    }
    bm_put_char(sink, ']');
}

static void put_scan(bm_sink *sink, const blockmod_result *result)
{
    put_key(sink, "criterion");
    bm_put_json_string(sink, result->criterion == BLOCKMOD_CRITERION_EXCESS ? "excess"
                                                                            : "description-length");
    put_key(sink, "scan");
    bm_put_char(sink, '[');
    for (uint32_t i = 0; i < result->scan_length; i++) {
        const bm_scan_entry *entry = &result->scan[i];
        next_line(sink, i);
        put_real(sink, "{\"blocks\": ", entry->blocks);
        put_real(sink, ", \"blocks_used\": ", entry->result->block_count);
        put_real(sink, ", \"q\": ", entry->result->q);
        put_real(sink, ", \"criterion_value\": ", entry->criterion_value);
        bm_put_char(sink, '}');
    }
    bm_put_char(sink, ']');
}

static void put_trace(bm_sink *sink, const blockmod_result *result)
{
    put_key(sink, "trace");
    bm_put_char(sink, '[');
    for (uint32_t i = 0; i < result->trace_length; i++) {
        next_line(sink, i);
        put_real(sink, "{\"temperature\": ", result->trace_temperatures[i]);
        put_real(sink, ", \"q\": ", result->trace_q[i]);
        bm_put_char(sink, '}');
    }
    bm_put_char(sink, ']');
}

static void put_significance(bm_sink *sink, const bm_significance *significance)
{
    put_key(sink, "significance");
    put_real(sink, "{\"replicates\": ", significance->replicates);
    put_real(sink, ", \"null_mean\": ", significance->null_mean);
    put_real(sink, ", \"null_sd\": ", significance->null_sd);
    put_real(sink, ", \"z\": ", significance->z);
    put_real(sink, ", \"p\": ", significance->p);
    bm_put_char(sink, '}');
}

static void put_findings(bm_sink *sink, const blockmod_result *result)
{
    if (result->candidate_count > 0) {
        put_candidates(sink, result);
    }
    if (result->scan_length > 0) {
        put_scan(sink, result);
    }
    if (result->trace_length > 0) {
        put_trace(sink, result);
    }
    if (result->significance.replicates > 0) {
        put_significance(sink, &result->significance);
    }
}

static void put_names(bm_sink *sink, const blockmod_graph *graph)
{
    put_key(sink, "names");
    bm_put_char(sink, '[');
    for (uint32_t node = 0; node < graph->node_count && sink->error == 0; node++) {
        bm_name_space space;
        next_item(sink, node);
        bm_put_json_string(sink, bm_node_name(graph, node, &space));
    }
    bm_put_char(sink, ']');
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
    put_links(sink, result);
    put_flags(sink, result->flags);
    put_findings(sink, result);
    put_names(sink, graph);
    put_counts_member(sink, "labels", result->labels, result->node_count);
    return BLOCKMOD_OK;
}

static void put_notes(bm_sink *sink, const bm_notes *first, const bm_notes *second)
{
    put_key(sink, "notes");
    bm_put_char(sink, '[');
    for (uint32_t i = 0; i < first->count + second->count; i++) {
        next_line(sink, i);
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
        put_key(sink, "timing");
        put_real(sink, "{\"read_s\": ", graph->read_seconds);
        put_real(sink, ", \"search_s\": ", result != NULL ? result->search_seconds : 0);
        bm_put_char(sink, '}');
    }
    bm_put(sink, "\n}\n");
    return BLOCKMOD_OK;
}
