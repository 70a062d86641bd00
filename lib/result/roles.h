/* Reading each block's links and role from a result. */
#ifndef BM_RESULT_ROLES_H
#define BM_RESULT_ROLES_H

#include "result/result.h"

/* Fills result->strongest_links, which is zeroed, from the pattern and the matrix of modularity. */
void bm_measure_links(blockmod_result *result);

/* Whether the link between two blocks, either way, is more than faint for the first of them. */
bool bm_link_matters_to(const blockmod_result *result, uint32_t block, uint32_t partner);

/* Fills result->roles, once the links are measured. Costs O(K^2) steps on sets of blocks, which are
 * at most 64 words long. */
blockmod_status bm_assign_roles(blockmod_result *result);

#endif
