/* Adjacency and biadjacency matrices, with or without names. */
#include "base/memory.h"
#include "read/format/formats.h"
#include "read/table/grid.h"
#include "read/text/spelling.h"

#include <inttypes.h>

/* Rows are the draft's first side, and columns its second until they prove to be the same. */
typedef struct {
    bm_draft *draft;
    bm_grid grid;
    uint32_t row_count;
    uint64_t blank_cells;
    bm_names *keys; /* the names of rows and columns, spelled so that they can be matched */
    bm_buffer key;
    uint32_t *column_keys;
    uint32_t *row_keys; /* for as many rows as there are columns */
    uint32_t *row_of_key;
} matrix;

static bm_span column_name(const matrix *state, size_t column)
{
    return bm_field(state->grid.header, state->grid.first_name + column);
}

/* Headers may be in another letter case, but rows A, B and columns a, b are different nodes. R
 * names columns V1 or X1 for row 1, and puts points for the blanks and signs in their names. */
static blockmod_status key_of(matrix *state, bm_span name, uint32_t *key)
{
    uint64_t number = 0;
    if ((bm_span_opens(name, 'V') || bm_span_opens(name, 'X')) &&
        bm_parse_count(bm_span_after(name, 1), &number)) {
        name = bm_span_after(name, 1);
    }
    BM_TRY(name.length > 1 ? bm_loose_spelling(name, &state->key)
                           : bm_buffer_set(&state->key, name));
    for (char *byte = state->key.text; *byte != '\0'; byte++) {
        *byte = (char)(strchr(" -,'()/&", *byte) != NULL ? '.' : *byte);
    }
    while (bm_span_closes(bm_buffer_span(&state->key), '.')) {
        state->key.length--;
    }
    return bm_names_add(state->keys, state->key.text, state->key.length, key);
}

static blockmod_status start(matrix *state)
{
    const size_t count = state->grid.column_count;
    BM_TRY(bm_names_new(&state->keys));
    state->column_keys = bm_alloc_zeroed(count, sizeof *state->column_keys);
    state->row_keys = bm_alloc_zeroed(count, sizeof *state->row_keys);
    state->row_of_key = bm_alloc_zeroed(2 * count, sizeof *state->row_of_key);
    if (state->column_keys == NULL || state->row_keys == NULL || state->row_of_key == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    for (size_t column = 0; state->grid.header != NULL && column < count; column++) {
        BM_TRY(key_of(state, column_name(state, column), &state->column_keys[column]));
    }
    return bm_table_skip(&state->draft->table, state->draft->table.titles,
                         state->grid.header != NULL);
}

static blockmod_status read_row(matrix *state, const bm_row *row)
{
    const uint32_t node = state->row_count++;
    BM_TRY(bm_check_node_count(state->row_count));
    if (bm_grid_has_row_names(&state->grid)) {
        BM_TRY(bm_nodes_label(&state->draft->nodes, BM_FIRST_SIDE, node,
                              row->fields[state->grid.name_field]));
        if (node < state->grid.column_count) {
            BM_TRY(key_of(state, row->fields[state->grid.name_field], &state->row_keys[node]));
            state->row_of_key[state->row_keys[node]] = node + 1;
        }
    }
    for (uint32_t column = 0; column < state->grid.column_count; column++) {
        const bm_span cell = row->fields[state->grid.first_cell + column];
        if (cell.length == 0 || (cell.length == 1 && cell.text[0] == '-')) {
            state->blank_cells++;
        } else {
            BM_TRY(bm_draft_add_cell(state->draft, node, column, cell));
        }
    }
    return BLOCKMOD_OK;
}

static bool has_totals_column(const matrix *state)
{
    return state->grid.header != NULL &&
           bm_find_column(state->grid.header, BM_TOTAL_WORDS) != BM_NO_COLUMN;
}

/* Reads every row but a spreadsheet's units and totals. */
static blockmod_status read_rows(matrix *state)
{
    bm_table *table = &state->draft->table;
    const bm_row *row = &table->rows.row;
    BM_TRY(bm_grid_next(table, &state->grid));
    if (row->count > 0 && bm_grid_has_row_names(&state->grid) && bm_is_units_row(row)) {
        BM_TRY(bm_table_pass_over(table, "units"));
        BM_TRY(bm_grid_next(table, &state->grid));
    }
    for (bool had_totals = has_totals_column(state); row->count > 0;) {
        const bool totals = !had_totals && bm_is_totals_row(row);
        BM_TRY(totals ? bm_table_pass_over(table, "totals") : read_row(state, row));
        had_totals |= totals;
        BM_TRY(bm_grid_next(table, &state->grid));
    }
    return BLOCKMOD_OK;
}

static bool has_both_names(const matrix *state)
{
    return state->grid.header != NULL && bm_grid_has_row_names(&state->grid);
}

/* True if the rows are named as the first columns are, in order. */
static bool names_run_together(const matrix *state)
{
    return state->row_count <= state->grid.column_count &&
           memcmp(state->row_keys, state->column_keys, state->row_count * sizeof(uint32_t)) == 0;
}

/* If the columns are the rows in another order, renumbers them as the rows. */
static bool reorder_columns(matrix *state)
{
    /* The columns' keys came first, so distinct ones count up from 0. */
    for (uint32_t column = 0; column < state->row_count; column++) {
        if (state->column_keys[column] != column || state->row_of_key[column] == 0) {
            return false;
        }
    }
    bm_arcs *arcs = &state->draft->arcs;
    for (size_t i = 0; i < arcs->count; i++) {
        arcs->ends[i].target = state->row_of_key[arcs->ends[i].target] - 1;
    }
    return true;
}

static blockmod_status settle_mode(matrix *state)
{
    bm_draft *draft = state->draft;
    if (draft->two_mode) {
        return BLOCKMOD_OK;
    }
    if (state->row_count == state->grid.column_count) {
        draft->two_mode =
            has_both_names(state) && !names_run_together(state) && !reorder_columns(state);
        return BLOCKMOD_OK;
    }
    if (has_both_names(state) && state->row_count > 0 && names_run_together(state) &&
        !bm_is_numeric(bm_span_of(bm_names_get(state->keys, state->column_keys[0])))) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "the rows are named as the columns are, but stop after %" PRIu32 " of %zu: "
                       "is the file truncated? (--two-mode reads it as it is)",
                       state->row_count, state->grid.column_count);
    }
    draft->two_mode = true;
    return BLOCKMOD_OK;
}

