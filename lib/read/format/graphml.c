/* GraphML, as igraph, NetworkX, Gephi, Cytoscape and yEd write it. */
#include "base/memory.h"
#include "read/format/declared.h"
#include "read/format/formats.h"
#include "read/text/xml.h"

/* What may name a node, from worst to best. */
typedef enum { UNNAMED, DRAWN_LABEL, LABEL, NAME } name_rank;

typedef struct {
    bm_draft *draft;
    bm_xml xml;
    bm_declared declared;
    bm_names *key_ids;
    bm_names *key_names;
    uint32_t *name_of_key; /* in `key_names` */
    size_t key_capacity;
    bm_edge default_edge;
    bm_buffer key; /* the name of the key being read */
    bm_buffer text;
    bool nested;
} graphml;

static blockmod_status read_graph(graphml *file);

static bool element_is(const graphml *file, const char *name)
{
    return bm_span_is(bm_xml_name(&file->xml), name);
}

static blockmod_status next_child(graphml *file, bool *found)
{
    return bm_xml_next_child(&file->xml, NULL, found);
}

/* Leaves the open element with its own text, and not its children's, in `text`. */
static blockmod_status read_text(graphml *file, bm_span *text)
{
    file->text.length = 0;
    for (bool found = true; found;) {
        BM_TRY(bm_xml_next_child(&file->xml, &file->text, &found));
        BM_TRY(found ? bm_xml_skip(&file->xml) : BLOCKMOD_OK);
    }
    *text = bm_trim(bm_buffer_span(&file->text));
    return BLOCKMOD_OK;
}

/* Records the key's name, which stays in `key`. One without a name goes by its id. */
static blockmod_status name_key(graphml *file)
{
    bm_span text;
    uint32_t key = 0;
    BM_TRY(bm_xml_attribute(&file->xml, "attr.name", &text));
    BM_TRY(bm_buffer_set(&file->key, text));
    BM_TRY(bm_xml_attribute(&file->xml, "id", &text));
    BM_TRY(file->key.length == 0 ? bm_buffer_set(&file->key, text) : BLOCKMOD_OK);
    BM_TRY(bm_names_add(file->key_ids, text.text, text.length, &key));
    uint32_t *names = bm_reserve(file->name_of_key, &file->key_capacity, key + 1, sizeof *names);
    if (names == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    file->name_of_key = names;
    return bm_names_add(file->key_names, file->key.text, file->key.length, &names[key]);
}

/* Leaves an element that holds the value of the edge attribute named in `key`. */
static blockmod_status read_edge_value(graphml *file, bm_edge *edge)
{
    bm_span text;
    BM_TRY(read_text(file, &text));
    return text.length > 0 ? bm_draft_attribute(file->draft, edge, bm_buffer_span(&file->key), text)
                           : BLOCKMOD_OK;
}

static blockmod_status read_key(graphml *file)
{
    bm_span domain;
    bool found = false;
    BM_TRY(name_key(file));
    BM_TRY(bm_xml_attribute(&file->xml, "for", &domain));
    const bool for_edges = domain.length == 0 || bm_span_among(domain, "edge all");
    BM_TRY(next_child(file, &found));
    while (found) {
        BM_TRY(for_edges && element_is(file, "default") ? read_edge_value(file, &file->default_edge)
                                                        : bm_xml_skip(&file->xml));
        BM_TRY(next_child(file, &found));
    }
    return BLOCKMOD_OK;
}

/* Puts the name of the open <data> element's key in `key`. */
static blockmod_status look_up_key(graphml *file)
{
    bm_span id;
    BM_TRY(bm_xml_attribute(&file->xml, "key", &id));
    const uint32_t key = bm_names_find(file->key_ids, id.text, id.length);
    return bm_buffer_set(&file->key,
                         key == BLOCKMOD_NONE
                             ? id
                             : bm_span_of(bm_names_get(file->key_names, file->name_of_key[key])));
}

static blockmod_status offer_name(graphml *file, uint32_t node, name_rank rank, name_rank *best)
{
    bm_span text;
    BM_TRY(read_text(file, &text));
    if (text.length == 0 || rank <= *best) {
        return BLOCKMOD_OK;
    }
    *best = rank;
    return bm_nodes_label(&file->draft->nodes, BM_FIRST_SIDE, node, text);
}

static blockmod_status read_node_data(graphml *file, uint32_t node, name_rank *best)
{
    BM_TRY(look_up_key(file));
    const bm_span key = bm_buffer_span(&file->key);
    if (bm_span_among(key, "name label")) {
        return offer_name(file, node, bm_span_is(key, "name") ? NAME : LABEL, best);
    }
    /* yEd keeps the label deep in the node's drawing. */
    for (const uint32_t depth = file->xml.depth; file->xml.depth >= depth;) {
        bool found = false;
        BM_TRY(next_child(file, &found));
        if (found && (element_is(file, "NodeLabel") || element_is(file, "Label.Text"))) {
            BM_TRY(offer_name(file, node, DRAWN_LABEL, best));
        }
    }
    return BLOCKMOD_OK;
}

/* Leaves a child of a node or edge that is not <data>. */
static blockmod_status read_other_child(graphml *file)
{
    if (!element_is(file, "graph")) {
        return bm_xml_skip(&file->xml);
    }
    file->nested = true;
    return read_graph(file);
}

static blockmod_status read_node(graphml *file)
{
    bm_span id;
    uint32_t node = 0;
    name_rank best = UNNAMED;
    bool found = false;
    BM_TRY(bm_xml_attribute(&file->xml, "id", &id));
    BM_TRY(bm_declare_node(file->draft, &file->declared, id, &node));
    BM_TRY(next_child(file, &found));
    while (found) {
        BM_TRY(element_is(file, "data") ? read_node_data(file, node, &best)
                                        : read_other_child(file));
        BM_TRY(next_child(file, &found));
    }
    return BLOCKMOD_OK;
}

static blockmod_status read_edge_tag(graphml *file, bool directed, bm_edge *edge)
{
    bm_span text;
    BM_TRY(bm_xml_attribute(&file->xml, "source", &text));
    BM_TRY(bm_mention_node(file->draft, &file->declared, text, &edge->source));
    BM_TRY(bm_xml_attribute(&file->xml, "target", &text));
    BM_TRY(bm_mention_node(file->draft, &file->declared, text, &edge->target));
    BM_TRY(bm_xml_attribute(&file->xml, "directed", &text));
    file->draft->directed |= text.length > 0 ? bm_span_among(text, "true 1") : directed;
    /* Not in the schema, but some tools put the weight here. */
    BM_TRY(bm_xml_attribute(&file->xml, "weight", &text));
    return text.length > 0 ? bm_draft_attribute(file->draft, edge, bm_span_of("weight"), text)
                           : BLOCKMOD_OK;
}

static blockmod_status read_edge(graphml *file, bool directed)
{
    bm_edge edge = file->default_edge;
    bool found = false;
    BM_TRY(read_edge_tag(file, directed, &edge));
    BM_TRY(next_child(file, &found));
    while (found) {
        if (element_is(file, "data")) {
            BM_TRY(look_up_key(file));
            BM_TRY(read_edge_value(file, &edge));
        } else {
            BM_TRY(read_other_child(file));
        }
        BM_TRY(next_child(file, &found));
    }
    return bm_draft_add(file->draft, &edge);
}

static blockmod_status read_graph_child(graphml *file, bool directed)
{
    if (element_is(file, "node")) {
        return read_node(file);
    }
    if (element_is(file, "edge")) {
        return read_edge(file, directed);
    }
    if (element_is(file, "hyperedge")) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "hyperedges cannot be read");
    }
    if (element_is(file, "locator")) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "a <locator> points to another file, which is never opened");
    }
    /* Gephi has written its keys here. */
    return element_is(file, "key") ? read_key(file) : bm_xml_skip(&file->xml);
}

