#include "read/table/columns.h"

#include "base/number.h"

/* The columns as they are being worked out. */
typedef struct {
    const bm_table *table;
    const bm_row *names; /* the header, or a comment that serves as one, or NULL */
    size_t shift;        /* 1 if R's row names stand before the first named column */
    size_t first_row;    /* of data, in the sample */
    bm_columns *columns;
} layout;

static blockmod_status find_header(bm_draft *draft, bm_columns *columns)
{
    bm_table *table = &draft->table;
    columns->titles = table->titles;
    if (bm_draft_has(draft, BLOCKMOD_READ_NO_HEADER)) {
        return BLOCKMOD_OK;
    }
    const size_t named = bm_find_edge_header(table);
    bool found = named != BM_NO_COLUMN || bm_draft_has(draft, BLOCKMOD_READ_HEADER);
    BM_TRY(found ? BLOCKMOD_OK : bm_guess_edge_header(table, table->titles, &found));
    columns->titles = named != BM_NO_COLUMN ? named : table->titles;
    columns->header = found ? &table->sample[columns->titles] : NULL;
    return BLOCKMOD_OK;
}

/* The column that the reader's option names or numbers, or else the one named weight. */
static size_t named_weight(const bm_draft *draft, const layout *plan)
{
    const char *wanted = draft->options->weight != NULL ? draft->options->weight : "weight";
    size_t found = BM_NO_COLUMN;
    for (size_t i = plan->names != NULL ? plan->names->used : 0; i-- > 0;) {
        if (bm_span_equals(plan->names->fields[i], bm_span_of(wanted))) {
            return i + plan->shift;
        }
        found = bm_span_is(plan->names->fields[i], wanted) ? i + plan->shift : found;
    }
    uint64_t number = 0;
    if (found == BM_NO_COLUMN && bm_parse_count(bm_span_of(wanted), &number) && number >= 1 &&
        number <= plan->columns->width) {
        return (size_t)number - 1;
    }
    return found;
}

static bool is_blank_column(const layout *plan, size_t column)
{
    for (size_t i = plan->columns->titles; i < plan->table->sample_count; i++) {
        if (bm_field(&plan->table->sample[i], column).length > 0) {
            return false;
        }
    }
    return true;
}

static size_t next_column(const layout *plan, size_t column)
{
    while (column < plan->columns->width &&
           (column == plan->columns->weight || is_blank_column(plan, column))) {
        column++;
    }
    return column;
}

/* True if the first column numbers the rows, with two more left for the ends. */
static bool opens_with_index(const layout *plan)
{
    if (plan->names == NULL ||
        next_column(plan, next_column(plan, 1) + 1) >= plan->columns->width) {
        return false;
    }
    return plan->names->fields[0].length == 0 ||
           (bm_find_column(plan->names, "id index unnamed0 row edge edgeid x") == 0 &&
            bm_column_is_counter(plan->table, plan->first_row, 0));
}

static void choose_ends(const layout *plan)
{
    bm_columns *columns = plan->columns;
    if (plan->names != NULL && bm_find_ends(plan->names, &columns->source, &columns->target)) {
        columns->source += plan->shift;
        columns->target += plan->shift;
        return;
    }
    columns->source = next_column(plan, plan->shift > 0 || opens_with_index(plan) ? 1 : 0);
    columns->target = next_column(plan, columns->source + 1);
}

/* Without a header, the third column holds weights unless it holds words alone. */
static void choose_third(const layout *plan)
{
    bm_columns *columns = plan->columns;
    const size_t third = next_column(plan, columns->target + 1);
    bool words = false;
    for (size_t i = plan->first_row; i < plan->table->sample_count; i++) {
        const bm_span field = bm_field(&plan->table->sample[i], third);
        const bool number = bm_is_numeric(field) || bm_span_among(field, "nan inf -inf infinity");
        columns->dictionary |= bm_is_dictionary(field);
        if (number && columns->width > 2) {
            columns->weight = third;
            return;
        }
        words |= field.length > 0;
    }
    if (!columns->dictionary && (!words || columns->width <= third)) {
        columns->weight = third;
    }
}

static blockmod_status note_unused(bm_draft *draft, const layout *plan)
{
    const bm_columns *columns = plan->columns;
    for (size_t i = plan->shift; plan->names != NULL && i < columns->width; i++) {
        const bm_span name = bm_field(plan->names, i - plan->shift);
        if (i == columns->source || i == columns->target) {
            continue;
        }
        draft->directed |= bm_span_is(name, "type") &&
                           bm_column_holds(plan->table, plan->first_row, i, bm_span_of("Directed"));
        if (draft->unused_number.length == 0 &&
            bm_column_is_numeric(plan->table, plan->first_row, i) &&
            !(bm_span_is(name, "id") || (i == 0 && opens_with_index(plan)))) {
            const bm_number_text number = bm_number((double)i + 1);
            BM_TRY(bm_buffer_set(&draft->unused_number,
                                 name.length > 0 ? name : bm_span_of(number.text)));
        }
    }
    const size_t used = columns->weight != BM_NO_COLUMN || columns->dictionary ? 3 : 2;
    if (plan->names == NULL && columns->width > used) {
        return bm_notes_add(bm_draft_notes(draft),
                            "of %zu columns, only %zu and %zu were read as nodes%s (see --header, "
                            "--weight NUMBER and --format matrix)",
                            columns->width, columns->source + 1, columns->target + 1,
                            used == 3 ? ", and one as weights" : "");
    }
    return BLOCKMOD_OK;
}

