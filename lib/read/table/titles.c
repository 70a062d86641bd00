/* A table's width, and the titles that stand above it. */
#include "read/table/table.h"
#include "read/text/decimals.h"

/* Of two counts as common, it prefers one that is seen in data. */
size_t bm_usual_width(const bm_table *table)
{
    size_t best = 0;
    size_t most = 0;
    size_t used = 0;
    for (size_t i = 0; i < table->sample_count; i++) {
        size_t alike = 0;
        for (size_t j = 0; j < table->sample_count; j++) {
            alike += table->sample[j].count == table->sample[i].count;
        }
        if (alike > most ||
            (alike == most && table->sample[i].count > 1 &&
             (table->sample[best].count == 1 || !bm_row_looks_like_data(table, best)))) {
            most = alike;
            best = i;
        }
        used = table->sample[i].used > used ? table->sample[i].used : used;
    }
    return used < table->sample[best].count ? used : table->sample[best].count;
}

static bool has_one_cell(const bm_row *row)
{
    for (size_t i = 0; i + 1 < row->used; i++) {
        if (row->fields[i].length > 0) {
            return false;
        }
    }
    return row->count == 1 || !bm_is_numeric(row->fields[row->used - 1]);
}

/* How many fields are filled, or 0 if any is a number. */
static size_t count_words(const bm_row *row)
{
    size_t words = 0;
    for (size_t i = 0; i < row->used; i++) {
        if (bm_is_numeric(row->fields[i])) {
            return 0;
        }
        words += row->fields[i].length > 0;
    }
    return words;
}

/* True of a few names that span groups of columns, above a header, above numbers. */
static bool names_groups(const bm_table *table, size_t index)
{
    const bm_row *rows = &table->sample[index];
    return index + 2 < table->sample_count && count_words(&rows[0]) > 0 &&
           count_words(&rows[0]) < count_words(&rows[1]) && rows[0].count == rows[1].count &&
           count_words(&rows[2]) == 0;
}

/* A title has one cell, or is a row unlike those below it: "Source: ...", or of another width. */
static bool is_title(const bm_table *table, size_t index, uint32_t flags)
{
    const bm_row *row = &table->sample[index];
    if (has_one_cell(row)) {
        return table->width > 1 && !bm_row_recurs(table, index);
    }
    const bm_span first = row->fields[0];
    if ((flags & BLOCKMOD_READ_NO_HEADER) != 0 || bm_row_looks_like_data(table, index) ||
        bm_is_dictionary(row->fields[row->used - 1])) {
        return false;
    }
    if (first.length == 0 || names_groups(table, index)) {
        return names_groups(table, index);
    }
    const bm_row *last = &table->sample[table->sample_count - 1];
    const bool weighted_edge =
        row->used == 3 && bm_is_numeric(row->fields[2]) && !bm_is_numeric(last->fields[0]);
    /* R's header is one field short of its rows. */
    return (bm_span_closes(first, ':') && !bm_span_closes(last->fields[0], ':')) ||
           (row->used > table->width && !weighted_edge) || row->count + 1 < table->width;
}

size_t bm_count_titles(const bm_table *table, uint32_t flags)
{
    size_t count = 0;
    while (count < BM_MAX_TITLES && count + 1 < table->sample_count &&
           is_title(table, count, flags)) {
        count++;
    }
    /* The header that the caller promised cannot be a row of data below the titles. */
    if ((flags & BLOCKMOD_READ_HEADER) != 0 && count > 0 &&
        bm_is_numeric(table->sample[count].fields[0])) {
        count--;
    }
    return count;
}
