/* KONECT's dynamic networks, whose rows add and remove edges over time. */
#ifndef BM_READ_FORMAT_DYNAMIC_H
#define BM_READ_FORMAT_DYNAMIC_H

#include "read/draft.h"

/* Reads the rest of the draft's table, and adds the edges that stand at the end. */
blockmod_status bm_read_dynamic(bm_draft *draft, uint64_t *row_count);

#endif
