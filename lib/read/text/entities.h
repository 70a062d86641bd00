/* Character references such as &#233; and &amp;, in XML, GML and Pajek. */
#ifndef BM_READ_TEXT_ENTITIES_H
#define BM_READ_TEXT_ENTITIES_H

#include "read/text/span.h"

/* What becomes of an ampersand that opens no known reference. Entities that a document defines
 * for itself are unknown, so none is ever fetched or expanded. */
typedef enum { BM_KEEP_UNKNOWN, BM_REFUSE_UNKNOWN } bm_unknown_entities;

blockmod_status bm_append_unescaped(bm_buffer *buffer, bm_span text, bm_unknown_entities unknown);

#endif
