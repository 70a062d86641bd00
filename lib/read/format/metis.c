/* The METIS graph format: a header, then a line of neighbours for each node, even an empty one. */
#include "base/random.h"
#include "read/format/formats.h"

#include <inttypes.h>

typedef struct {
    uint32_t node_count;
    uint64_t edge_count;
    uint64_t node_values; /* sizes and weights before a line's neighbours */
    bool edge_weights;
} header;

/* What the lines read so far add up to. */
typedef struct {
    uint32_t lines;
    uint64_t entries;
    uint64_t loops;
    uint64_t imbalance; /* hashes, added from an edge's lower end and taken away from its upper */
    uint64_t fewest;    /* entries on a line that has any */
    uint64_t most;
} tally;

static blockmod_status read_header(bm_span line, header *head)
{
    uint64_t code = 0;
    uint64_t weight_count = 1;
    BM_TRY(bm_read_node_count(bm_take_word(&line), &head->node_count));
    const bool counted = bm_parse_count(bm_take_word(&line), &head->edge_count);
    const bm_span format = bm_take_word(&line);
    const bm_span constraints = bm_take_word(&line);
    if (!counted || (format.length > 0 && !bm_parse_count(format, &code)) ||
        (constraints.length > 0 && !bm_parse_count(constraints, &weight_count)) ||
        line.length > 0 || code > 111 || code / 10 % 10 > 1 || code % 10 > 1 ||
        weight_count > BM_MAX_COLUMNS) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "a METIS header must read \"nodes edges [fmt [ncon]]\", with up to three "
                       "binary digits in fmt");
    }
    head->edge_weights = code % 10 == 1;
    head->node_values = code / 100 + (code / 10 % 10 == 1 ? weight_count + (weight_count == 0) : 0);
    return BLOCKMOD_OK;
}

static void count_entry(tally *seen, const bm_edge *edge)
{
    const bool upward = edge->source < edge->target;
    const uint64_t low = upward ? edge->source : edge->target;
    uint64_t weight = 0;
    memcpy(&weight, &edge->weight, sizeof weight);
    const uint64_t hash = bm_mix(bm_mix(low << 32U | (edge->source ^ edge->target)) + weight);
    seen->entries++;
    if (edge->source == edge->target) {
        seen->loops++;
    } else {
        seen->imbalance += upward ? hash : 0 - hash;
    }
}

/* Reads the next node's line. Without a draft, it only checks and counts. */
static blockmod_status read_line(bm_draft *draft, const header *head, bm_span line, tally *seen)
{
    if (seen->lines == head->node_count) {
        return line.length == 0
                   ? BLOCKMOD_OK
                   : BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                             "more lines follow than the %" PRIu32 " nodes in the METIS header",
                             head->node_count);
    }
    bm_edge edge = {.source = seen->lines++, .both_ways = true};
    for (uint64_t i = 0; i < head->node_values; i++) {
        if (!bm_is_numeric(bm_take_word(&line))) {
            return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "the node's size or weight is missing");
        }
    }
    while (line.length > 0) {
        BM_TRY(bm_read_node_number(bm_take_word(&line), head->node_count, &edge.target));
        const bm_span weight = head->edge_weights ? bm_take_word(&line) : bm_span_of("1");
        if (weight.length == 0) {
            return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "the last neighbour's weight is missing");
        }
        if (draft != NULL && head->edge_weights) {
            BM_TRY(bm_draft_weigh(draft, &edge, weight));
        }
        if (draft != NULL && edge.source <= edge.target) {
            BM_TRY(bm_draft_add(draft, &edge));
        }
        count_entry(seen, &edge);
    }
    return BLOCKMOD_OK;
}

/* The format has no self-loops, but some tools write one once and count it as an edge or not. */
static bool adds_up(const header *head, const tally *seen)
{
    const uint64_t links = (seen->entries - seen->loops) / 2;
    return seen->imbalance == 0 && head->edge_count >= links &&
           head->edge_count <= links + seen->loops;
}

static blockmod_status read_lines(bm_scanner *scanner, bm_draft *draft, const header *head,
                                  tally *seen)
{
    for (bm_span line; bm_scan_line(scanner, &line);) {
        const uint64_t before = seen->entries;
        BM_TRY(bm_is_comment(line) ? BLOCKMOD_OK : read_line(draft, head, bm_trim(line), seen));
        const uint64_t entries = seen->entries - before;
        if (entries > 0) {
            seen->fewest = seen->fewest > 0 && seen->fewest < entries ? seen->fewest : entries;
            seen->most = seen->most > entries ? seen->most : entries;
        }
    }
    return BLOCKMOD_OK;
}

static blockmod_status read_file(bm_draft *draft)
{
    header head = {0};
    tally seen = {0};
    bm_span line = bm_span_of("");
    bm_scan_content(draft->scanner, &line);
    BM_TRY(read_header(line, &head));
    BM_TRY(read_lines(draft->scanner, draft, &head, &seen));
    draft->scanner->line = 0;
    /* Editors strip the empty lines of isolated nodes from the end. */
    if (adds_up(&head, &seen)) {
        return bm_draft_declare(draft, head.node_count, 0);
    }
    if (seen.lines < head.node_count) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "the METIS file is truncated: it ends after %" PRIu32 " of %" PRIu32
                       " nodes",
                       seen.lines, head.node_count);
    }
    if (seen.imbalance != 0) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "METIS lists each edge from both ends with one weight, but this file does "
                       "not: is it truncated, or is there a stray empty line?");
    }
    return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                   "the METIS header promises %" PRIu64 " edges, but the lines hold %" PRIu64,
                   head.edge_count, (seen.entries + seen.loops) / 2);
}

blockmod_status bm_read_metis(bm_draft *draft)
{
    const blockmod_status status = read_file(draft);
    if (status == BLOCKMOD_ERROR_FORMAT && draft->options->format == BM_FORMAT_AUTO) {
        return BM_FAIL(status, "%s (--format edgelist reads an edge list)", blockmod_last_error());
    }
    if (status == BLOCKMOD_OK && draft->options->format == BM_FORMAT_AUTO) {
        return bm_notes_add(bm_draft_notes(draft), "read as METIS, with a line for each node");
    }
    return status;
}

bool bm_looks_like_metis(bm_scanner *scanner, bool named)
{
    header head = {0};
    tally seen = {0};
    bm_span line;
    bm_scanner_mark(scanner);
    const bool opens = bm_scan_content(scanner, &line) && read_header(line, &head) == BLOCKMOD_OK &&
                       head.node_count > 0;
    const bool valid = opens && !named && read_lines(scanner, NULL, &head, &seen) == BLOCKMOD_OK;
    const bool complete = bm_scanner_rewind(scanner);
    if (named || !valid) {
        return opens && named;
    }
    /* An edge list that passes so far has lines of one length, or of two and three numbers. */
    const bool ragged = seen.fewest < seen.most && (seen.fewest == 1 || seen.most > 3);
    return ragged ||
           (complete && seen.entries > 0 && seen.lines == head.node_count && adds_up(&head, &seen));
}
