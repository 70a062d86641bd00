/* Named families of patterns, such as "communities:3". */
#include "pattern/pattern.h"

#include <stdbool.h>
#include <string.h>

/* From block a to block b. */
typedef struct {
    uint32_t a;
    uint32_t b;
    uint32_t block_count;
} block_pair;

typedef bool (*link_rule)(block_pair pair);

static bool same_block(block_pair pair)
{
    return pair.a == pair.b;
}

static bool other_block(block_pair pair)
{
    return pair.a != pair.b;
}

static bool other_side(block_pair pair)
{
    return pair.a % 2 != pair.b % 2;
}

static bool other_side_of_pair(block_pair pair)
{
    return pair.a / 2 == pair.b / 2 && pair.a != pair.b;
}

static bool core_of_pair(block_pair pair)
{
    return pair.a / 2 == pair.b / 2 && (pair.a % 2 == 0 || pair.b % 2 == 0);
}

static bool next_in_cycle(block_pair pair)
{
    return pair.b == (pair.a + 1) % pair.block_count;
}

static bool next_layer(block_pair pair)
{
    return pair.b == pair.a + 1;
}

static bool through_core(block_pair pair)
{
    return next_layer(pair) || (pair.a == 1 && pair.b == 1);
}

/* Block 1 is the core that receives, and block 2 the core that sends. */
static bool by_directed_core(block_pair pair)
{
    return (pair.b == 1 && pair.a < 3) || (pair.a == 2 && pair.b > 0);
}

typedef enum { ANY_COUNT, EVEN_COUNT, DEFAULT_COUNT_ONLY } count_rule;

typedef struct {
    const char *name;
    link_rule links;
    count_rule counts;
    uint32_t default_count; /* 0 if the count must be given */
} pattern_family;

static const pattern_family families[] = {
    {"communities", same_block, ANY_COUNT, 0},
    {"anti-communities", other_block, ANY_COUNT, 0},
    {"multipartite", other_block, ANY_COUNT, 0},
    {"bipartite", other_side, EVEN_COUNT, 2},
    {"bipartite-communities", other_side_of_pair, EVEN_COUNT, 0},
    {"core-periphery", core_of_pair, EVEN_COUNT, 0},
    {"multi-core-periphery", core_of_pair, EVEN_COUNT, 0},
    {"cycle", next_in_cycle, ANY_COUNT, 0},
    {"layers", next_layer, ANY_COUNT, 0},
    {"bow-tie", through_core, DEFAULT_COUNT_ONLY, 3},
    {"directed-core-periphery", by_directed_core, DEFAULT_COUNT_ONLY, 4},
};

static const pattern_family *find_family(const char *name, size_t length)
{
    for (size_t i = 0; i < sizeof families / sizeof families[0]; i++) {
        if (strlen(families[i].name) == length && memcmp(families[i].name, name, length) == 0) {
            return &families[i];
        }
    }
    return NULL;
}

/* Reads ":N" and steps over it. Without one, the count is the family's default. */
static blockmod_status read_count(const pattern_family *family, const char **at, uint32_t *count)
{
    *count = family->default_count;
    if (**at == ':' && strcmp(*at, ":01") != 0) {
        *count = 0;
        for (++*at; **at >= '0' && **at <= '9'; ++*at) {
            *count = *count * 10 + (uint32_t)(**at - '0');
            if (*count > BLOCKMOD_MAX_BLOCKS) {
                return BM_FAIL(BLOCKMOD_ERROR_LIMIT, "the limit on a pattern's size is %u blocks",
                               BLOCKMOD_MAX_BLOCKS);
            }
        }
    }
    if (*count == 0) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "the pattern needs a number of blocks, as in %s:4",
                       family->name);
    }
    if (family->counts == EVEN_COUNT && *count % 2 != 0) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "%s has blocks in pairs, so it needs an even number of blocks, not %u",
                       family->name, *count);
    }
    if (family->counts == DEFAULT_COUNT_ONLY && *count != family->default_count) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "%s has %u blocks, not %u", family->name,
                       family->default_count, *count);
    }
    return BLOCKMOD_OK;
}

static blockmod_status make_member(link_rule links, uint32_t count, double unlinked,
                                   blockmod_pattern **pattern)
{
    BM_TRY(bm_pattern_blank(count, pattern));
    for (uint32_t a = 0; a < count; a++) {
        for (uint32_t b = 0; b < count; b++) {
            (*pattern)->values[(size_t)a * count + b] =
                links((block_pair){a, b, count}) ? 1 : unlinked;
        }
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_pattern_named(const char *text, blockmod_pattern **pattern)
{
    const char *at = text + strcspn(text, ":");
    const pattern_family *family = find_family(text, (size_t)(at - text));
    if (family == NULL) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "unknown pattern \"%.100s\": give rows such as +-/-+, or a family and its "
                       "number of blocks such as communities:3; the families are communities, "
                       "anti-communities, bipartite, multipartite, bipartite-communities and "
                       "core-periphery, and with --directed cycle, layers, bow-tie and "
                       "directed-core-periphery",
                       text);
    }
    uint32_t count = 0;
    BM_TRY(read_count(family, &at, &count));
    if (*at != '\0' && strcmp(at, ":01") != 0) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "only :01 may follow a pattern's number of blocks, not \"%.100s\"", at);
    }
    return make_member(family->links, count, *at == '\0' ? -1 : 0, pattern);
}

blockmod_status bm_pattern_communities(uint32_t block_count, blockmod_pattern **pattern)
{
    return make_member(same_block, block_count, -1, pattern);
}

blockmod_status bm_pattern_identity(uint32_t block_count, blockmod_pattern **pattern)
{
    BM_TRY(bm_pattern_blank(block_count, pattern));
    for (size_t block = 0; block < block_count; block++) {
        (*pattern)->values[block * block_count + block] = 1;
    }
    return BLOCKMOD_OK;
}
