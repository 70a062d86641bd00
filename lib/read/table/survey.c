/* Telling a matrix from an edge list, by what the cells of its first rows are like. */
#include "read/table/grid.h"
#include "read/text/decimals.h"

#include <math.h>

typedef struct {
    size_t rows;
    size_t cells;
    size_t words;
    size_t zeros; /* empty cells included */
    size_t ones;
    size_t column_zeros[3]; /* in the columns where an edge list has its ends and weight */
    size_t fractions;       /* in the first two of those */
    size_t named;           /* rows whose name is also a column's */
    size_t diagonal;        /* cells on it that are not 0 */
    size_t asymmetric;      /* cells that differ from their mirror image */
} survey;

/* An empty cell is 0, and one that is no number is NaN. */
static double value_of(bm_span cell)
{
    bm_decimals marks = {0};
    double value = 0;
    if (cell.length > 0 &&
        (!bm_is_numeric(cell) || bm_read_decimal(&marks, cell, 1, &value) != BLOCKMOD_OK)) {
        return (double)NAN;
    }
    return value;
}

static void survey_row(const bm_table *table, const bm_grid *grid, survey *seen)
{
    const bm_row *row = &table->sample[grid->first_row + seen->rows];
    bool named = false;
    for (size_t i = 0; i < grid->column_count && grid->first_cell + i < row->count; i++) {
        const bm_span cell = row->fields[grid->first_cell + i];
        const double value = value_of(cell);
        const bool zero = value == 0;
        seen->cells++;
        seen->words += !bm_is_cell(cell);
        seen->zeros += zero;
        if (i < 3) {
            seen->column_zeros[i] += zero;
        }
        seen->ones += value == 1;
        seen->fractions += i < 2 && value > 0 && value < 1;
        seen->diagonal += i == seen->rows && !zero;
        seen->asymmetric +=
            i < seen->rows && !bm_span_equals(cell, bm_field(&table->sample[grid->first_row + i],
                                                             grid->first_cell + seen->rows));
        named |=
            grid->header != NULL && bm_span_equals(bm_field(row, grid->name_field),
                                                   bm_field(grid->header, grid->first_name + i));
    }
    seen->named += named;
    seen->rows++;
}

/* True if the first two columns hold what ids do not: fractions, or many zeros in both. */
static bool lacks_ids(const survey *seen)
{
    return seen->fractions > 0 ||
           (5 * seen->column_zeros[0] > seen->rows && 5 * seen->column_zeros[1] > seen->rows);
}

static bool named_rows_fit(const bm_table *table, const bm_grid *grid, const survey *seen)
{
    const bool binary = seen->zeros > 0 && seen->zeros + seen->ones == seen->cells;
    const bool sparse = 4 * seen->zeros >= seen->cells && grid->column_count > 2;
    const bool wide = grid->column_count > BM_WIDEST_EDGE_LIST;
    const bool cornerless =
        grid->header != NULL && (grid->first_name < grid->first_cell ||
                                 bm_field(grid->header, grid->name_field).length == 0);
    if (seen->named == seen->rows && seen->rows <= grid->column_count && seen->rows > 1) {
        return true;
    }
    const bool numbered = bm_column_is_numeric(table, grid->first_row, grid->name_field);
    if (grid->ignored > 0 || grid->name_field > 0) {
        return !numbered && (cornerless || (wide && sparse)) &&
               bm_column_is_distinct(table, grid->first_row, grid->name_field);
    }
    if (numbered) {
        return wide || (binary && (cornerless || grid->column_count > 2)) ||
               (cornerless && lacks_ids(seen) && (grid->column_count > 2 || seen->fractions > 0));
    }
    return cornerless || wide ||
           (bm_column_is_distinct(table, grid->first_row, 0) && seen->rows > 1 &&
            (binary || sparse ||
             (grid->column_count > 2 && (grid->header != NULL || seen->diagonal == 0))));
}

static bool bare_rows_fit(const bm_table *table, const bm_grid *grid, const survey *seen)
{
    const size_t columns = grid->column_count;
    const bool square = bm_rows_from(table, grid->first_row) == columns;
    const bool binary = seen->zeros + seen->ones == seen->cells && seen->rows > 2;
    if (columns <= 3) {
        return columns == 3 && ((binary && seen->column_zeros[2] > 0) ||
                                (square && (seen->diagonal == 0 || seen->fractions > 0)));
    }
    return columns > BM_WIDEST_EDGE_LIST || binary ||
           (square && (seen->asymmetric == 0 || seen->diagonal == 0 || columns > 5)) ||
           (seen->rows > 2 && lacks_ids(seen));
}

bool bm_looks_like_matrix(const bm_table *table, uint32_t flags)
{
    if (table->sample_count == 0) {
        return false;
    }
    const bm_grid grid = bm_find_grid(table, flags);
    if (grid.column_count < 2 ||
        (grid.header != NULL && bm_find_column(grid.header, "weight") != BM_NO_COLUMN &&
         grid.column_count <= BM_WIDEST_EDGE_LIST)) {
        return false;
    }
    survey seen = {0};
    while (grid.first_row + seen.rows < table->sample_count) {
        survey_row(table, &grid, &seen);
    }
    /* A few bad cells must surface as errors, not change how the table is read. */
    if (seen.cells == 0 || 2 * seen.words > seen.rows) {
        return false;
    }
    return bm_grid_has_row_names(&grid) ? named_rows_fit(table, &grid, &seen)
                                        : bare_rows_fit(table, &grid, &seen);
}
