/* Pattern files: a table of numbers or signs, or the text that blockmod_pattern_parse() takes. */
#include "base/memory.h"
#include "pattern/pattern.h"
#include "read/reader.h"
#include "read/table/grid.h"
#include "read/text/decimals.h"

#include <inttypes.h>

typedef struct {
    bm_scanner *scanner;
    bool directed;
    bm_preamble preamble;
    bm_table table;
    bm_decimals decimals;
    bm_buffer text;
    size_t *column_of; /* the column named as each row is */
    blockmod_pattern *pattern;
} pattern_file;

static blockmod_status read_cell(pattern_file *file, bm_span cell, double *value)
{
    if (bm_span_among(cell, "+ -")) {
        *value = cell.text[0] == '+' ? 1 : -1;
        return BLOCKMOD_OK;
    }
    if (bm_read_decimal(&file->decimals, cell, file->scanner->line, value) != BLOCKMOD_OK) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "the pattern's cell %s",
                       cell.length > 0 ? blockmod_last_error() : "is empty");
    }
    *value += 0.0; /* -0 becomes 0 */
    return BLOCKMOD_OK;
}

/* The column named as the current row is, or BM_NO_COLUMN. */
static size_t column_named_as_row(const bm_grid *grid, const bm_row *row)
{
    for (size_t i = 0;
         grid->header != NULL && bm_grid_has_row_names(grid) && i < grid->column_count; i++) {
        if (bm_span_equals(bm_field(grid->header, grid->first_name + i),
                           row->fields[grid->name_field])) {
            return i;
        }
    }
    return BM_NO_COLUMN;
}

/* Puts the columns in the order of the rows, if both have the same names. */
static blockmod_status match_columns(pattern_file *file)
{
    const size_t count = file->pattern->block_count;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j <= i; j++) {
            if (file->column_of[i] == BM_NO_COLUMN ||
                (j < i && file->column_of[j] == file->column_of[i])) {
                return BLOCKMOD_OK;
            }
        }
    }
    double *copy = bm_alloc(count, sizeof *copy);
    if (copy == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    for (double *row = file->pattern->values; row < file->pattern->values + count * count;
         row += count) {
        memcpy(copy, row, count * sizeof *copy);
        for (size_t i = 0; i < count; i++) {
            row[i] = copy[file->column_of[i]];
        }
    }
    free(copy);
    return BLOCKMOD_OK;
}

static blockmod_status read_rows(pattern_file *file, const bm_grid *grid)
{
    const bm_row *row = &file->table.rows.row;
    const size_t count = grid->column_count;
    size_t rows = 0;
    BM_TRY(bm_grid_next(&file->table, grid));
    for (; row->count > 0 && rows < count; rows++) {
        file->column_of[rows] = column_named_as_row(grid, row);
        for (size_t column = 0; column < count; column++) {
            BM_TRY(read_cell(file, row->fields[grid->first_cell + column],
                             &file->pattern->values[rows * count + column]));
        }
        BM_TRY(bm_grid_next(&file->table, grid));
    }
    if (row->count > 0 || rows < count) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "the pattern is not square: it has %zu columns, but %s rows", count,
                       rows < count ? "fewer" : "more");
    }
    file->scanner->line = 0;
    return match_columns(file);
}

