/* Labels and edge lists, as TSV or CSV. */
#include "write/formats.h"

#include "base/hints.h"
#include "base/number.h"
#include "read/text/span.h"
#include "write/escape.h"

#include <math.h>
#include <string.h>

typedef struct {
    bm_sink *sink;
    const blockmod_graph *graph;
    char separator;
    bool guards_formulas;
    bool keeps_isolated;
    bool has_weights;
    uint32_t named_source; /* the node called "source", or BLOCKMOD_NONE */
} table;

static table table_for(bm_sink *sink, const blockmod_graph *graph, blockmod_output output)
{
    return (table){.sink = sink,
                   .graph = graph,
                   .separator = bm_output_format(output) == BLOCKMOD_OUTPUT_CSV ? ',' : '\t',
                   .keeps_isolated = (output & BLOCKMOD_OUTPUT_WITHOUT_ISOLATED) == 0};
}

static bool is_plain_number(const char *name)
{
    double value = 0;
    return bm_parse_number(name, strlen(name), '.', &value) && isfinite(value);
}

/* A leading apostrophe makes a spreadsheet take a cell as text, so it must be escaped too. */
static bool needs_apostrophe(const char *name)
{
    return strspn(name, "=+-@\t\r'") > 0 && !is_plain_number(name);
}

/* Spreadsheets in many countries split CSV at semicolons. # and % open comments, and * opens
 * Pajek's keywords. */
static bool needs_quotes(const char *name, char separator)
{
    const size_t length = strcspn(name, separator == ',' ? "\"\r\n\t,;" : "\"\r\n\t");
    return length == 0 || name[length] != '\0' || strspn(name, "#%*") > 0 ||
           bm_trim((bm_span){name, length}).length != length;
}

static void put_quoted(bm_sink *sink, const char *prefix, const char *name)
{
    bm_put_char(sink, '"');
    bm_put(sink, prefix);
    for (; *name != '\0'; name++) {
        if (*name == '"') {
            bm_put_char(sink, '"');
        }
        bm_put_char(sink, *name);
    }
    bm_put_char(sink, '"');
}

static void put_node(const table *out, uint32_t node)
{
    const char *name = blockmod_graph_name(out->graph, node);
    if (name == NULL) {
        bm_put_count(out->sink, node);
        return;
    }
    const char *prefix = out->guards_formulas && needs_apostrophe(name) ? "'" : "";
    if (out->sink->is_terminal) {
        bm_put_display_text(out->sink, name, BM_MARKUP_NONE, SIZE_MAX);
    } else if (needs_quotes(name, out->separator)) {
        put_quoted(out->sink, prefix, name);
    } else {
        bm_put(out->sink, prefix);
        bm_put(out->sink, name);
    }
}

void bm_write_labels(bm_sink *sink, const blockmod_graph *graph, const blockmod_result *result,
                     blockmod_output output)
{
    table out = table_for(sink, graph, output);
    out.guards_formulas = true;
    if (bm_output_format(output) == BLOCKMOD_OUTPUT_CSV) {
        bm_put(sink, "name,block\n");
    }
    for (uint32_t node = 0; node < graph->node_count && sink->error == 0; node++) {
        if (out.keeps_isolated || graph->degrees[node] > 0) {
            put_node(&out, node);
            bm_put_char(sink, out.separator);
            bm_put_count(sink, result->labels[node]);
            bm_put_char(sink, '\n');
        }
    }
}

/* Readers skip a row that repeats the header, so an edge from "source" is turned round. */
static void put_edge(const table *out, uint32_t source, uint32_t target, double weight)
{
    const bool turned = source == out->named_source;
    put_node(out, turned ? target : source);
    bm_put_char(out->sink, out->separator);
    put_node(out, turned ? source : target);
    if (out->has_weights) {
        bm_put_char(out->sink, out->separator);
        bm_put_number(out->sink, weight);
    }
    bm_put_char(out->sink, '\n');
}

/* An isolated node is declared by a self-loop of weight 0. */
static bool has_loop_row(const table *out, uint32_t node)
{
    return bm_graph_loop(out->graph, node) > 0 ||
           (out->keeps_isolated && out->graph->degrees[node] == 0);
}

static bool needs_weights(const table *out)
{
    for (uint32_t node = 0; node < out->graph->node_count; node++) {
        if (has_loop_row(out, node) && bm_graph_loop(out->graph, node) != 1) {
            return true;
        }
    }
    return out->graph->weights != NULL;
}

/* Without a header, words could pass for one or for another format's keywords, and a few rows of
 * three numbers for a matrix. */
static bool needs_header(const table *out)
{
    const blockmod_graph *graph = out->graph;
    for (uint32_t node = 0; graph->names != NULL && node < graph->node_count; node++) {
        const char *name = blockmod_graph_name(graph, node);
        if (name[0] == '\0' || name[strspn(name, "0123456789")] != '\0') {
            return true;
        }
    }
    return out->has_weights && graph->edge_count <= 3;
}

static void put_edge_header(const table *out)
{
    bm_putf(out->sink, "source%ctarget", out->separator);
    if (out->has_weights) {
        bm_putf(out->sink, "%cweight", out->separator);
    }
    bm_put_char(out->sink, '\n');
}

/* A large graph's names lie all over memory. Asking for a row's at once overlaps the waits. */
BM_INLINE void prefetch_neighbours(const blockmod_graph *graph, uint32_t node)
{
    for (uint64_t place = graph->offsets[node]; place < graph->offsets[node + 1]; place++) {
        BM_PREFETCH(blockmod_graph_name(graph, graph->neighbours[place]));
    }
}

void bm_write_edges(bm_sink *sink, const blockmod_graph *graph, blockmod_output output)
{
    table out = table_for(sink, graph, output);
    out.has_weights = needs_weights(&out);
    out.named_source = blockmod_graph_find(graph, "source");
    if (bm_output_format(output) == BLOCKMOD_OUTPUT_CSV || needs_header(&out)) {
        put_edge_header(&out);
    }
    for (uint32_t node = 0; node < graph->node_count && sink->error == 0; node++) {
        prefetch_neighbours(graph, node);
        if (has_loop_row(&out, node)) {
            put_edge(&out, node, node, bm_graph_loop(graph, node));
        }
        for (uint64_t place = graph->offsets[node]; place < graph->offsets[node + 1]; place++) {
            if (graph->neighbours[place] > node) {
                put_edge(&out, node, graph->neighbours[place], bm_graph_weight(graph, place));
            }
        }
    }
}
