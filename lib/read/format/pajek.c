/* Pajek networks: vertices, then arcs and edges as pairs, lists or matrices, in one or two modes.
 */
#include "read/format/formats.h"
#include "read/text/entities.h"

#include <inttypes.h>

typedef enum { TITLE, VERTICES, PAIRS, LISTS, MATRIX, OTHER } section;

typedef struct {
    bm_draft *draft;
    section section;
    bool has_vertices;
    bool has_links; /* a section of them, at least */
    bool past_network;
    bool has_relations;
    uint32_t node_count;
    uint32_t first_mode_count; /* 0 in one mode */
    uint64_t listed_vertices;
    uint64_t cells; /* read so far of the current matrix */
    bm_buffer label;
} pajek;

static uint64_t column_count(const pajek *file)
{
    return file->node_count - file->first_mode_count;
}

static uint64_t matrix_size(const pajek *file)
{
    return column_count(file) *
           (file->first_mode_count > 0 ? file->first_mode_count : file->node_count);
}

static blockmod_status end_section(const pajek *file)
{
    if (file->section == MATRIX && file->cells < matrix_size(file)) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "the matrix is truncated: it ends after %" PRIu64 " of %" PRIu64 " cells",
                       file->cells, matrix_size(file));
    }
    return BLOCKMOD_OK;
}

static blockmod_status start_vertices(pajek *file, bm_span rest)
{
    BM_TRY(bm_read_node_count(bm_take_word(&rest), &file->node_count));
    const bm_span first_mode = bm_take_word(&rest);
    if (bm_is_numeric(first_mode)) {
        BM_TRY(bm_read_node_count(first_mode, &file->first_mode_count));
    }
    if (file->first_mode_count > file->node_count) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "the first mode has more vertices than the network");
    }
    file->has_vertices = true;
    file->section = VERTICES;
    return BLOCKMOD_OK;
}

static blockmod_status start_links(pajek *file, bm_span name, bm_span rest)
{
    if (!file->has_vertices) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "%.*s comes before *Vertices", BM_SHOW(name));
    }
    file->section = bm_span_is(name, "*matrix")                   ? MATRIX
                    : bm_span_among(name, "*arcslist *edgeslist") ? LISTS
                                                                  : PAIRS;
    file->has_relations |= file->has_links && bm_span_opens(bm_trim(rest), ':');
    file->has_links = true;
    file->cells = 0;
    return BLOCKMOD_OK;
}

/* A project file also holds partitions and vectors, each with a *Vertices line of its own. */
static blockmod_status start_section(pajek *file, bm_span line, bool *arcs)
{
    bm_span rest = line;
    const bm_span name = bm_span_before(bm_take_word(&rest), ':');
    line = bm_span_after(line, name.length);
    const bool network = bm_span_among(name, "*network *vertices");
    BM_TRY(end_section(file));
    *arcs = bm_span_starts(name, "*arcs");
    if (bm_span_among(name, "*arcs *edges *links *arcslist *edgeslist *matrix")) {
        return start_links(file, name, line);
    }
    if (!network && !bm_span_among(name, "*partition *vector *permutation *cluster *hierarchy "
                                         "*description")) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "unknown section \"%.*s\"", BM_SHOW(name));
    }
    if (file->has_vertices) {
        file->past_network = true;
        file->section = OTHER;
        return bm_notes_add(bm_draft_notes(file->draft),
                            "only the first network was read, up to line %" PRIu64,
                            file->draft->scanner->line - 1);
    }
    if (bm_span_is(name, "*vertices")) {
        return file->section == OTHER ? BLOCKMOD_OK : start_vertices(file, line);
    }
    file->section = network || bm_span_is(name, "*description") ? TITLE : OTHER;
    return BLOCKMOD_OK;
}

/* Labels may hold quotes, so one runs to a quote that ends a word, or else to the last. */
static blockmod_status take_label(bm_span rest, bm_span *label)
{
    rest = bm_trim_start(rest);
    if (!bm_span_opens(rest, '"')) {
        *label = bm_take_word(&rest);
        return BLOCKMOD_OK;
    }
    size_t close = 0;
    for (size_t at = 1; at < rest.length; at++) {
        if (close > 0 && close + 1 == at && rest.text[close - 1] != '\\' &&
            (unsigned char)rest.text[at] <= ' ') {
            break;
        }
        close = rest.text[at] == '"' ? at : close;
    }
    if (close == 0) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "the label's quote is never closed");
    }
    *label = bm_trim((bm_span){rest.text + 1, close - 1});
    return BLOCKMOD_OK;
}

