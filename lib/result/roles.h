/* Reading each block's role from a result. */
#ifndef BM_RESULT_ROLES_H
#define BM_RESULT_ROLES_H

#include "result/result.h"

/* Fills result->roles and result->strongest_links, which are zeroed, from the pattern and the
 * matrix of modularity. */
void bm_assign_roles(blockmod_result *result);

#endif
