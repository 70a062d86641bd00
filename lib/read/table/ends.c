/* Choosing the columns that hold an edge's source and target. */
#include "read/table/layout.h"

#include "read/table/words.h"

/* Two columns of ends share at least this much of their values, unless the graph is two-mode. */
#define LEAST_OVERLAP 0.2

enum {
    CLEAR_LEAD = 2,         /* how many times the usual columns' overlap others must have */
    FEWEST_ROWS = 20,       /* in fewer, small numbers overlap by chance */
    FEWEST_TELLING_ROWS = 4 /* words, or numbers beside a clock, tell sooner */
};

static bool are_couple(const bm_layout *layout, const size_t pair[2])
{
    return bm_are_couple(bm_layout_column(layout, pair[0])->name,
                         bm_layout_column(layout, pair[1])->name);
}

/* True if the `other` two columns look far more like the ends of edges than the `usual` two. */
static bool outdo(const bm_layout *layout, const size_t other[2], const size_t usual[2])
{
    const bm_kinship theirs = bm_kinship_of(&layout->profile, other[0], other[1]);
    const bm_kinship ours = bm_kinship_of(&layout->profile, usual[0], usual[1]);
    if (are_couple(layout, usual) || bm_layout_column(layout, other[1])->serial) {
        return false;
    }
    const bool clock = bm_layout_column(layout, usual[0])->ticks;
    const bool words = bm_layout_column(layout, other[0])->kind == BM_WORDS;
    /* Classes and weights share values too, but then some row has the same in both. */
    return layout->profile.rows >= (clock || words ? FEWEST_TELLING_ROWS : FEWEST_ROWS) &&
           (clock || !theirs.meet_in_row) && theirs.overlap >= LEAST_OVERLAP &&
           theirs.overlap > (ours.meet_in_row ? 1 : CLEAR_LEAD) * ours.overlap;
}

/* True if a column holds row numbers or times, and the two after it can be the ends. */
static bool precedes_ends(const bm_layout *layout, size_t column)
{
    const size_t usual[] = {column, bm_next_free(layout, column + 1)};
    const size_t third = bm_next_free(layout, usual[1] + 1);
    if (third >= layout->columns->width) {
        return false;
    }
    const bm_column *judged = bm_layout_column(layout, column);
    const bm_column *source = bm_layout_column(layout, usual[1]);
    const bm_column *target = bm_layout_column(layout, third);
    const bool alike = (source->kind == BM_WORDS && target->kind == BM_WORDS) ||
                       (source->whole && target->whole && source->resembles == NULL);
    if (judged->kind == BM_TIMES && bm_meaning_of(target->name) != BM_MEANS_AMOUNT && alike) {
        return true;
    }
    const size_t next[] = {usual[1], third};
    const bool apart = bm_kinship_of(&layout->profile, column, usual[1]).overlap < LEAST_OVERLAP;
    const bool named = bm_meaning_of(judged->name) == BM_MEANS_CODE && are_couple(layout, next);
    return judged->kind == BM_ROW_NUMBERS ||
           (judged->serial && ((apart && named) || outdo(layout, next, usual)));
}

static void find_rivals(bm_layout *layout)
{
    const size_t chosen[] = {layout->columns->source, layout->columns->target};
    const size_t width = layout->columns->width;
    for (size_t second = 2; second < width && second < BM_COMPARED_COLUMNS; second++) {
        for (size_t first = 0; first < second && layout->rivals[0] == BM_NO_COLUMN; first++) {
            if (first != layout->columns->weight && second != layout->columns->weight &&
                outdo(layout, (size_t[]){first, second}, chosen)) {
                layout->rivals[0] = first;
                layout->rivals[1] = second;
            }
        }
    }
}

static void guess_ends(bm_layout *layout)
{
    bm_columns *columns = layout->columns;
    size_t first = bm_next_free(layout, 0);
    for (; precedes_ends(layout, first); first = bm_next_free(layout, first + 1)) {
        if (bm_layout_column(layout, first)->kind != BM_ROW_NUMBERS) {
            layout->passed_over = first;
        }
    }
    columns->source = first;
    columns->target = bm_next_free(layout, first + 1);
    find_rivals(layout);
}

/* Where an option gives one end, the other is the one that the header names, or the next column. */
static size_t other_end(const bm_layout *layout, size_t given, const size_t named[2], size_t end)
{
    if (named[0] != BM_NO_COLUMN) {
        return named[end] != given ? named[end] : named[1 - end];
    }
    const size_t beside = end == 0 ? given - 1 : given + 1;
    return beside < layout->columns->width && bm_is_left_over(layout->columns, beside)
               ? beside
               : bm_next_free(layout, 0);
}

void bm_choose_ends(bm_layout *layout)
{
    bm_columns *columns = layout->columns;
    size_t named[] = {BM_NO_COLUMN, BM_NO_COLUMN};
    if (layout->draft->preamble.konect) {
        named[0] = 0;
        named[1] = 1;
    } else if (layout->names != NULL &&
               bm_find_ends(layout->names, &named[0], &named[1]) != BM_NO_ENDS) {
        named[0] += layout->shift;
        named[1] += layout->shift;
    }
    const bool given[] = {columns->source != BM_NO_COLUMN, columns->target != BM_NO_COLUMN};
    layout->ends_are_known = named[0] != BM_NO_COLUMN || (given[0] && given[1]);
    if (!given[0] && !given[1] && !layout->ends_are_known) {
        guess_ends(layout);
        return;
    }
    columns->source = given[0] ? columns->source : other_end(layout, columns->target, named, 0);
    columns->target = given[1] ? columns->target : other_end(layout, columns->source, named, 1);
}