static blockmod_status note_guessed_ends(const bm_draft *draft, const layout *plan)
{
    size_t source = 0;
    size_t target = 0;
    if (plan->names == NULL || plan->columns->width == 2 ||
        bm_find_ends(plan->names, &source, &target)) {
        return BLOCKMOD_OK;
    }
    const bm_span first = bm_field(plan->names, plan->columns->source - plan->shift);
    const bm_span second = bm_field(plan->names, plan->columns->target - plan->shift);
    return bm_notes_add(bm_draft_notes(draft),
                        "no columns are named source and target, so \"%.*s\" and \"%.*s\" were "
                        "read as an edge's ends (--format matrix reads a matrix)",
                        BM_SHOW(first), BM_SHOW(second));
}

static blockmod_status choose(bm_draft *draft, const layout *plan)
{
    bm_columns *columns = plan->columns;
    const bool chosen =
        draft->options->weight != NULL && !bm_draft_has(draft, BLOCKMOD_READ_UNWEIGHTED);
    columns->weight = named_weight(draft, plan);
    choose_ends(plan);
    if (columns->target >= columns->width && plan->names != NULL) {
        draft->scanner->line = plan->names->line;
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "an edge list needs a source column and a target column, but the header "
                       "lacks one (--no-header reads it as data)");
    }
    const bool found = columns->weight != BM_NO_COLUMN && columns->weight != columns->source &&
                       columns->weight != columns->target;
    if (!found && plan->names == NULL) {
        choose_third(plan);
    }
    if (chosen && !found && !columns->dictionary) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "--weight: %s \"%.60s\"",
                       plan->names != NULL ? "no column beside the source and target is named"
                                           : "there is no header, so give a column's number, not",
                       draft->options->weight);
    }
    BM_TRY(note_guessed_ends(draft, plan));
    return note_unused(draft, plan);
}

/* numpy and others write the header as a comment. It serves only if it names the weights. */
static blockmod_status choose_without_header(bm_draft *draft, layout *plan)
{
    bm_rows comment = {.separator = draft->table.rows.separator};
    blockmod_status status = bm_rows_split(&comment, bm_buffer_span(&draft->preamble.last_comment));
    if (status == BLOCKMOD_OK && comment.row.used == plan->columns->width && comment.row.used > 2) {
        const char *wanted = draft->options->weight != NULL ? draft->options->weight : "weight";
        for (size_t i = 2; i < comment.row.used; i++) {
            plan->names = bm_span_is(comment.row.fields[i], wanted) ? &comment.row : plan->names;
        }
    }
    if (plan->names != NULL) {
        draft->preamble.tag_count -= draft->preamble.tag_count > 0;
    }
    status = status == BLOCKMOD_ERROR_MEMORY ? status : choose(draft, plan);
    plan->names = NULL;
    bm_rows_clear(&comment);
    return status;
}

/* Tells R's row names, which count the rows or come with quotes, from an unnamed last column. */
static bool has_row_names(const layout *plan)
{
    const bm_table *table = plan->table;
    for (size_t i = plan->first_row; i < table->sample_count; i++) {
        if (table->sample[i].count != plan->names->count + 1 ||
            bm_declares_node(&table->sample[i])) {
            return false;
        }
    }
    return bm_column_is_counter(table, plan->first_row, 0) ||
           (plan->names->quoted && bm_column_is_distinct(table, plan->first_row, 0));
}

blockmod_status bm_choose_columns(bm_draft *draft, bm_columns *columns)
{
    const bm_table *table = &draft->table;
    *columns = (bm_columns){.width = table->width > 2 ? table->width : 2};
    BM_TRY(find_header(draft, columns));
    const bm_row *header = columns->header;
    layout plan = {table, header, 0, columns->titles + (header != NULL), columns};
    if (header == NULL) {
        return choose_without_header(draft, &plan);
    }
    plan.shift = has_row_names(&plan);
    if (plan.shift > 0) {
        BM_TRY(bm_notes_add(
            bm_draft_notes(draft),
            "the header is one field short, so the first column was skipped as row names"));
    }
    columns->width = header->count + plan.shift;
    return choose(draft, &plan);
}
