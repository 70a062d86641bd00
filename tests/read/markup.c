/* GML and GraphML. */
#include "cases.h"

#define GML_PAIR "graph [ node [ id 1 ] node [ id 2 ] "
#define GRAPHML(body) "<graphml><graph>" body "</graph></graphml>"

static void gml(void **state)
{
    (void)state;
    static const read_case cases[] = {
        CASE("Creator \"x [\"\n# note\ngraph\n[ node [ id -1 label \"J&auml;ger &#38; R&D\" "
             "graphics [ id 5 ] ] node [ id 2 ] edge [ source -1 target 2 value 3 ] ]",
             "J\xC3\xA4ger & R&D,2 | J\xC3\xA4ger & R&D-2:3", .note = ""),
        CASE("graph[directed 1 edge[source 1 target 2 value -1 weight 2]node[id 1 name "
             "\"a\"]node[id 2]]",
             "a,2 | a-2:2", .note = "directed"),
        CASE(GML_PAIR "edge [ source 1 target 2 cost 4 ] ]", "1,2 | 1-2",
             .note = "--weight \"cost\""),
        CASE(GML_PAIR "edge [ source 1 target 2 cost 4 value 2 ] ]", "1,2 | 1-2:4",
             .weight = "cost"),
        CASE(GML_PAIR "edge [ source 1 target 2 weight 0x1.ap+1 ] ]", "1,2 | 1-2:3.25"),
        CASE("graph [ node [ id 1 label 0 ] node [ id 2 label 0 ] node [ id 3 label 0 ] "
             "node [ id 4 label 0 ] ]",
             "1,2,3,4 |", .note = "named by their ids"),
        CASE(GML_PAIR "] graph [ node [ id 9 ] ]", "1,2 |", .note = "first graph"),
        CASE(GML_PAIR "edge [ source 1 target 2 ] ]", "!--weight", .weight = "cost"),
        CASE(GML_PAIR "\nedge [ source 1 target 3 ]\n]", "!line 2: an edge names the node \"3\""),
        CASE(GML_PAIR "edge [ source 1 target 2\r\nvalue -1\r\n] ]",
             "!line 2: the weight \"-1\" is negative"),
        CASE(GML_PAIR "node [ id 1 ] ]", "!two nodes have the id"),
        CASE(GML_PAIR "edge [ source 1 ] ]", "!a source and a target"),
        CASE(GML_PAIR "] ]", "!expected a key"),
    };
    CHECK_CASES(cases);
}

static void graphml(void **state)
{
    (void)state;
    static const read_case cases[] = {
        CASE("<?xml version='1.0'?><!-- <x> --><g:graphml><g:key id='n' "
             "attr.name='name'/><g:graph><g:node id='a'><g:data key='n'> "
             "A&amp;<![CDATA[<&>]]>&#xE9; </g:data></g:node></g:graph></g:graphml>",
             "A&<&>\xC3\xA9 |"),
        CASE(
            "<graphml><key id='w' for='edge' attr.name='Weight'><default>2</default></key><graph "
            "edgedefault='directed'><edge source='a' target='b'/><edge source='b' target='b'><data "
            "key='w'>3</data></edge><node id='a'/><node id='b'/></graph></graphml>",
            "a,b | a-b:2 b-b:3", .note = "directed"),
        CASE(GRAPHML("<node id='n0'><data "
                     "key='d'><y:Shape><y:NodeLabel>A<y:Model>x</y:Model></y:NodeLabel></y:Shape></"
                     "data></node>"),
             "A |"),
        CASE(GRAPHML("<node id='a'><graph><node id='a::b'/></graph><port name='p'/></node><edge "
                     "source='a' target='a::b'><data key='n'>4</data></edge>"),
             "a,a::b | a-a::b", .note = "nested"),
        CASE("<!DOCTYPE graphml [<!ENTITY e SYSTEM 'a>b'><!-- ' -->]>" GRAPHML("<node id='a'/>"),
             "a |"),
        CASE("<!DOCTYPE graphml [<!ENTITY e SYSTEM 'secret.txt'>]>" GRAPHML("<node id='&e;'/>"),
             "!no other entity"),
        CASE(GRAPHML("<node id='&#0;'/>"), "!not a character reference"),
        CASE(GRAPHML("\n<node id='a'></edge>"), "!line 2: an end tag does not match"),
        CASE(GRAPHML("<node id=a/>"), "!malformed"),
        CASE(GRAPHML("<node id='a'/><edge source='a' target='b'/>"), "!never declared"),
        CASE(GRAPHML("<hyperedge/>"), "!hyperedges"),
        CASE("<?xml version='1.0'?><gexf/>", "!<gexf>, not GraphML"),
    };
    CHECK_CASES(cases);
}

static void truncated_files_are_refused(void **state)
{
    (void)state;
    static const char list[] = GML_PAIR "edge [ source 1 target 2 label \"x y\" ] ]";
    static const char xml[] = GRAPHML("<!-- x --><node id='a'><data key='name'>A</data></node>");
    check_truncations(list, strlen("graph ["), strlen(list));
    check_truncations(xml, strlen("<graphml>"), strlen(xml));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gml),
        cmocka_unit_test(graphml),
        cmocka_unit_test(truncated_files_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
