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
        CASE(GRAPHML("<node id=' a'><data key='name'> a</data></node><node id='a'/>"), " a,a |"),
        CASE(GRAPHML("<hyperedge/>"), "!hyperedges"),
        CASE("<?xml version='1.0'?><gexf/>", "!<gexf>, not GraphML", .format = "graphml"),
        CASE("<svg xmlns='x'><g/></svg>", "!<svg>, not GraphML"),
        CASE("<g:graphml xmlns:g='x'><g:graph><g:node g:id='a' y:id='b'/></g:graph></g:graphml>",
             "a |"),
        CASE("<ns0:graphml><ns0:graph><ns0:node id='a'/></ns0:graph></ns0:graphml>", "a |"),
        CASE("<a:b> <a:c>\n<a:c> <d>\n", "<a:b>,<a:c>,<d> | <a:b>-<a:c> <a:c>-<d>"),
    };
    CHECK_CASES(cases);
}

static void gml_quotes(void **state)
{
    (void)state;
#define NAMED(first, between, second)                                                              \
    "graph [ node [ id 1 name \"" first "\"" between "] node [ id 2 name \"" second "\" ] ]"
    static const read_case cases[] = {
        CASE(NAMED("the \\\"Boss\\\" man", "\n", "b"), "the \"Boss\" man,b |", .note = ""),
        CASE(NAMED("the \\\"Boss\\\" man", " ", "\\\"b\\\""), "the \"Boss\" man,\"b\" |"),
        CASE(NAMED("disk 5\\\"", "\n", "5\\\" disk"), "disk 5\",5\" disk |"),
        CASE(NAMED("C:\\dir\\", "\r\n", "D:\\"), "C:\\dir\\,D:\\ |"),
        CASE(NAMED("a\\", "", "b"), "a\\,b |"),
        CASE(NAMED("say \\\"hi\\\"\nthere", "\n", "b"), "say \"hi\"\nthere,b |"),
        CASE("graph [\nnode [ id 1 name \"a\\\"b\n]\n]", "!line 2: a string is never closed"),
    };
    CHECK_CASES(cases);
}

static void direction_and_signs(void **state)
{
    (void)state;
    enum { DIRECTED = BLOCKMOD_READ_DIRECTED };
#define ARC "edge [ source 1 target 2 ] "
#define NODES "<node id='a'/><node id='b'/>"
    static const read_case cases[] = {
        CASE(GML_PAIR "directed 1 " ARC "]", "1,2 | 1>2", .flags = DIRECTED, .note = ""),
        CASE(GML_PAIR ARC "directed 1 ]", "1,2 | 1>2", .flags = DIRECTED, .note = ""),
        CASE(GML_PAIR ARC "directed 0 ]", "1,2 | 1>2 2>1", .flags = DIRECTED),
        CASE(GML_PAIR ARC "]", "1,2 | 1>2 2>1", .flags = DIRECTED, .note = "an arc each way"),
        CASE(GML_PAIR "directed 1 edge [ source 1 target 2 directed 0 value 2 ] " ARC "]",
             "1,2 | 1>2:3 2>1:2", .flags = DIRECTED),
        CASE(GML_PAIR "edge [ source 2 target 1 directed 1 ] edge [ source 1 target 1 ] ]",
             "1,2 | 1>1:2 2>1", .flags = DIRECTED),
        CASE(GML_PAIR "edge [ source 1 target 2 weight -0x1.8p+0 ] edge [ source 1 target 1 ] ]",
             "1,2 | 1-2:-1.5",
             .flags = BLOCKMOD_READ_NEGATIVE_KEEP | BLOCKMOD_READ_SELF_LOOPS_DROP),
        CASE("<graphml><graph edgedefault='undirected'>" NODES "<edge source='a' target='b'/><edge "
             "source='b' target='a' directed='true'/></graph></graphml>",
             "a,b | a>b b>a:2", .flags = DIRECTED),
        CASE("<graphml><graph edgedefault='directed'>" NODES "<edge source='a' target='b'/><edge "
             "source='b' target='a' directed='false'/></graph></graphml>",
             "a,b | a>b:2 b>a", .flags = DIRECTED),
        CASE(GRAPHML(NODES "<edge source='b' target='a'/>"), "a,b | b>a", .flags = DIRECTED),
    };
    CHECK_CASES(cases);
}

static void sides(void **state)
{
    (void)state;
#define MARKED(key, second)                                                                        \
    "graph [ node [ id 1 " key " 1 ] node [ id 2 " second " ] edge [ source 1 target 2 ] ]"
    static const read_case cases[] = {
        CASE(MARKED("bipartite", "bipartite 0"), "1,2 | 1-2", .sides = "10", .note = ""),
        CASE(MARKED("x", "x 0"), "1,2 | 1-2", .flags = BLOCKMOD_READ_TWO_MODE, .sides = "01",
             .note = ""),
        CASE(GML_PAIR "edge [ source 1 target 1 ] ]", "1,2 | 1-1", .flags = BLOCKMOD_READ_TWO_MODE,
             .sides = "", .note = "does not apply"),
        CASE(MARKED("type", "type 0"), "1,2 | 1-2", .sides = "10", .note = ""),
        CASE(MARKED("type", "type 1"), "1,2 | 1-2", .sides = "", .note = ""),
        CASE(MARKED("type", "type 2"), "1,2 | 1-2", .sides = "", .note = ""),
        CASE(MARKED("bipartite", "bipartite 1"), "1,2 | 1-2", .sides = "", .note = "sides"),
        CASE("<graphml><key id='t' for='node' attr.name='type'><default>false</default></key>"
             "<graph><edge source='a' target='b'/><node id='a'/><node id='b'><data key='t'>true"
             "</data></node></graph></graphml>",
             "a,b | a-b", .sides = "01"),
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
        cmocka_unit_test(gml),        cmocka_unit_test(graphml),
        cmocka_unit_test(gml_quotes), cmocka_unit_test(direction_and_signs),
        cmocka_unit_test(sides),      cmocka_unit_test(truncated_files_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
