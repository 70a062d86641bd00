/* Cytoscape's simple interaction format: a source, a kind of link, and any number of targets. */
#include "read/format/formats.h"

static blockmod_status read_row(bm_draft *draft, const bm_row *row)
{
    const bm_side target_side = draft->two_mode ? BM_SECOND_SIDE : BM_FIRST_SIDE;
    bm_edge edge = {0};
    if (row->used == 2 || row->fields[0].length == 0) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "a line of SIF holds a node alone, or a source, a kind of link and targets");
    }
    BM_TRY(bm_nodes_add(&draft->nodes, BM_FIRST_SIDE, row->fields[0], &edge.source));
    for (size_t i = 2; i < row->used; i++) {
        if (row->fields[i].length > 0) {
            BM_TRY(bm_nodes_add(&draft->nodes, target_side, row->fields[i], &edge.target));
            BM_TRY(bm_draft_add(draft, &edge));
        }
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_read_sif(bm_draft *draft)
{
    bm_rows *rows = &draft->table.rows;
    const bool tabs = bm_span_has(bm_scan_peek(draft->scanner, BM_LOOK_AHEAD), '\t');
    rows->separator = tabs ? '\t' : BM_BLANKS;
    BM_TRY(bm_rows_next(rows));
    while (rows->row.count > 0) {
        BM_TRY(read_row(draft, &rows->row));
        BM_TRY(bm_rows_next(rows));
    }
    return bm_notes_add(bm_draft_notes(draft), "read as SIF, whose second column is not a node");
}
