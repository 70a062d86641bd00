/* Telling an edge list's header from its first edge. */
#include "read/table/columns.h"

/* Earlier pairs win. All but the first two could be nodes, so they count only if they do not
 * recur. */
static const char *const end_names[][2] = {
    {"source", "target"},
    {"from", "to"},
    {"src", "dst dest tgt trg"},
    {"source origin", "destination dest sink"},
    {"sourceid sourcenode sourcename", "targetid targetnode targetname"},
    {"fromnodeid fromnode fromid", "tonodeid tonode toid"},
    {"startid startnode", "endid endnode"},
    {"sender", "receiver recipient"},
    {"ego", "alter"},
    {"citing", "cited"},
    {"node1 nodea id1 vertex1", "node2 nodeb id2 vertex2"},
};
enum { PAIR_COUNT = sizeof end_names / sizeof *end_names, SURE_PAIRS = 2 };

static size_t find_pair(const bm_row *row, size_t *source, size_t *target)
{
    for (size_t pair = 0; pair < PAIR_COUNT; pair++) {
        *source = bm_find_column(row, end_names[pair][0]);
        *target = bm_find_column(row, end_names[pair][1]);
        if (*source != BM_NO_COLUMN && *target != BM_NO_COLUMN) {
            return pair;
        }
    }
    return PAIR_COUNT;
}

bool bm_find_ends(const bm_row *header, size_t *source, size_t *target)
{
    return find_pair(header, source, target) < PAIR_COUNT;
}

/* True of a name such as "node1" above one such as "node7". */
static bool heads_a_series(const bm_table *table, size_t index)
{
    bm_span stem = bm_field(&table->sample[index], 0);
    if (stem.length < 2 || index + 1 == table->sample_count) {
        return false;
    }
    const bm_span below = bm_field(&table->sample[index + 1], 0);
    stem.length--;
    return below.length > stem.length && memcmp(below.text, stem.text, stem.length) == 0;
}

static bool names_the_ends(const bm_table *table, size_t index)
{
    size_t source = 0;
    size_t target = 0;
    const size_t pair = find_pair(&table->sample[index], &source, &target);
    if (pair < SURE_PAIRS && index <= table->titles) {
        return true;
    }
    return pair < PAIR_COUNT && index + 1 < table->sample_count &&
           !bm_is_numeric(bm_field(&table->sample[index], 2)) && !bm_row_recurs(table, index) &&
           !heads_a_series(table, index);
}

size_t bm_find_edge_header(const bm_table *table)
{
    /* Two rows that do not look like titles may stand above it, such as names of column groups. */
    for (size_t i = 0; i < table->sample_count && i <= table->titles + 2; i++) {
        if (names_the_ends(table, i)) {
            return i;
        }
        if (i >= table->titles &&
            (bm_is_numeric(table->sample[i].fields[0]) || bm_row_recurs(table, i))) {
            break;
        }
    }
    return BM_NO_COLUMN;
}

/* pandas numbers the columns that have no names. */
static bool is_numbered_header(const bm_table *table, size_t index)
{
    const bm_row *row = &table->sample[index];
    if (row->fields[0].length == 0) {
        return bm_column_is_counter(table, index + 1, 0);
    }
    for (size_t i = index + 1; i < table->sample_count; i++) {
        if (bm_is_numeric(table->sample[i].fields[0]) ||
            bm_is_numeric(bm_field(&table->sample[i], 1))) {
            return false;
        }
    }
    return index + 2 < table->sample_count && bm_row_is_counter(row, 0) &&
           bm_span_is(row->fields[0], "0");
}

/* True of names such as V1 and V2, or gene_a and gene_b. */
static bool names_a_couple(const bm_table *table, size_t index)
{
    const bm_span first = table->sample[index].fields[0];
    const bm_span second = bm_field(&table->sample[index], 1);
    if (index + 1 == table->sample_count || first.length < 2 || first.length != second.length ||
        memcmp(first.text, second.text, first.length - 1) != 0 || heads_a_series(table, index)) {
        return false;
    }
    const char last[] = {first.text[first.length - 1], second.text[first.length - 1], '\0'};
    return bm_span_among(bm_span_of(last), "12 ab xy ij");
}

static bool has_header_words(const bm_table *table, size_t index)
{
    static const char kinds[] = "name node id nodeid user item person actor author group event";
    const bm_row *row = &table->sample[index];
    return bm_find_column(row, "weight") != BM_NO_COLUMN || names_a_couple(table, index) ||
           (bm_span_among(row->fields[0], kinds) && bm_span_among(bm_field(row, 1), kinds));
}

/* In a delimited table whose names mostly recur, a first row whose names never do is far more
 * often a header than an edge of its own. */
static blockmod_status stands_apart(bm_table *table, size_t index, bool *apart)
{
    const size_t fewest_rows = 10;
    size_t recurring = 0;
    for (size_t i = index + 1; i < table->sample_count; i++) {
        recurring += bm_row_recurs(table, i);
    }
    *apart = table->rows.separator != BM_BLANKS && table->sample_count > fewest_rows &&
             2 * recurring > table->sample_count && !heads_a_series(table, index);
    bm_scanner_mark(table->rows.scanner);
    do {
        BM_TRY(bm_sample_next(&table->rows));
        *apart = *apart && !bm_row_mentions(&table->sample[index], &table->rows.row);
    } while (*apart && table->rows.row.count > 0);
    bm_scanner_rewind(table->rows.scanner);
    table->rows.tag_count = 0;
    return BLOCKMOD_OK;
}

blockmod_status bm_guess_edge_header(bm_table *table, size_t index, bool *header)
{
    const bm_row *row = &table->sample[index];
    bool words_above_numbers = false;
    *header = is_numbered_header(table, index);
    for (size_t column = 0; column < row->used; column++) {
        if (bm_is_numeric(row->fields[column]) || bm_is_dictionary(row->fields[column]) ||
            bm_span_among(row->fields[column], "nan inf -inf infinity")) {
            return BLOCKMOD_OK;
        }
        words_above_numbers |=
            row->fields[column].length > 0 && bm_column_is_numeric(table, index + 1, column);
    }
    *header = *header || (words_above_numbers && bm_span_is(bm_field(row, 2), "weight"));
    if (*header || bm_row_recurs(table, index)) {
        return BLOCKMOD_OK;
    }
    *header = words_above_numbers || has_header_words(table, index);
    return *header ? BLOCKMOD_OK : stands_apart(table, index, header);
}
