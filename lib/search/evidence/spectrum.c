/* Power iteration on the weights less what the model expects, scaled block by block. A node has a
 * value for each end of a link, so with direction these are singular vectors. Taking off a share of
 * the last value but one cancels the walks that only step back (as in Krzakala et al., 2013). That
 * keeps the noise down, and about triples the pace. */
#include "search/evidence/spectrum.h"

#include "base/memory.h"

#include <string.h>

/* Each node divides by its strength plus this share of its block's mean, lest leaves dominate. */
static const double DAMPING = 0.3;

/* Of the backtracking walks. All of them would leave trees and paths with no signal. */
static const double SHARE_CANCELLED = 0.8;

/* The measured cost of a step, in sweeps. */
static const double STEP_WORK = 0.7;

/* A *point* is a node or block with one end of a link: number node * ends + end. */
typedef struct {
    bm_worker *worker;
    const bm_level *level;
    const bm_label *labels;
    size_t blocks;
    uint32_t ends;
    float signs[BM_MAX_CHANNELS];
    float *densities; /* for each channel and cell, Sigma over both masses, or 0 if left out */
    uint8_t *kept;    /* for each end of a link, whether its cell is in */
    float *scales;    /* for each point of a node, 1 / its damped strength */
    float *values;
    float *earlier;
    float *next;
    double *strengths; /* for each point of a block, its nodes' mean */
    double *sums;      /* for each slot of a block, its nodes' values times their masses */
    double *fields;    /* for each slot of a block, what the model expects for each unit of mass */
    double *moments;   /* for each block */
} iteration;

/* A background cell between two blocks would add only noise. */
static float density_to_keep(const bm_inference *inference, uint32_t channel, uint32_t a,
                             uint32_t b)
{
    const bm_tally *tally = &inference->worker.mover.tally;
    const uint32_t layer = channel / tally->null.ends;
    const bool is_target = tally->null.is_directed && channel % 2 == 1;
    const bm_cell cell = bm_cell_at(&inference->model, layer, is_target ? b : a, is_target ? a : b);
    const bool is_kept = a == b || (cell.found > cell.expected &&
                                    bm_cell_gain(&inference->model, layer, cell, false) > 0);
    const double masses = bm_tally_masses(tally, a)[channel] *
                          bm_tally_masses(tally, b)[bm_null_opposite(&tally->null, channel)];
    /* Under the two-mode null model each cell is full for one end, and empty for the other. */
    return is_kept && masses > 0 ? (float)(cell.found * inference->observed->event / masses) : 0;
}

static void keep_links(const iteration *job, uint32_t node)
{
    const bm_level *level = job->level;
    for (uint32_t channel = 0; channel < level->channels; channel++) {
        const size_t slot = bm_level_slot(level, node, channel);
        const float *row =
            job->densities + (channel * job->blocks + job->labels[node]) * job->blocks;
        float strength = 0;
        for (uint64_t at = level->offsets[slot]; at < level->offsets[slot + 1]; at++) {
            job->kept[at] = row[job->labels[level->neighbours[at]]] > 0;
            strength += (float)job->kept[at] * bm_level_weight(level, at);
        }
        job->scales[(size_t)node * job->ends + channel % job->ends] += strength;
        job->strengths[job->labels[node] * job->ends + channel % job->ends] += strength;
    }
}

