/* Recognising a graph's format: by its content where that tells, and else by its name. */
#include "read/format/formats.h"
#include "read/table/columns.h"
#include "read/table/grid.h"

enum { OPENING_SIZE = 4096 };

/* Takes the end of a name from its last point on, and gives what follows the point. */
static bm_span take_extension(bm_span *name)
{
    size_t start = name->length;
    while (start > 0 && name->text[start - 1] != '.') {
        start--;
    }
    const bm_span extension = bm_span_after(*name, start > 0 ? start : name->length);
    name->length = start > 0 ? start - 1 : 0;
    return extension;
}

bool bm_has_extension(const bm_scanner *scanner, const char *extensions)
{
    bm_span name = bm_span_of(scanner->decoder.name);
    const bm_span last = take_extension(&name);
    const bool unpacked = bm_span_among(last, "gz gzip z bz2 bzip2 xz zst zstd");
    return bm_span_among(unpacked ? take_extension(&name) : last, extensions);
}

static bool opens_like_xml(bm_span text)
{
    const bm_span word = bm_take_word(&text);
    return bm_span_starts(word, "<?xml") || bm_span_starts(word, "<!--") ||
           bm_span_starts(word, "<graphml>") ||
           bm_span_among(word, "<!doctype <graphml <gexf <graph <html <html>");
}

/* True if "graph [" comes first, or after nothing but keys and values on what GML opens with. */
static bool opens_like_gml(bm_span text)
{
    bm_span word = bm_take_word(&text);
    const bool credited = bm_span_among(word, "creator version");
    for (; word.length > 0; word = bm_take_word(&text)) {
        if (bm_span_starts(word, "graph[") ||
            (bm_span_is(word, "graph") && bm_span_opens(bm_trim_start(text), '['))) {
            return true;
        }
        if (!credited) {
            return false;
        }
    }
    return false;
}

static bool opens_like_pajek(bm_span text)
{
    uint64_t count = 0;
    if (bm_span_starts(text, "*network")) {
        return true;
    }
    for (bm_span word = bm_take_word(&text); word.length > 0; word = bm_take_word(&text)) {
        bm_span rest = text;
        if (bm_span_is(word, "*vertices") && bm_parse_count(bm_take_word(&rest), &count)) {
            return true;
        }
    }
    return false;
}

/* Names a format that would otherwise pass for an edge list, or returns NULL. */
static const char *foreign_format(bm_span text)
{
    bm_span rest = text;
    const bm_span first = bm_take_word(&rest);
    const bm_span second = bm_take_word(&rest);
    const bm_span third = bm_take_word(&rest);
    const bm_span inside = text.length > 0 ? bm_trim_start(bm_span_after(text, 1)) : text;
    if ((bm_span_opens(text, '{') && bm_span_opens(inside, '"')) ||
        (bm_span_opens(text, '[') && (bm_span_opens(inside, '{') || bm_span_opens(inside, '[')))) {
        return "JSON";
    }
    if (bm_span_among(first, "graph{ digraph{") ||
        (bm_span_among(first, "graph digraph strict") &&
         (bm_span_closes(second, '{') || bm_span_is(third, "{") ||
          bm_span_among(second, "graph digraph")))) {
        return "Graphviz's DOT";
    }
    if (bm_span_is(first, "dl") && (bm_span_starts(second, "n=") || bm_span_starts(second, "nr=") ||
                                    bm_span_opens(third, '='))) {
        return "UCINET's DL";
    }
    if (bm_span_is(first, "p") && bm_span_among(second, "edge sp col") && bm_is_numeric(third)) {
        return "DIMACS";
    }
    return bm_span_starts(first, "nodedef>") ? "GDF" : NULL;
}

static blockmod_status detect_by_opening(bm_draft *draft, bm_format *format)
{
    bm_scanner *scanner = draft->scanner;
    const bm_span opening = bm_trim_start(bm_scan_peek(scanner, OPENING_SIZE));
    const char *foreign = foreign_format(opening);
    if (draft->preamble.matrix_market) {
        *format = BM_FORMAT_MTX;
    } else if (opens_like_xml(opening)) {
        *format = BM_FORMAT_GRAPHML;
    } else if (opens_like_gml(opening)) {
        *format = BM_FORMAT_GML;
    } else if (opens_like_pajek(opening)) {
        *format = BM_FORMAT_PAJEK;
    } else if (foreign != NULL) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "the file looks like %s, which cannot be read: export it as CSV, GraphML "
                       "or Pajek (--format edgelist reads it as it is)",
                       foreign);
    } else if (bm_has_extension(scanner, "gml graphml")) {
        *format = bm_has_extension(scanner, "gml") ? BM_FORMAT_GML : BM_FORMAT_GRAPHML;
    }
    return BLOCKMOD_OK;
}

/* A Matrix Market file may have lost its banner, but not its size line. */
static bool looks_like_bare_mtx(const bm_table *table)
{
    uint64_t entries = 0;
    const bm_row *top = &table->sample[0];
    return table->sample_count > 0 && top->count == 3 && bm_parse_count(top->fields[2], &entries) &&
           (table->row_count == 0 ? entries >= BM_SAMPLE_ROWS : entries == table->row_count - 1);
}

static bm_format detect_table(bm_draft *draft)
{
    const uint32_t flags = draft->options->flags;
    const bool headed = bm_draft_has(draft, BLOCKMOD_READ_HEADER);
    if (draft->preamble.konect || bm_has_extension(draft->scanner, "sif") ||
        bm_find_edge_header(&draft->table) != BM_NO_COLUMN) {
        return BM_FORMAT_EDGELIST;
    }
    if (!headed && bm_has_extension(draft->scanner, "mtx") && looks_like_bare_mtx(&draft->table)) {
        return BM_FORMAT_MTX;
    }
    if (!headed && bm_looks_like_metis(draft->scanner,
                                       bm_has_extension(draft->scanner, "graph metis mgraph"))) {
        return BM_FORMAT_METIS;
    }
    return bm_looks_like_matrix(&draft->table, flags) ? BM_FORMAT_MATRIX : BM_FORMAT_EDGELIST;
}

blockmod_status bm_detect_format(bm_draft *draft, bm_format *format)
{
    *format = draft->options->format;
    if (*format == BM_FORMAT_AUTO) {
        BM_TRY(detect_by_opening(draft, format));
    }
    if (*format == BM_FORMAT_AUTO || *format == BM_FORMAT_EDGELIST || *format == BM_FORMAT_MATRIX) {
        BM_TRY(
            bm_table_open(draft->scanner, &draft->preamble, draft->options->flags, &draft->table));
    }
    if (*format == BM_FORMAT_AUTO) {
        *format = detect_table(draft);
    }
    return BLOCKMOD_OK;
}
