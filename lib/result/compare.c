/* The adjusted Rand index and normalised mutual information of two labellings. */
#include "base/error.h"
#include "base/memory.h"
#include "base/sort.h"

#include <blockmod/labels.h>

#include <math.h>
#include <stdbool.h>

/* What both measures need to know of a partition. */
typedef struct {
    uint64_t pairs; /* of nodes in one class */
    double entropy;
} partition_summary;

/* Summarises the partition of nodes by their two labels. `keys` is scratch. */
static partition_summary summarise(uint32_t node_count, const uint32_t *first,
                                   const uint32_t *second, uint64_t *keys)
{
    for (uint32_t node = 0; node < node_count; node++) {
        keys[node] = (uint64_t)first[node] << 32U | second[node];
    }
    bm_sort_keys(keys, node_count);
    partition_summary summary = {0};
    for (uint32_t begin = 0, end = 0; begin < node_count; begin = end) {
        while (end < node_count && keys[end] == keys[begin]) {
            end++;
        }
        const uint64_t size = end - begin;
        const double share = (double)size / node_count;
        summary.pairs += size * (size - 1) / 2;
        summary.entropy -= share * log(share);
    }
    return summary;
}

/* In terms of the pairs that both, one or neither labelling joins, nothing large cancels. */
static double adjusted_rand(uint32_t node_count, uint64_t first, uint64_t second, uint64_t both)
{
    const uint64_t all = (uint64_t)node_count * (node_count - 1) / 2;
    const double agreeing = (double)both * (double)(all + both - first - second);
    const double differing = (double)(first - both) * (double)(second - both);
    return 2 * (agreeing - differing) /
           ((double)first * (double)(all - second) + (double)second * (double)(all - first));
}

static double normalised_information(double first, double second, double joint)
{
    return fmax(0, 2 * (first + second - joint) / (first + second));
}

static blockmod_status check_labelled(uint32_t node_count, const uint32_t *labels,
                                      const char *which)
{
    for (uint32_t node = 0; node < node_count; node++) {
        if (labels[node] == BLOCKMOD_NONE) {
            return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT, "node %u has no label in the %s labelling",
                           node, which);
        }
    }
    return BLOCKMOD_OK;
}

blockmod_status blockmod_labels_compare(uint32_t node_count, const uint32_t *first,
                                        const uint32_t *second, double *ari, double *nmi)
{
    BM_REQUIRE(first);
    BM_REQUIRE(second);
    if (node_count == 0) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT, "there are no labels to compare");
    }
    BM_TRY(check_labelled(node_count, first, "first"));
    BM_TRY(check_labelled(node_count, second, "second"));
    uint64_t *keys = bm_alloc(node_count, sizeof *keys);
    if (keys == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    const partition_summary one = summarise(node_count, first, first, keys);
    const partition_summary two = summarise(node_count, second, second, keys);
    const partition_summary both = summarise(node_count, first, second, keys);
    free(keys);

    /* This also covers every case in which a denominator is 0. */
    const bool same = one.pairs == both.pairs && two.pairs == both.pairs;
    if (ari != NULL) {
        *ari = same ? 1 : adjusted_rand(node_count, one.pairs, two.pairs, both.pairs);
    }
    if (nmi != NULL) {
        *nmi = same ? 1 : normalised_information(one.entropy, two.entropy, both.entropy);
    }
    return BLOCKMOD_OK;
}