static void prepare(const iteration *job, const bm_inference *inference)
{
    const uint32_t nodes = job->level->node_count;
    float *density = job->densities;
    for (uint32_t channel = 0; channel < job->level->channels; channel++) {
        for (uint32_t cell = 0; cell < job->blocks * job->blocks; cell++) {
            *density++ = density_to_keep(inference, channel, cell / (uint32_t)job->blocks,
                                         cell % (uint32_t)job->blocks);
        }
    }
    for (uint32_t first = 0; first < nodes && !job->worker->stopped; first += BM_CHUNK) {
        const uint32_t end = bm_chunk_end(first, job->level->node_count);
        for (uint32_t node = first; node < end; node++) {
            keep_links(job, node);
        }
        (void)bm_worker_spend(job->worker, bm_visit_work(job->level, first, end));
    }
    for (size_t point = 0; point < job->blocks * job->ends; point++) {
        job->strengths[point] /= inference->model.blocks[point / job->ends].size;
    }
    for (uint32_t node = 0; node < nodes; node++) {
        const float value = (float)(bm_random_unit(&job->worker->random) - 0.5);
        for (uint32_t end = 0; end < job->ends; end++) {
            const size_t point = (size_t)node * job->ends + end;
            const double strength =
                job->scales[point] + DAMPING * job->strengths[job->labels[node] * job->ends + end];
            job->scales[point] = strength > 0 ? (float)(1 / strength) : 0;
            job->values[point] = value;
        }
    }
}

static void find_fields(const iteration *job)
{
    const bm_level *level = job->level;
    const size_t channels = level->channels;
    memset(job->sums, 0, job->blocks * channels * sizeof *job->sums);
    for (size_t channel = 0; channel < channels; channel++) {
        const float *values = job->values + channel % job->ends;
        for (size_t node = 0; node < level->node_count; node++) {
            job->sums[job->labels[node] * channels + channel] +=
                level->masses[node * channels + channel] * values[node * job->ends];
        }
    }
    for (uint32_t channel = 0; channel < channels; channel++) {
        const double *sums = job->sums + bm_null_opposite(&level->null, channel);
        for (size_t a = 0; a < job->blocks; a++) {
            const float *row = job->densities + (channel * job->blocks + a) * job->blocks;
            double field = 0;
            for (size_t b = 0; b < job->blocks; b++) {
                field += row[b] * sums[b * channels];
            }
            job->fields[a * channels + channel] = field;
        }
    }
}

static float residual_of(const iteration *job, uint32_t node, uint32_t channel)
{
    const bm_level *level = job->level;
    const size_t slot = bm_level_slot(level, node, channel);
    const size_t ends = job->ends;
    const float *values = job->values + (bm_null_opposite(&level->null, channel) & (ends - 1));
    float sum = 0;
    for (uint64_t at = level->offsets[slot]; at < level->offsets[slot + 1]; at++) {
        sum += (float)job->kept[at] * bm_level_weight(level, at) *
               values[level->neighbours[at] * ends];
    }
    const double field = job->fields[(size_t)job->labels[node] * level->channels + channel];
    return job->signs[channel] * (sum - level->masses[slot] * (float)field);
}

/* A walk returns with the variance of the node's links, over its neighbours' damped strength. */
static void advance_node(const iteration *job, uint32_t node, double event)
{
    for (uint32_t end = 0; end < job->ends; end++) {
        const size_t point = (size_t)node * job->ends + end;
        const double mean = job->strengths[job->labels[node] * job->ends + end];
        const double scale = job->scales[point];
        float sum = 0;
        for (uint32_t channel = end; channel < job->level->channels; channel += job->ends) {
            sum += residual_of(job, node, channel);
        }
        const double returning =
            mean > 0 ? event * (1 - DAMPING * mean * scale) / ((1 + DAMPING) * mean) : 0;
        const double value = sum * scale - SHARE_CANCELLED * returning * job->earlier[point];
        job->next[point] = (float)value;
        job->moments[job->labels[node]] += job->level->strengths[node] * value * value;
    }
}

