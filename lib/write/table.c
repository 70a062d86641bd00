/* Labels, levels and edge lists, as TSV or CSV. */
#include "write/formats.h"

#include "base/hints.h"
#include "base/number.h"
#include "read/text/span.h"
#include "write/escape.h"
#include "write/facts.h"
#include "write/links.h"

#include <math.h>
#include <string.h>

typedef struct {
    bm_sink *sink;
    const blockmod_graph *graph;
    char separator;
    bool guards_formulas;
    bool keeps_isolated;
    bool has_weights;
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

static void put_number_field(const table *out, double value)
{
    bm_put_char(out->sink, out->separator);
    bm_put_number(out->sink, value);
}

/* What follows each name in a table of nodes. */
typedef struct {
    const uint32_t *labellings[BM_MAX_LEVELS];
    const char *titles[BM_MAX_LEVELS];
    uint32_t count;
    const double *confidence;
} columns;

/* A result without levels stands as its own only one. */
static columns level_columns(const blockmod_result *result)
{
    columns chosen = {{result->labels}, {bm_level_name(0)}, 1, result->confidence};
    for (uint32_t level = 0; level < result->level_count; level++) {
        chosen.labellings[level] = result->levels[level]->labels;
        chosen.titles[level] = bm_level_name(level);
        chosen.count = level + 1;
    }
    return chosen;
}

static void put_node_header(const table *out, const columns *chosen)
{
    bm_put(out->sink, "name");
    for (uint32_t i = 0; i < chosen->count; i++) {
        bm_putf(out->sink, "%c%s", out->separator, chosen->titles[i]);
    }
    if (chosen->confidence != NULL) {
        bm_putf(out->sink, "%cconfidence", out->separator);
    }
    bm_put_char(out->sink, '\n');
}

static void put_node_row(const table *out, const columns *chosen, uint32_t node)
{
    put_node(out, node);
    for (uint32_t i = 0; i < chosen->count; i++) {
        put_number_field(out, chosen->labellings[i][node]);
    }
    if (chosen->confidence != NULL) {
        put_number_field(out, chosen->confidence[node]);
    }
    bm_put_char(out->sink, '\n');
}

void bm_write_labels(bm_sink *sink, const blockmod_graph *graph, const blockmod_result *result,
                     blockmod_output output)
{
    const bool with_levels = (output & BLOCKMOD_OUTPUT_WITH_LEVELS) != 0;
    const columns chosen =
        with_levels ? level_columns(result) : (columns){{result->labels}, {"block"}, 1, NULL};
    table out = table_for(sink, graph, output);
    out.guards_formulas = true;
    if (with_levels || bm_output_format(output) == BLOCKMOD_OUTPUT_CSV) {
        put_node_header(&out, &chosen);
    }
    for (uint32_t node = 0; node < graph->node_count && sink->error == 0; node++) {
        if (out.keeps_isolated || graph->degrees[node] > 0) {
            put_node_row(&out, &chosen, node);
        }
    }
}

static void put_edge(const void *context, bm_file_link link)
{
    const table *out = context;
    put_node(out, link.source);
    bm_put_char(out->sink, out->separator);
    put_node(out, link.target);
    if (out->has_weights) {
        put_number_field(out, link.weight);
    }
    bm_put_char(out->sink, '\n');
}

/* Readers skip a row that repeats the header, and a weight keeps an edge from doing so. */
static bool needs_weights(const table *out)
{
    const blockmod_graph *graph = out->graph;
    return bm_has_weights(graph) || (out->keeps_isolated && bm_isolated_count(graph) > 0) ||
           (blockmod_graph_find(graph, "source") != BLOCKMOD_NONE &&
            blockmod_graph_find(graph, "target") != BLOCKMOD_NONE);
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

/* A node with edges on each side, or BLOCKMOD_NONE. */
static void find_anchors(const blockmod_graph *graph, uint32_t anchors[2])
{
    anchors[0] = anchors[1] = BLOCKMOD_NONE;
    for (uint32_t node = graph->node_count; graph->sides != NULL && node-- > 0;) {
        if (graph->degrees[node] > 0) {
            anchors[graph->sides[node]] = node;
        }
    }
}

/* A link of weight 0 declares an isolated node. A self-loop would put it on both sides of a
 * two-mode graph, so there the link leads to the other side. */
static bm_file_link declaration_of(const blockmod_graph *graph, const uint32_t anchors[2],
                                   uint32_t node)
{
    if (anchors[0] == BLOCKMOD_NONE) {
        return (bm_file_link){node, node, 0};
    }
    return graph->sides[node] == 0 ? (bm_file_link){node, anchors[1], 0}
                                   : (bm_file_link){anchors[0], node, 0};
}

void bm_write_edges(bm_sink *sink, const blockmod_graph *graph, blockmod_output output)
{
    table out = table_for(sink, graph, output);
    uint32_t anchors[2];
    find_anchors(graph, anchors);
    out.has_weights = needs_weights(&out);
    if (bm_output_format(output) == BLOCKMOD_OUTPUT_CSV || needs_header(&out)) {
        put_edge_header(&out);
    }
    for (uint32_t node = 0; node < graph->node_count && sink->error == 0; node++) {
        prefetch_neighbours(graph, node);
        if (out.keeps_isolated && graph->degrees[node] == 0) {
            put_edge(&out, declaration_of(graph, anchors, node));
        }
        bm_write_links_from(graph, node, put_edge, &out);
    }
}
