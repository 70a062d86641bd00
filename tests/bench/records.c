/* The search for communities: against the highest known modularities, and against Leiden. */
#include "bench.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { EFFORTS = BLOCKMOD_EFFORT_THOROUGH + 1 };

/* A row of records.tsv. `options` are the command's. */
typedef struct {
    char file[256];
    char options[256];
    double q;
} record;

static bool read_record(FILE *table, record *row)
{
    char line[1024];
    while (fgets(line, sizeof line, table) != NULL) {
        char *options = strchr(line, '\t');
        char *value = options != NULL ? strchr(options + 1, '\t') : NULL;
        row->q = value != NULL ? strtod(value + 1, NULL) : 0;
        if (row->q > 0) {
            (void)snprintf(row->file, sizeof row->file, "%.*s", (int)(options - line), line);
            (void)snprintf(row->options, sizeof row->options, "%.*s", (int)(value - options - 1),
                           options + 1);
            return true;
        }
    }
    return false;
}

/* What follows these words among the options, or NULL if they are absent. */
static const char *after(const record *row, const char *words)
{
    const char *found = strstr(row->options, words);
    return found != NULL ? found + strlen(words) : NULL;
}

static blockmod_graph *read_network(const char *folder, const record *row)
{
    char path[4096];
    blockmod_reader *reader = NULL;
    blockmod_graph *graph = NULL;
    (void)snprintf(path, sizeof path, "%s/%s", folder, row->file);
    must(blockmod_reader_new(&reader));
    must(blockmod_reader_set_flags(
        reader, (after(row, "--directed") ? BLOCKMOD_READ_DIRECTED : 0U) |
                    (after(row, "--negative keep") ? BLOCKMOD_READ_NEGATIVE_KEEP : 0U) |
                    (after(row, "--unweighted") ? BLOCKMOD_READ_UNWEIGHTED : 0U)));
    must(blockmod_graph_read(path, reader, &graph));
    blockmod_reader_free(reader);
    return graph;
}

/* A record's Q is the sum of Q_aa / W also where it has a count, which is then only a cap. */
static double share_of_record(const blockmod_graph *graph, const record *row,
                              blockmod_effort effort)
{
    const char *gamma = after(row, "--gamma ");
    const char *count = after(row, "--pattern communities:");
    blockmod_optimiser *optimiser =
        optimiser_for((settings){.effort = effort, .finds_communities = true});
    for (blockmod_null null = 0; blockmod_null_name(null) != NULL; null++) {
        if (after(row, blockmod_null_name(null))) {
            must(blockmod_optimiser_set_null(optimiser, null));
        }
    }
    must(blockmod_optimiser_set_gamma(optimiser, gamma != NULL ? strtod(gamma, NULL) : 1));
    if (count != NULL) {
        must(blockmod_optimiser_set_block_cap(optimiser, (uint32_t)strtoul(count, NULL, 10)));
    }
    blockmod_result *result = NULL;
    must(blockmod_optimiser_run(optimiser, graph, &result));
    const double q = blockmod_result_q(result);
    blockmod_result_free(result);
    blockmod_optimiser_free(optimiser);
    return q / row->q;
}

void bench_records(const char *folder)
{
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/records.tsv", folder != NULL ? folder : ".");
    FILE *table = fopen(path, "r");
    if (table == NULL) {
        printf("This section needs a data folder that holds records.tsv.\n");
        return;
    }
    printf("| Network | Options | Record | `fast` | `normal` | `thorough` |\n"
           "|---|---|--:|--:|--:|--:|\n");
    double lowest[EFFORTS] = {INFINITY, INFINITY, INFINITY};
    for (record row; read_record(table, &row);) {
        blockmod_graph *graph = read_network(folder, &row);
        printf("| %s | %s | %.6f |", row.file, row.options, row.q);
        for (blockmod_effort effort = 0; effort < EFFORTS; effort++) {
            const double share = share_of_record(graph, &row, effort);
            lowest[effort] = fmin(lowest[effort], share);
            printf(" %.5f |", share);
        }
        printf("\n");
        blockmod_graph_free(graph);
    }
    printf("| Lowest | | | %.5f | %.5f | %.5f |\n", lowest[0], lowest[1], lowest[2]);
    (void)fclose(table);
}

static outcome median_fit(const blockmod_graph *graph, blockmod_effort effort)
{
    double q[3];
    double seconds[3];
    for (size_t run = 0; run < COUNT_OF(q); run++) {
        const outcome found =
            fit(graph, (settings){.effort = effort, .finds_communities = true, .extra_seed = run},
                NULL);
        q[run] = found.q;
        seconds[run] = found.seconds;
    }
    return (outcome){.q = median_of_three(q), .seconds = median_of_three(seconds)};
}

static void race_leiden(const network *net, void *state)
{
    (void)state;
    if (blockmod_graph_edge_count(net->graph) < LARGE_NETWORK) {
        return;
    }
    const outcome leiden = run_leiden(net->graph);
    const outcome fast = median_fit(net->graph, BLOCKMOD_EFFORT_FAST);
    const outcome normal = median_fit(net->graph, BLOCKMOD_EFFORT_NORMAL);
    printf("| %s | %.4f | %.4f | %.2f | %.4f | %.1f |\n", net->name, leiden.q, fast.q,
           fast.seconds / leiden.seconds, normal.q, normal.seconds / leiden.seconds);
}

void bench_communities(const char *folder)
{
    printf(
        "| Network | Leiden's Q | `fast`: Q | time / Leiden's | `normal`: Q | time / Leiden's |\n"
        "|---|--:|--:|--:|--:|--:|\n");
    for_each_network(folder, race_leiden, NULL);
}
