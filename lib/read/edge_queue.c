#include "read/edge_queue.h"

/* Where an edge's source (0) or target (1) lies in `ends`. */
static size_t place_of(const bm_edge_queue *queue, size_t edge, size_t end)
{
    return queue->draft->two_mode ? end * BM_QUEUE_EDGES + edge : 2 * edge + end;
}

blockmod_status bm_queue_flush(bm_edge_queue *queue)
{
    bm_draft *draft = queue->draft;
    uint32_t nodes[2 * BM_QUEUE_EDGES];
    BM_TRY(bm_nodes_add_batch(&draft->nodes, BM_FIRST_SIDE, queue->ends,
                              draft->two_mode ? queue->count : 2 * queue->count, nodes));
    if (draft->two_mode) {
        BM_TRY(bm_nodes_add_batch(&draft->nodes, BM_SECOND_SIDE, queue->ends + BM_QUEUE_EDGES,
                                  queue->count, nodes + BM_QUEUE_EDGES));
    }
    for (size_t i = 0; i < queue->count; i++) {
        queue->edges[i].source = nodes[place_of(queue, i, 0)];
        queue->edges[i].target = nodes[place_of(queue, i, 1)];
        BM_TRY(bm_draft_add(draft, &queue->edges[i]));
    }
    queue->count = 0;
    queue->text_size = 0;
    return BLOCKMOD_OK;
}

static bm_span keep(bm_edge_queue *queue, bm_span name)
{
    char *copy = memcpy(queue->text + queue->text_size, name.text, name.length);
    queue->text_size += name.length;
    return (bm_span){copy, name.length};
}

blockmod_status bm_queue_edge(bm_edge_queue *queue, bm_span source, bm_span target,
                              const bm_edge *edge)
{
    /* Names that do not fit are used at once, while they last and their line is known. */
    const bool fits = source.length + target.length <= BM_QUEUE_BYTES - queue->text_size;
    queue->ends[place_of(queue, queue->count, 0)] = bm_id_of(fits ? keep(queue, source) : source);
    queue->ends[place_of(queue, queue->count, 1)] = bm_id_of(fits ? keep(queue, target) : target);
    queue->edges[queue->count++] = *edge;
    return fits && queue->count < BM_QUEUE_EDGES ? BLOCKMOD_OK : bm_queue_flush(queue);
}