static blockmod_status read_table(pattern_file *file, uint32_t flags)
{
    const bm_grid grid = bm_find_grid(&file->table, flags);
    const uint32_t count = (uint32_t)grid.column_count;
    BM_TRY(count > 0 ? bm_pattern_blank(count, &file->pattern)
                     : BM_FAIL(BLOCKMOD_ERROR_FORMAT, "the pattern has no columns"));
    file->column_of = bm_alloc_zeroed(count, sizeof *file->column_of);
    if (file->column_of == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    BM_TRY(bm_table_skip(&file->table, file->table.titles, grid.header != NULL));
    BM_TRY(read_rows(file, &grid));
    BM_TRY(bm_review_decimals(&file->decimals, file->table.rows.separator, file->scanner));
    return bm_check_matrix(count, file->pattern->values, file->directed, "pattern",
                           BLOCKMOD_ERROR_FORMAT);
}

/* Joins the lines as rows of the pattern's text. */
static blockmod_status read_text(pattern_file *file)
{
    BM_TRY(bm_table_skip(&file->table, file->table.titles, false));
    BM_TRY(bm_buffer_set(&file->text, bm_span_of("")));
    for (bm_span line; bm_scan_content(file->scanner, &line);) {
        if (file->text.length > 0 && !bm_span_closes(bm_buffer_span(&file->text), '/')) {
            BM_TRY(bm_buffer_append(&file->text, bm_span_of("/")));
        }
        if (line.length > 1 && bm_span_opens(line, '"') && bm_span_closes(line, '"')) {
            line = (bm_span){line.text + 1, line.length - 2};
        }
        BM_TRY(bm_buffer_append(&file->text, line));
        if (file->text.length > 4 * (size_t)BM_MAX_LINE_LENGTH) {
            return BM_FAIL(BLOCKMOD_ERROR_LIMIT,
                           "the pattern is past the limit of %" PRIu32 " blocks",
                           BLOCKMOD_MAX_BLOCKS);
        }
    }
    file->scanner->line = 0;
    return file->directed ? blockmod_pattern_parse_directed(file->text.text, &file->pattern)
                          : blockmod_pattern_parse(file->text.text, &file->pattern);
}

/* True of rows with no separators, such as +-- or communities:3, and of rows joined by slashes. */
static bool holds_text(const bm_table *table)
{
    if (table->sample_count == 0 || table->width == 1) {
        return true;
    }
    const bm_row *last = &table->sample[table->sample_count - 1];
    for (size_t i = 0; table->sample_count == table->titles + 1 && i < last->count; i++) {
        if (bm_span_has(last->fields[i], '/')) {
            return true;
        }
    }
    return false;
}

static blockmod_status read_file(pattern_file *file, uint32_t flags)
{
    file->directed = (flags & BLOCKMOD_READ_DIRECTED) != 0;
    BM_TRY(bm_read_preamble(file->scanner, &file->preamble));
    BM_TRY(bm_table_open(file->scanner, &file->preamble, &(blockmod_reader){.flags = flags},
                         &file->table));
    return holds_text(&file->table) ? read_text(file) : read_table(file, flags);
}

static blockmod_status read_pattern(const bm_source *source, const blockmod_reader *reader,
                                    blockmod_pattern **pattern)
{
    bm_scanner scanner;
    pattern_file file = {.scanner = &scanner};
    blockmod_status status = bm_scanner_open(&scanner, source);
    if (status == BLOCKMOD_OK) {
        status = read_file(&file, bm_reader_or_default(reader)->flags);
    }
    bm_preamble_clear(&file.preamble);
    bm_table_clear(&file.table);
    bm_buffer_clear(&file.text);
    free(file.column_of);
    status = bm_scanner_close(&scanner, status, file.pattern != NULL ? &file.pattern->notes : NULL);
    if (status != BLOCKMOD_OK) {
        blockmod_pattern_free(file.pattern);
        return status;
    }
    *pattern = file.pattern;
    return BLOCKMOD_OK;
}

blockmod_status blockmod_pattern_read(const char *path, const blockmod_reader *reader,
                                      blockmod_pattern **pattern)
{
    BM_REQUIRE_OUTPUT(pattern);
    BM_REQUIRE(path);
    return read_pattern(&(bm_source){.path = path}, reader, pattern);
}

blockmod_status blockmod_pattern_read_stream(FILE *stream, const char *name,
                                             const blockmod_reader *reader,
                                             blockmod_pattern **pattern)
{
    BM_REQUIRE_OUTPUT(pattern);
    BM_REQUIRE(stream);
    return read_pattern(&(bm_source){.stream = stream, .name = name}, reader, pattern);
}

blockmod_status blockmod_pattern_read_memory(const void *data, size_t size, const char *name,
                                             const blockmod_reader *reader,
                                             blockmod_pattern **pattern)
{
    BM_REQUIRE_OUTPUT(pattern);
    BM_REQUIRE(data);
    return read_pattern(&(bm_source){.data = data, .size = size, .name = name}, reader, pattern);
}

const char *blockmod_pattern_note(const blockmod_pattern *pattern, uint32_t index)
{
    return pattern != NULL ? bm_notes_get(&pattern->notes, index) : NULL;
}