static blockmod_status read_graph(graphml *file)
{
    bm_span edge_default;
    bool found = false;
    BM_TRY(bm_xml_attribute(&file->xml, "edgedefault", &edge_default));
    const bool directed = bm_span_is(edge_default, "directed");
    BM_TRY(next_child(file, &found));
    while (found) {
        BM_TRY(read_graph_child(file, directed));
        BM_TRY(next_child(file, &found));
    }
    return BLOCKMOD_OK;
}

static blockmod_status enter_root(graphml *file)
{
    bool found = false;
    BM_TRY(bm_names_new(&file->key_ids));
    BM_TRY(bm_names_new(&file->key_names));
    BM_TRY(next_child(file, &found));
    if (!found) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "there is no <graphml> element: is the file truncated?");
    }
    const bm_span root = bm_xml_name(&file->xml);
    if (!element_is(file, "graphml")) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "the file is <%.*s>, not GraphML: export it as GraphML or CSV",
                       BM_SHOW(root));
    }
    return BLOCKMOD_OK;
}

static blockmod_status read_document(graphml *file)
{
    bm_notes *notes = bm_draft_notes(file->draft);
    uint64_t graphs = 0;
    bool found = false;
    BM_TRY(enter_root(file));
    BM_TRY(next_child(file, &found));
    while (found) {
        if (element_is(file, "graph") && graphs++ == 0) {
            BM_TRY(read_graph(file));
        } else {
            BM_TRY(element_is(file, "key") ? read_key(file) : bm_xml_skip(&file->xml));
        }
        BM_TRY(next_child(file, &found));
    }
    BM_TRY(next_child(file, &found));
    if (found || graphs == 0) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "%s",
                       found ? "an element follows </graphml>" : "there is no <graph> element");
    }
    BM_TRY(graphs > 1 ? bm_notes_add(notes, "only the first graph was read") : BLOCKMOD_OK);
    BM_TRY(file->nested ? bm_notes_add(notes, "nested graphs were read as one") : BLOCKMOD_OK);
    return bm_check_declared(file->draft, &file->declared);
}

blockmod_status bm_read_graphml(bm_draft *draft)
{
    graphml file = {.draft = draft, .xml = {.scanner = draft->scanner}};
    const blockmod_status status = read_document(&file);
    bm_xml_clear(&file.xml);
    free(file.declared.lines);
    bm_names_free(file.key_ids);
    bm_names_free(file.key_names);
    free(file.name_of_key);
    bm_buffer_clear(&file.key);
    bm_buffer_clear(&file.text);
    return status;
}