static void take_step(iteration *job, const bm_inference *inference)
{
    const uint32_t nodes = job->level->node_count;
    find_fields(job);
    memset(job->moments, 0, job->blocks * sizeof *job->moments);
    for (uint32_t first = 0; first < nodes && !job->worker->stopped; first += BM_CHUNK) {
        const uint32_t end = bm_chunk_end(first, job->level->node_count);
        for (uint32_t node = first; node < end; node++) {
            advance_node(job, node, inference->observed->event);
        }
        (void)bm_worker_spend(job->worker, STEP_WORK * bm_visit_work(job->level, first, end));
    }
    const double least_moment = 1e-24; /* keeps a block without residuals from overflowing */
    for (size_t a = 0; a < job->blocks; a++) {
        const double mass = inference->model.blocks[a].mass * inference->observed->event;
        job->moments[a] = mass > 0 ? 1 / sqrt(job->moments[a] / mass + least_moment) : 0;
    }
    for (size_t node = 0; node < nodes; node++) {
        const float factor = (float)job->moments[job->labels[node]];
        for (size_t point = node * job->ends; point < (node + 1) * job->ends; point++) {
            job->earlier[point] = factor * job->values[point];
            job->values[point] = factor * job->next[point];
        }
    }
}

/* Between two linked blocks, even and odd steps follow separate vectors. Their sum, or for a
 * negative eigenvalue their difference, is one vector for both blocks. */
static void read_places(const iteration *job, float *places)
{
    const uint32_t nodes = job->level->node_count;
    double *overlaps = job->moments;
    double *earlier_squares = job->sums;
    double *squares = job->fields;
    for (size_t a = 0; a < job->blocks; a++) {
        overlaps[a] = earlier_squares[a] = squares[a] = 0;
    }
    for (size_t point = 0; point < (size_t)nodes * job->ends; point++) {
        const bm_label block = job->labels[point / job->ends];
        overlaps[block] += (double)job->values[point] * job->earlier[point];
        earlier_squares[block] += (double)job->earlier[point] * job->earlier[point];
        squares[block] += (double)job->values[point] * job->values[point];
    }
    for (size_t a = 0; a < job->blocks; a++) {
        const double ratio = earlier_squares[a] > 0 ? sqrt(squares[a] / earlier_squares[a]) : 0;
        overlaps[a] = copysign(ratio, overlaps[a]);
    }
    for (size_t point = 0; point < (size_t)nodes * job->ends; point++) {
        const double share = overlaps[job->labels[point / job->ends]];
        places[point] = job->values[point] + (float)(share * job->earlier[point]);
    }
}

static bool allocate(iteration *job)
{
    const uint64_t points = (uint64_t)job->level->node_count * job->ends;
    const uint64_t slots = (uint64_t)job->blocks * job->level->channels;
    job->densities = bm_alloc(slots * job->blocks, sizeof *job->densities);
    job->kept = bm_alloc(bm_level_links(job->level, 0, job->level->node_count), 1);
    job->scales = bm_alloc_zeroed(4 * points, sizeof *job->scales);
    job->strengths = bm_alloc_zeroed(4 * slots, sizeof *job->strengths);
    if (!(job->densities && job->kept && job->scales && job->strengths)) {
        return false;
    }
    job->values = job->scales + points;
    job->earlier = job->values + points;
    job->next = job->earlier + points;
    job->sums = job->strengths + slots;
    job->fields = job->sums + slots;
    job->moments = job->fields + slots;
    return true;
}

blockmod_status bm_residual_vector(bm_inference *inference, uint32_t steps, bool heeds_signs,
                                   float *places)
{
    const bm_level *level = inference->worker.graph;
    iteration job = {.worker = &inference->worker,
                     .level = level,
                     .labels = inference->worker.labels,
                     .blocks = bm_inference_blocks(inference),
                     .ends = level->null.ends};
    for (uint32_t channel = 0; channel < level->channels; channel++) {
        job.signs[channel] = heeds_signs ? (float)bm_layer_sign(channel / job.ends) : 1;
    }
    const bool allocated = allocate(&job);
    if (allocated) {
        prepare(&job, inference);
        for (uint32_t step = 0; step < steps && !job.worker->stopped; step++) {
            take_step(&job, inference);
        }
        read_places(&job, places);
    }
    free(job.densities);
    free(job.kept);
    free(job.scales);
    free(job.strengths);
    return allocated ? BLOCKMOD_OK : BLOCKMOD_ERROR_MEMORY;
}
