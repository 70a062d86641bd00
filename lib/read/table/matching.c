#include "read/table/matching.h"

#include "base/memory.h"
#include "read/text/spelling.h"

/* Headers may be in another letter case, but rows A, B and columns a, b are different nodes. R
 * names columns V1 or X1 for row 1, and puts points for the blanks and signs in their names. */
static blockmod_status spell_key(bm_span name, bm_buffer *key)
{
    uint64_t number = 0;
    if ((bm_span_opens(name, 'V') || bm_span_opens(name, 'X')) &&
        bm_parse_count(bm_span_after(name, 1), &number)) {
        name = bm_span_after(name, 1);
    }
    BM_TRY(name.length > 1 ? bm_loose_spelling(name, key) : bm_buffer_set(key, name));
    for (char *byte = key->text; *byte != '\0'; byte++) {
        *byte = (char)(strchr(" -,'()/&", *byte) != NULL ? '.' : *byte);
    }
    while (bm_span_closes(bm_buffer_span(key), '.')) {
        key->length--;
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_matching_start(bm_matching *matching, const bm_grid *grid)
{
    const size_t count = grid->column_count;
    matching->column_count = count;
    BM_TRY(bm_names_new(&matching->keys));
    matching->key_of_column = bm_alloc(count, sizeof *matching->key_of_column);
    matching->column_of_key = bm_alloc(count, sizeof *matching->column_of_key);
    matching->row_of_column = bm_alloc(count, sizeof *matching->row_of_column);
    if (matching->key_of_column == NULL || matching->column_of_key == NULL ||
        matching->row_of_column == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    for (uint32_t column = 0; column < count; column++) {
        uint32_t *key = &matching->key_of_column[column];
        BM_TRY(spell_key(bm_column_name(grid, column), &matching->key));
        BM_TRY(bm_names_add(matching->keys, matching->key.text, matching->key.length, key));
        matching->column_of_key[*key] = column;
        matching->row_of_column[column] = BLOCKMOD_NONE;
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_match_row(bm_matching *matching, uint32_t row, bm_span name, uint32_t *column)
{
    BM_TRY(spell_key(name, &matching->key));
    const uint32_t key = bm_names_find(matching->keys, matching->key.text, matching->key.length);
    /* Of columns that share a name, the row's own comes first. */
    const bool in_place = row < matching->column_count && matching->key_of_column[row] == key;
    *column = in_place ? row : key != BLOCKMOD_NONE ? matching->column_of_key[key] : BLOCKMOD_NONE;
    if (*column != BLOCKMOD_NONE && matching->row_of_column[*column] == BLOCKMOD_NONE) {
        matching->row_of_column[*column] = row;
        matching->matched++;
        matching->in_place += in_place;
        return BLOCKMOD_OK;
    }
    *column = BLOCKMOD_NONE;
    if (matching->matched < row) {
        return BLOCKMOD_OK;
    }
    matching->stray_row = row;
    return bm_buffer_set(&matching->stray_name, name);
}

uint32_t bm_stray_column(const bm_matching *matching)
{
    uint32_t column = 0;
    while (column < matching->column_count && matching->row_of_column[column] != BLOCKMOD_NONE) {
        column++;
    }
    return column;
}

void bm_matching_clear(bm_matching *matching)
{
    bm_names_free(matching->keys);
    bm_buffer_clear(&matching->key);
    bm_buffer_clear(&matching->stray_name);
    free(matching->key_of_column);
    free(matching->column_of_key);
    free(matching->row_of_column);
}
