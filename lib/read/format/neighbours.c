/* Telling an adjacency list from an edge list: its lines each start with another node, and the rest
 * of a line names such nodes. */
#include "read/format/formats.h"

/* Fewer rows of one length may have that shape by chance. */
enum { FEWEST_EVEN_ROWS = 6 };

typedef struct {
    bm_names *heads;
    bm_names *names; /* of heads and neighbours alike */
    bm_names *lasts; /* the rows' last fields */
    uint64_t rows;
    size_t fewest; /* fields in a row */
    size_t most;
    bool words;   /* some field past the second is no number */
    bool values;  /* some such field is a fraction or a dictionary, so not a node */
    bool repeats; /* a head recurs, or a name does among the first fields of a row */
} survey;

/* Enough to rule out the rows of a matrix, at a cost that stays linear. */
enum { COMPARED_FIELDS = 8 };

static bool repeats_a_field(const bm_row *row)
{
    /* A line among others of all lengths may hold a self-loop. */
    for (size_t i = 2; i < row->used && i < COMPARED_FIELDS; i++) {
        for (size_t j = 1; j < i; j++) {
            if (bm_span_equals(row->fields[i], row->fields[j])) {
                return true;
            }
        }
    }
    return false;
}

static blockmod_status remember(bm_names *names, bm_span name)
{
    uint32_t number = 0;
    name.length = name.length < BLOCKMOD_MAX_NAME_LENGTH ? name.length : BLOCKMOD_MAX_NAME_LENGTH;
    return bm_names_add(names, name.text, name.length, &number);
}

static blockmod_status survey_row(const bm_row *row, survey *seen)
{
    bm_span head = row->fields[0];
    head.length -= bm_span_closes(head, ':');
    BM_TRY(remember(seen->heads, head));
    BM_TRY(remember(seen->lasts, row->fields[row->used - 1]));
    for (size_t i = 0; i < row->used; i++) {
        const bm_span field = i > 0 ? row->fields[i] : head;
        const bool numeric = i > 1 && bm_is_numeric(field);
        seen->words |= i > 1 && !numeric;
        seen->values |= bm_is_dictionary(field) ||
                        (numeric && (bm_span_has(field, '.') || bm_span_has(field, ',')));
        BM_TRY(remember(seen->names, field));
    }
    seen->rows++;
    seen->fewest = seen->rows > 1 && seen->fewest < row->used ? seen->fewest : row->used;
    seen->most = seen->most > row->used ? seen->most : row->used;
    seen->repeats |= bm_names_count(seen->heads) < seen->rows || repeats_a_field(row);
    return BLOCKMOD_OK;
}

/* Stops at the first sign against a list, and early in a long run of pairs or triples. */
static blockmod_status survey_rows(bm_rows *rows, bool named, survey *seen)
{
    BM_TRY(bm_names_new(&seen->heads));
    BM_TRY(bm_names_new(&seen->names));
    BM_TRY(bm_names_new(&seen->lasts));
    BM_TRY(bm_sample_next(rows));
    while (rows->row.count > 0 && !seen->values && (named || !seen->repeats) &&
           (seen->rows < BM_SAMPLE_ROWS || (seen->most > 2 && !named))) {
        BM_TRY(survey_row(&rows->row, seen));
        BM_TRY(bm_sample_next(rows));
    }
    return BLOCKMOD_OK;
}

/* `complete` says that the survey saw the whole file. */
static bm_verdict judge(const survey *seen, bool complete)
{
    const uint64_t strangers = bm_names_count(seen->names) - bm_names_count(seen->heads);
    if (seen->values || seen->repeats || seen->most < 3) {
        return BM_NO;
    }
    /* Edges with and without weights have two or three fields. Nodes that list none may lack a
     * line, but most have one. */
    if (seen->fewest < seen->most && (seen->fewest == 1 || seen->most > 3 || seen->words)) {
        return (complete ? 4 * strangers < seen->rows : seen->most > seen->fewest + 2) ? BM_YES
                                                                                       : BM_NO;
    }
    /* Weights take few values, or values that are no nodes. */
    if (!complete || strangers > 0 || seen->rows < FEWEST_EVEN_ROWS ||
        2 * (uint64_t)bm_names_count(seen->lasts) <= seen->rows) {
        return BM_NO;
    }
    return seen->words ? BM_YES : BM_MAYBE;
}

blockmod_status bm_judge_adjlist(bm_draft *draft, bool named, bm_verdict *verdict)
{
    survey seen = {0};
    bm_rows rows = {.scanner = draft->scanner, .separator = draft->table.rows.separator};
    bm_scanner_mark(draft->scanner);
    const blockmod_status status = survey_rows(&rows, named, &seen);
    const bool complete = bm_scanner_rewind(draft->scanner);
    if (status == BLOCKMOD_OK) {
        *verdict = !named ? judge(&seen, complete) : seen.values ? BM_NO : BM_YES;
    }
    bm_rows_clear(&rows);
    bm_names_free(seen.heads);
    bm_names_free(seen.names);
    bm_names_free(seen.lasts);
    return status;
}
