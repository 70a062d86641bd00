/* Reading an edge list from memory, on one thread and on two. */
#include "base/random.h"
#include "bench.h"

#include <math.h>
#include <stdlib.h>

enum { LONGEST_ROW = 40, EDGES_A_NODE = 8, RUNS = 5 };

typedef enum { NUMBERS, WEIGHTS, WORDS } row_kind;

static size_t write_rows(row_kind kind, uint32_t edges, char *text)
{
    bm_random random = bm_random_stream(1, 0);
    const char *prefix = kind == WORDS ? "user_" : "";
    char *end = text;
    for (uint32_t i = 0; i < edges; i++) {
        const uint32_t source = bm_random_below(&random, edges / EDGES_A_NODE);
        const uint32_t target = bm_random_below(&random, edges / EDGES_A_NODE);
        end += snprintf(end, LONGEST_ROW, "%s%u\t%s%u", prefix, source, prefix, target);
        if (kind == WEIGHTS) {
            end += snprintf(end, LONGEST_ROW, "\t0.%u", 1 + bm_random_below(&random, 999));
        }
        *end++ = '\n';
    }
    return (size_t)(end - text);
}

/* The shortest of a few runs, or NaN if one fails. */
static double read_seconds(const char *text, size_t size, uint32_t threads)
{
    blockmod_reader *reader = NULL;
    double best = INFINITY;
    bool failed = blockmod_reader_new(&reader) || blockmod_reader_set_threads(reader, threads);
    for (int run = 0; run < RUNS && !failed; run++) {
        blockmod_graph *graph = NULL;
        failed = blockmod_graph_read_memory(text, size, NULL, reader, &graph) != BLOCKMOD_OK;
        best = fmin(best, blockmod_graph_read_seconds(graph));
        blockmod_graph_free(graph);
    }
    blockmod_reader_free(reader);
    return failed ? (double)NAN : best;
}

void bench_reading(const char *folder)
{
    static const char *const kinds[] = {"numbers", "numbers and a weight", "words"};
    (void)folder;
    puts("| Rows | Edges | Seconds on one thread | Speed-up on two |\n|---|--:|--:|--:|");
    for (uint32_t edges = 1000000; edges <= 10000000; edges *= 10) {
        char *text = malloc((size_t)edges * LONGEST_ROW);
        for (row_kind kind = NUMBERS; kind <= WORDS && text != NULL; kind++) {
            const size_t size = write_rows(kind, edges, text);
            const double alone = read_seconds(text, size, 1);
            printf("| %s | %u | %.2f | %.2f× |\n", kinds[kind], edges, alone,
                   alone / read_seconds(text, size, 2));
        }
        free(text);
    }
}
