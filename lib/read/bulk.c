/* The text is read in rounds of pieces. Nodes and edges must enter the draft in the file's order,
 * so one thread adds a round's new nodes, and one the edges of the round before, while the others
 * split the next. Then all look that round's names up, while nothing is added. */
#include "read/bulk.h"

#include "base/parallel.h"

typedef struct {
    const bm_layout *layout;
    bm_round *starting;
    bm_round *naming;
    bm_round *linking;
    bm_span text;
    size_t following; /* pieces in the round after those */
    bm_team *team;    /* started once a round is long enough to share */
} pipeline;

/* The last piece's lines may run on for another piece's length. */
static bm_span look_ahead(const pipeline *work, size_t pieces)
{
    return bm_scan_peek(work->layout->draft->scanner,
                        pieces > 0 ? (pieces + 1) * BM_PIECE_SIZE : 0);
}

static blockmod_status add_and_split(void *context, uint32_t job, uint32_t worker)
{
    const pipeline *work = context;
    (void)worker;
    for (size_t i = 0; job == 0 && i < work->naming->count; i++) {
        BM_TRY(bm_piece_add_nodes(work->naming->pieces[i], work->layout->draft));
    }
    for (size_t i = 0; job == 1 && i < work->linking->count; i++) {
        BM_TRY(bm_piece_add_edges(work->linking->pieces[i], work->layout->draft));
    }
    return job < 2 ? BLOCKMOD_OK
                   : bm_piece_split(work->starting->pieces[job - 2], work->layout, work->text,
                                    job - 2, &work->starting->extents[job - 2]);
}

static blockmod_status read_and_find(void *context, uint32_t job, uint32_t worker)
{
    pipeline *work = context;
    (void)worker;
    if (job == 0) {
        work->text = look_ahead(work, work->following);
    } else {
        bm_piece_find_nodes(work->starting->pieces[job - 1], work->layout->draft);
    }
    return BLOCKMOD_OK;
}

/* A step has `shared_jobs`, and then one for each piece that is starting. */
static blockmod_status run_step(pipeline *work, bm_job step, uint32_t shared_jobs)
{
    const uint32_t pieces = (uint32_t)work->starting->count;
    bm_watch unwatched;
    bm_watch_start(&unwatched, NULL, NULL, 0);
    return bm_run_jobs_on(work->team, shared_jobs + pieces, step, work, &unwatched);
}

/* Takes the split rows from the scanner, and drops the pieces after any that stopped early. Rounds
 * double from one piece, so that little is wasted where many rows are not ordinary. */
static void take_rows(pipeline *work, uint64_t *rows)
{
    bm_round *round = work->starting;
    size_t count = 0;
    bool whole = true;
    for (; whole && count < round->count; count++) {
        const bm_extent *extent = &round->extents[count];
        bm_scan_skip_lines(work->layout->draft->scanner, extent->bytes, extent->rows);
        *rows += extent->rows;
        whole = extent->whole;
    }
    round->count = count;
    work->following = !whole ? 0 : 2 * count < BM_ROUND_PIECES ? 2 * count : BM_ROUND_PIECES;
}

static blockmod_status start_round(pipeline *work)
{
    bm_round *round = work->linking;
    work->linking = work->naming;
    work->naming = work->starting;
    work->starting = round;
    round->count = work->following;
    if (round->count > 1 && work->team == NULL) {
        const uint32_t threads = bm_reader_threads(work->layout->draft->options);
        work->team = bm_team_start(threads < BM_ROUND_PIECES ? threads : BM_ROUND_PIECES);
    }
    for (size_t i = 0; i < round->count; i++) {
        BM_TRY(round->pieces[i] == NULL ? bm_piece_new(&round->pieces[i]) : BLOCKMOD_OK);
    }
    return BLOCKMOD_OK;
}

static blockmod_status run_rounds(pipeline *work, uint64_t *rows)
{
    do {
        BM_TRY(start_round(work));
        BM_TRY(run_step(work, add_and_split, 2));
        take_rows(work, rows);
        BM_TRY(run_step(work, read_and_find, 1));
    } while (work->starting->count + work->naming->count > 0);
    return BLOCKMOD_OK;
}

blockmod_status bm_bulk_read(bm_bulk *bulk, uint64_t *rows)
{
    pipeline work = {&bulk->layout, &bulk->rounds[0], &bulk->rounds[1], &bulk->rounds[2],
                     .following = 1};
    bulk->layout.marks = bulk->layout.draft->decimals;
    work.starting->count = 0;
    work.naming->count = 0;
    work.text = look_ahead(&work, work.following);
    const blockmod_status status = run_rounds(&work, rows);
    bm_team_end(work.team);
    return status;
}

void bm_bulk_clear(bm_bulk *bulk)
{
    for (size_t round = 0; round < BM_ROUNDS; round++) {
        for (size_t i = 0; i < BM_ROUND_PIECES; i++) {
            bm_piece_free(bulk->rounds[round].pieces[i]);
        }
    }
}
