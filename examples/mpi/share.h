/* One run of `fit`, shared among the ranks. */
#ifndef MPI_SHARE_H
#define MPI_SHARE_H

#include "job.h"

/* Every rank calls this with the same prepared job. One of them reports the result. */
int share_fit(job *work);

#endif
