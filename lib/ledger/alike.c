/* |x + y| = |x| + |y| unless the signs clash. So two blocks merge at no cost if no cell in the row
 * or column of one has the opposite sign in the other's. Signs are kept as bits to compare fast. */
#include "ledger/alike.h"

#include "base/bits.h"

#include <string.h>

typedef struct {
    const bm_tally *tally;
    size_t width;
    /* For each block, the set of its positive cells and then that of its negative ones. Cells are
     * numbered along its row and then, with direction, along its column. */
    uint64_t *words;
} sign_table;

static uint64_t *positives(const sign_table *signs, size_t block)
{
    return signs->words + 2 * block * signs->width;
}

static uint64_t *negatives(const sign_table *signs, size_t block)
{
    return positives(signs, block) + signs->width;
}

size_t bm_alike_words(uint32_t block_count)
{
    return 2 * (size_t)block_count * bm_bits_width(2 * (size_t)block_count);
}

static void put_sign(const sign_table *signs, uint32_t block, size_t cell, double excess)
{
    bm_bits_put(positives(signs, block), cell, excess > 0);
    bm_bits_put(negatives(signs, block), cell, excess < 0);
}

static void read_cell(const sign_table *signs, uint32_t a, uint32_t b)
{
    const double excess = bm_tally_excess(signs->tally, a, b);
    put_sign(signs, a, b, excess);
    if (signs->tally->null.is_directed) {
        put_sign(signs, b, (size_t)signs->tally->block_count + a, excess);
    }
}

/* Block `from` is now empty, and is never compared again. */
static void read_merge(const sign_table *signs, uint32_t into, uint32_t from)
{
    for (uint32_t other = 0; other < signs->tally->block_count; other++) {
        read_cell(signs, into, other);
        read_cell(signs, other, into);
        put_sign(signs, other, from, 0);
        if (signs->tally->null.is_directed) {
            put_sign(signs, other, (size_t)signs->tally->block_count + from, 0);
        }
    }
}

/* Whether cell (a, c) and cell (b, d) have opposite signs. */
static bool cells_clash(const sign_table *signs, size_t a, size_t c, size_t b, size_t d)
{
    return (bm_bits_has(positives(signs, a), c) && bm_bits_has(negatives(signs, b), d)) ||
           (bm_bits_has(negatives(signs, a), c) && bm_bits_has(positives(signs, b), d));
}

static bool lines_clash(const sign_table *signs, size_t a, size_t b)
{
    for (size_t word = 0; word < signs->width; word++) {
        if (((positives(signs, a)[word] & negatives(signs, b)[word]) |
             (negatives(signs, a)[word] & positives(signs, b)[word])) != 0) {
            return true;
        }
    }
    return false;
}

static bool joins_sides(const bm_tally *tally, uint32_t a, uint32_t b)
{
    return tally->null.kind == BLOCKMOD_NULL_TWO_MODE &&
           (bm_null_sides(&tally->null, bm_tally_masses(tally, a)) |
            bm_null_sides(&tally->null, bm_tally_masses(tally, b))) == BM_BOTH_SIDES;
}

/* The four cells between the two blocks become one, so those that share no line must agree too. */
static bool merge_is_free(const sign_table *signs, uint32_t a, uint32_t b)
{
    return !lines_clash(signs, a, b) && !cells_clash(signs, a, a, b, b) &&
           !cells_clash(signs, a, b, b, a) && !joins_sides(signs->tally, a, b);
}

uint32_t bm_merge_alike(bm_tally *tally, uint64_t *scratch, uint32_t *merged_into)
{
    const uint32_t blocks = tally->block_count;
    const sign_table signs = {
        tally, bm_bits_width((size_t)blocks * bm_null_directions(&tally->null)), scratch};
    memset(scratch, 0, 2 * signs.width * blocks * sizeof *scratch);
    for (uint32_t a = 0; a < blocks; a++) {
        for (uint32_t b = 0; b < blocks; b++) {
            read_cell(&signs, a, b);
        }
    }
    uint32_t remaining = 0;
    for (uint32_t b = 0; b < blocks; b++) {
        uint32_t a = 0;
        while (a < b && (merged_into[a] != a || !merge_is_free(&signs, a, b))) {
            a++;
        }
        merged_into[b] = a;
        if (a < b) {
            bm_tally_merge(tally, a, b);
            read_merge(&signs, a, b);
        } else {
            remaining++;
        }
    }
    return remaining;
}
