#include "read/format/keys.h"

#include "base/memory.h"

blockmod_status bm_keys_declare(bm_keys *keys, bm_xml *xml, const char *naming)
{
    bm_span text;
    uint32_t key = 0;
    if (keys->ids == NULL) {
        BM_TRY(bm_names_new(&keys->ids));
        BM_TRY(bm_names_new(&keys->names));
    }
    BM_TRY(bm_xml_attribute(xml, naming, &text));
    BM_TRY(bm_buffer_set(&keys->name, text));
    BM_TRY(bm_xml_attribute(xml, "id", &text));
    BM_TRY(keys->name.length == 0 ? bm_buffer_set(&keys->name, text) : BLOCKMOD_OK);
    BM_TRY(bm_names_add(keys->ids, text.text, text.length, &key));
    uint32_t *names = bm_reserve(keys->name_of_id, &keys->capacity, key + 1, sizeof *names);
    if (names == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    keys->name_of_id = names;
    return bm_names_add(keys->names, keys->name.text, keys->name.length, &names[key]);
}

blockmod_status bm_keys_look_up(bm_keys *keys, bm_span id)
{
    const uint32_t key =
        keys->ids != NULL ? bm_names_find(keys->ids, id.text, id.length) : BLOCKMOD_NONE;
    if (key == BLOCKMOD_NONE) {
        return bm_buffer_set(&keys->name, id);
    }
    return bm_buffer_set(&keys->name, bm_span_of(bm_names_get(keys->names, keys->name_of_id[key])));
}

void bm_keys_clear(bm_keys *keys)
{
    bm_names_free(keys->ids);
    bm_names_free(keys->names);
    free(keys->name_of_id);
    bm_buffer_clear(&keys->name);
}