static blockmod_status add_notes(const matrix *state)
{
    bm_notes *notes = bm_draft_notes(state->draft);
    BM_TRY(bm_notes_add(notes, "read as %" PRIu32 " rows and %zu columns of %s", state->row_count,
                        state->grid.column_count,
                        state->draft->two_mode
                            ? "a biadjacency matrix (--format edgelist reads rows as edges)"
                            : "an adjacency matrix (see --format edgelist and --two-mode)"));
    if (state->blank_cells > 0) {
        BM_TRY(bm_notes_add(notes, "empty cells and dashes were read as 0: %" PRIu64,
                            state->blank_cells));
    }
    if (state->grid.ignored > 0) {
        BM_TRY(bm_notes_add(notes, "columns of words beside the matrix were ignored: %zu",
                            state->grid.ignored));
    }
    if (has_totals_column(state)) {
        BM_TRY(bm_notes_add(
            notes, "the column \"Total\" was read as a node: delete it if it holds totals"));
    }
    return bm_table_review(&state->draft->table, 0);
}

static blockmod_status name_columns(const matrix *state)
{
    const bool two_mode = state->draft->two_mode;
    if (state->grid.header == NULL || (!two_mode && has_both_names(state))) {
        return BLOCKMOD_OK;
    }
    for (uint32_t column = 0; column < state->grid.column_count; column++) {
        BM_TRY(bm_nodes_label(&state->draft->nodes, two_mode ? BM_SECOND_SIDE : BM_FIRST_SIDE,
                              column, column_name(state, column)));
    }
    return BLOCKMOD_OK;
}

static blockmod_status read_table(matrix *state)
{
    bm_draft *draft = state->draft;
    BM_TRY(start(state));
    BM_TRY(read_rows(state));
    BM_TRY(settle_mode(state));
    BM_TRY(name_columns(state));
    BM_TRY(add_notes(state));
    return bm_draft_declare(draft, state->row_count,
                            draft->two_mode ? state->grid.column_count : 0);
}

blockmod_status bm_read_matrix(bm_draft *draft)
{
    if (draft->table.sample_count == 0) {
        return BLOCKMOD_OK;
    }
    matrix state = {.draft = draft, .grid = bm_find_grid(&draft->table, draft->options->flags)};
    const blockmod_status status = read_table(&state);
    bm_names_free(state.keys);
    bm_buffer_clear(&state.key);
    free(state.column_keys);
    free(state.row_keys);
    free(state.row_of_key);
    return status;
}
