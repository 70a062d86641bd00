/* As much of XML as GraphML and GEXF need. It checks that tags match, and ignores any DTD. */
#ifndef BM_READ_TEXT_XML_H
#define BM_READ_TEXT_XML_H

#include "read/text/scanner.h"

/* Zero but for `scanner` to begin with. */
typedef struct {
    bm_scanner *scanner;
    uint32_t depth;
    bm_buffer path;       /* the names of the open elements, each after a NUL */
    bm_buffer attributes; /* of the latest element: names and raw values, each ended by a NUL */
    bool empty;           /* the latest element closed itself, as in <edge/> */
    bm_buffer value;      /* the latest attribute or text given out */
} bm_xml;

/* Enters the open element's next child, or the root. If there is none, it leaves the element and
 * sets `*found` to false. Text on the way is appended to `text`, unless that is NULL. */
blockmod_status bm_xml_next_child(bm_xml *xml, bm_buffer *text, bool *found);

/* Enters the root, which must be named as the format is, in any case. */
blockmod_status bm_xml_enter_root(bm_xml *xml, const char *format);

/* Once the root has been left, refuses any further element. */
blockmod_status bm_xml_require_end(bm_xml *xml);

/* Leaves the open element, and gives its own text, trimmed. It lasts as an attribute does. */
blockmod_status bm_xml_text(bm_xml *xml, bm_span *text);

/* Leaves the open element, over whatever it still holds. */
blockmod_status bm_xml_skip(bm_xml *xml);

/* Compares the open element's name, without a namespace prefix and in any case. */
bool bm_xml_is(const bm_xml *xml, const char *name);

/* Gives an attribute of the element just entered, or empty text. It may carry the element's prefix.
 * It lasts until the next attribute or text is asked for. */
blockmod_status bm_xml_attribute(bm_xml *xml, const char *name, bm_span *value);

void bm_xml_clear(bm_xml *xml);

#endif
