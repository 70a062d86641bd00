/* As much of XML as GraphML needs. It checks that tags match, and ignores any DTD. */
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
    bm_buffer value;
} bm_xml;

/* Enters the open element's next child, or the root. If there is none, it leaves the element and
 * sets `*found` to false. Text on the way is appended to `text`, unless that is NULL. */
blockmod_status bm_xml_next_child(bm_xml *xml, bm_buffer *text, bool *found);

/* Leaves the open element, over whatever it still holds. */
blockmod_status bm_xml_skip(bm_xml *xml);

/* The open element's name, without a namespace prefix. */
bm_span bm_xml_name(const bm_xml *xml);

/* Gives an attribute of the element just entered, or empty text. It lasts until the next call. */
blockmod_status bm_xml_attribute(bm_xml *xml, const char *name, bm_span *value);

void bm_xml_clear(bm_xml *xml);

#endif
