/* The CPU time that Linux's control groups, of version 1 or 2, grant to this process. */
#ifndef BM_BASE_SYSTEM_QUOTA_H
#define BM_BASE_SYSTEM_QUOTA_H

#include <stdint.h>

/* Lowers `cores` to the tightest quota, rounded up, of the process's group and those above it.
 * `root` is the folder that holds /proc and /sys: "" but in tests. What is unreadable, as on other
 * systems, sets no limit. */
uint32_t bm_cores_within_quota(const char *root, uint32_t cores);

#endif
