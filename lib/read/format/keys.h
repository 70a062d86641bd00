/* The attributes that GraphML and GEXF declare by id and name, and then call by id. */
#ifndef BM_READ_FORMAT_KEYS_H
#define BM_READ_FORMAT_KEYS_H

#include "graph/names.h"
#include "read/text/xml.h"

/* All zero to begin with. */
typedef struct {
    bm_names *ids;
    bm_names *names;
    uint32_t *name_of_id; /* in `names` */
    size_t capacity;
    bm_buffer name; /* of the key last declared or looked up */
} bm_keys;

/* Declares the element just entered, whose attribute `naming` holds its name. A key without a name
 * goes by its id. */
blockmod_status bm_keys_declare(bm_keys *keys, bm_xml *xml, const char *naming);

/* An id that was never declared is its own name. */
blockmod_status bm_keys_look_up(bm_keys *keys, bm_span id);

static inline bm_span bm_key_name(const bm_keys *keys)
{
    return bm_buffer_span(&keys->name);
}

void bm_keys_clear(bm_keys *keys);

#endif
