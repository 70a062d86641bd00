/* Gephi's GEXF. */
#include "cases.h"

#define GEXF(options, body) "<gexf><graph " options ">" body "</graph></gexf>"
#define PAIR "<nodes><node id='a'/><node id='b'/></nodes>"
#define EDGE(options, body) "<edges><edge source='a' target='b' " options ">" body "</edge></edges>"
#define VALUE(key, value) "<attvalue for='" key "' value='" value "'/>"
#define COST "<attributes class='edge'><attribute id='0' title='cost'/></attributes>"

static void nodes_and_weights(void **state)
{
    (void)state;
    static const read_case cases[] = {
        CASE("<?xml version='1.0'?><!-- x --><gexf xmlns='y'><meta><creator>Gephi</creator></meta>"
             "<graph><nodes count='3'><node id='0' label='A &amp; B'><viz:size value='2'/></node>"
             "<node id='1' label=''/><node id='2'/></nodes><edges><edge source='0' target='1' "
             "weight='2.5'/><edge source='1' target='2'/></edges></graph></gexf>",
             "A & B,1,2 | A & B-1:2.5 1-2", .note = ""),
        CASE("<g:gexf><g:graph><g:nodes><g:node id='a'/></g:nodes></g:graph></g:gexf>", "a |"),
        CASE(GEXF("", COST PAIR EDGE("", "<attvalues>" VALUE("0", "4") "</attvalues>")),
             "a,b | a-b", .note = "--weight \"cost\""),
        CASE(GEXF("", COST PAIR EDGE("weight='2'", "<attvalues>" VALUE("0", "4") "</attvalues>")),
             "a,b | a-b:4", .weight = "cost"),
        CASE(GEXF("", "<attributes class='edge'><attribute id='0' title='Weight'><default>3"
                      "</default></attribute></attributes><attributes class='node'><attribute "
                      "id='0' title='age'/></attributes>" PAIR EDGE("", "")),
             "a,b | a-b:3"),
        CASE(GEXF("mode='dynamic'",
                  PAIR EDGE("weight='9'", "<attvalues>" VALUE("weight", "2")
                                              VALUE("weight", "3") "</attvalues>")),
             "a,b | a-b:5", .note = "added up"),
        CASE(GEXF("mode='dynamic'", PAIR EDGE("", "<spells><spell start='1'/></spells>")),
             "a,b | a-b", .note = "dynamic"),
        CASE(GEXF("", "<nodes><node id='p'>" PAIR EDGE("", "") "</node></nodes>"), "p,a,b | a-b",
             .note = "nested"),
        CASE("<gexf><graph>" PAIR "</graph><graph/></gexf>", "a,b |", .note = "first graph"),
        CASE(GEXF("", "<nodes><node id='a'/></nodes>\n" EDGE("", "")), "!line 2: an edge names"),
        CASE(GEXF("", PAIR PAIR), "!two nodes have the id"),
        CASE(GEXF("", PAIR EDGE("weight='-1'", "")), "!--negative"),
        CASE("<gexf/>", "!no <graph>", .name = "a.gexf"),
        CASE("<graphml/>", "!<graphml>, not GEXF", .format = "gexf"),
    };
    CHECK_CASES(cases);
}

static void direction_and_sides(void **state)
{
    (void)state;
    enum { DIRECTED = BLOCKMOD_READ_DIRECTED };
#define ARCS "defaultedgetype='directed'"
    static const read_case cases[] = {
        CASE(GEXF(ARCS, PAIR EDGE("", "")), "a,b | a-b", .note = "--directed"),
        CASE(GEXF(ARCS, PAIR EDGE("", "")), "a,b | a>b", .flags = DIRECTED, .note = ""),
        CASE(GEXF(ARCS, PAIR EDGE("type='mutual'", "")), "a,b | a>b b>a", .flags = DIRECTED),
        CASE(GEXF("", PAIR EDGE("", "")), "a,b | a>b b>a", .flags = DIRECTED),
        CASE(GEXF("", PAIR EDGE("type='directed'", "")), "a,b | a>b", .flags = DIRECTED),
        CASE(GEXF("", "<attributes class='node'><attribute id='0' title='bipartite'><default>1"
                      "</default></attribute></attributes><nodes><node id='a'/><node id='b'>"
                      "<attvalues>" VALUE("0", "0") "</attvalues></node></nodes>" EDGE("", "")),
             "a,b | a-b", .sides = "10"),
    };
    CHECK_CASES(cases);
}

static void truncated_files_are_refused(void **state)
{
    (void)state;
    static const char text[] =
        GEXF("", COST PAIR EDGE("", "<attvalues>" VALUE("0", "4") "</attvalues>"));
    check_truncations(text, strlen("<gexf>"), strlen(text));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nodes_and_weights),
        cmocka_unit_test(direction_and_sides),
        cmocka_unit_test(truncated_files_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