static blockmod_status read_vertex(pajek *file, bm_span line)
{
    uint32_t node = 0;
    bm_span label;
    BM_TRY(bm_read_node_number(bm_take_word(&line), file->node_count, &node));
    BM_TRY(take_label(line, &label));
    file->listed_vertices++;
    file->label.length = 0;
    BM_TRY(bm_append_unescaped(&file->label, label, BM_KEEP_UNKNOWN));
    return bm_nodes_label(&file->draft->nodes, BM_FIRST_SIDE, node, bm_buffer_span(&file->label));
}

/* Takes a line's first node, after any "2:" that gives its relation. */
static blockmod_status take_source(pajek *file, bm_span *line, uint32_t *source)
{
    bm_span word = bm_take_word(line);
    if (bm_span_closes(word, ':')) {
        file->has_relations = true;
        word = bm_take_word(line);
    }
    return bm_read_node_number(word, file->node_count, source);
}

static blockmod_status read_pair(pajek *file, bm_span line)
{
    bm_edge edge = {0};
    BM_TRY(take_source(file, &line, &edge.source));
    BM_TRY(bm_read_node_number(bm_take_word(&line), file->node_count, &edge.target));
    /* Drawing parameters and times may stand where the value is left out. */
    const bm_span value = bm_take_word(&line);
    if (value.length > 0 && !bm_span_opens(value, '[') &&
        !bm_span_among(value, "w c p s a ap l lp lr lphi lc la fos font h1 h2 a1 a2 k1 k2")) {
        BM_TRY(bm_draft_weigh(file->draft, &edge, value));
    }
    return bm_draft_add(file->draft, &edge);
}

static blockmod_status read_list(pajek *file, bm_span line)
{
    bm_edge edge = {0};
    BM_TRY(take_source(file, &line, &edge.source));
    while (line.length > 0) {
        BM_TRY(bm_read_node_number(bm_take_word(&line), file->node_count, &edge.target));
        BM_TRY(bm_draft_add(file->draft, &edge));
    }
    return BLOCKMOD_OK;
}

static blockmod_status read_cells(pajek *file, bm_span line)
{
    for (; line.length > 0; file->cells++) {
        if (file->cells == matrix_size(file)) {
            return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "the matrix has more than its %" PRIu64 " cells",
                           file->cells);
        }
        const uint32_t row = (uint32_t)(file->cells / column_count(file));
        const uint32_t column = (uint32_t)(file->cells % column_count(file));
        BM_TRY(bm_draft_add_cell(file->draft, row, file->first_mode_count + column,
                                 bm_take_word(&line)));
    }
    return BLOCKMOD_OK;
}

static blockmod_status read_line(pajek *file, bm_span line)
{
    switch (file->section) {
    case VERTICES:
        return read_vertex(file, line);
    case PAIRS:
        return read_pair(file, line);
    case LISTS:
        return read_list(file, line);
    case MATRIX:
        return read_cells(file, line);
    default:
        return BLOCKMOD_OK;
    }
}

static blockmod_status read_sections(pajek *file)
{
    bm_draft *draft = file->draft;
    bool arcs = false;
    for (bm_span line; bm_scan_content(draft->scanner, &line);) {
        if (file->past_network) {
            continue;
        }
        const bool heading = line.text[0] == '*';
        BM_TRY(heading ? start_section(file, line, &arcs) : read_line(file, line));
        draft->directed |= arcs && !heading;
    }
    BM_TRY(end_section(file));
    if (!file->has_vertices) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "a Pajek network needs a *Vertices line");
    }
    if (!file->has_links && file->listed_vertices > 0 && file->listed_vertices < file->node_count) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "the file is truncated: it ends after %" PRIu64 " of %" PRIu32 " vertices",
                       file->listed_vertices, file->node_count);
    }
    if (file->has_relations) {
        BM_TRY(bm_notes_add(bm_draft_notes(draft), "the file's relations were read as one"));
    }
    return bm_draft_declare(draft, file->node_count, 0);
}

blockmod_status bm_read_pajek(bm_draft *draft)
{
    pajek file = {.draft = draft};
    const blockmod_status status = read_sections(&file);
    bm_buffer_clear(&file.label);
    return status;
}
