/* Adjacency and biadjacency matrices. */
#include "cases.h"

static void without_names(void **state)
{
    (void)state;
    static const read_case cases[] = {
        CASE("0 2 0\n2 0 1\n0 1 3\n", "1,2,3 | 1-2:2 2-3 3-3:3", .format = "matrix"),
        CASE("0 2 0\n0 0 3\n1 0 0\n", "1,2,3 | 1-2:2 1-3 2-3:3", .note = "--format edgelist"),
        CASE("0.0e+00 1.0e+00 0.0e+00\n1.0e+00 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 0.0e+00\n",
             "1,2,3 | 1-2 2-3"),
        CASE("1 0 0 1\n0 1 0 0\n0 0 1 0\n",
             "1,2,3,col:1,col:2,col:3,col:4 | 1-col:1 1-col:4 2-col:2 3-col:3"),
        CASE("0 1\n1 0\n", "1,2,col:1,col:2 | 1-col:2 2-col:1", .flags = BLOCKMOD_READ_TWO_MODE,
             .format = "matrix"),
        CASE("0 -2 0\n-2 0 NA\n0 NA 0\n", "1,2,3 | 1-2", .flags = BLOCKMOD_READ_UNWEIGHTED),
        CASE("0 1 0 1\n1 0 1 0\n0 1 0 0\n1 0\n",
             "!line 4: the matrix's rows have 4 fields, but this has 2"),
    };
    CHECK_CASES(cases);
}

static void edge_lists_that_resemble_matrices(void **state)
{
    (void)state;
    static const read_case cases[] = {
        CASE("0 1\n1 0\n", "0,1 | 0-1"),
        CASE(",u,v,key\n0,5,6,0\n1,6,7,0\n", "5,6,7 | 5-6 6-7"),
        CASE("0 1 {}\n0 2 {}\n1 2 {}\n", "0,1,2 | 0-1 0-2 1-2", .note = ""),
        CASE("0,1,road\n1,2,rail\n", "0,1,2 | 0-1 1-2"),
        CASE("0 1 1\n1 2 1\n0 2 1\n", "0,1,2 | 0-1 0-2 1-2"),
        CASE("0 1 1\n0 1 1\n1 0 1\n", "0,1 | 0-1:3"),
        CASE("1 2 1 90\n2 3 1 91\n3 4 1 92\n1 4 1 93\n", "1,2,3,4 | 1-2 1-4 2-3 3-4",
             .note = "--format matrix"),
        CASE("user,item,rating\nann,10,5\nbob,10,3\n", "ann,10,bob | ann-10 10-bob"),
    };
    CHECK_CASES(cases);
}

static void with_names(void **state)
{
    (void)state;
    static const read_case cases[] = {
        CASE(",a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0\n", "a,b,c | a-b:2 b-c"),
        CASE("id;c;a;b\na;0;0;2,5\nb;1;2,5;0\nc;0;0;1\n", "a,b,c | a-b:2.5 b-c"),
        CASE("\"a\" \"b c\"\n\"a\" 0 2\n\"b c\" 1 0\n", "a,b c | a-b c:3",
             .note = "arcs read as edges"),
        CASE("a,b,c\n0,2,0\n2,0,1\n0,1,0\n", "a,b,c | a-b:2 b-c"),
        CASE("a,0,2,0\nb,2,0,1\nc,0,1,0\n", "a,b,c | a-b:2 b-c"),
        CASE(",0,1,2\n0,0,2,0\n1,2,0,1\n2,0,1,0\n", "0,1,2 | 0-1:2 1-2"),
        CASE("\"\",\"V1\",\"V2\"\n\"1\",0,1\n\"2\",1,0\n", "1,2 | 1-2"),
        CASE(",ANN.LEE,BOB\nAnn Lee,,1\nBob,1,-\n", "Ann Lee,Bob | Ann Lee-Bob",
             .note = "read as 0: 2"),
        CASE(",a,b,kind\na,0,1,x\nb,1,0,y\nTotal,1,1,\n", "a,b | a-b", .note = "columns of words"),
        CASE(",a,b\nA,3,0\nB,1,2\n", "A,B,a,b | A-a:3 B-a B-b:2", .note = "two-mode"),
        CASE(",x,y\np,1,0\np,0,1\nq,1,1\n", "p,p (2),q,x,y | p-x p (2)-y q-x q-y",
             .note = "made unique"),
        CASE(",Cy,Ann,Bob\nAnne,2,0,1\nBob,0,1,0\nCy,0,2,0\n", "Anne,Bob,Cy | Anne-Bob Anne-Cy:2",
             .note = "the row \"Anne\" and the column \"Ann\""),
        CASE(",a,b\na,0,1\nb,0,0\nx,1,0\n", "a,b,x,col:a,col:b | a-col:b x-col:a",
             .note = "the row \"x\" has no match"),
        CASE(",0,1,2\n1,0,0,1\n2,0,0,0\n3,1,0,0\n", "1,2,3,col:0,col:1,col:2 | 1-col:2 3-col:0"),
        CASE("plant,x,y,z,notes\na,3,1,1,\nb,0,4,2,wet\n", "a,b,x,y,z | a-x:3 a-y a-z b-y:4 b-z:2"),
        CASE("tag,#a,#b\n#a,0,2\n#b,2,0\n", "#a,#b | #a-#b:2", .note = "read as data"),
        CASE("#a,#b,#c\n0,2,0\n2,0,1\n0,1,0\n", "#a,#b,#c | #a-#b:2 #b-#c"),
        CASE("# a b c\n0 2 0\n2 0 1\n0 1 0\n", "a,b,c | a-b:2 b-c", .flags = BLOCKMOD_READ_HEADER),
        CASE(",a,b,c\na,0,1,0\nb,1,0,2\n", "!truncated"),
        CASE(",a,b\na,0,-1\nb,1,0\n", "!line 2: the weight \"-1\" is negative"),
        CASE(",a,b\na,0,1\nb,1,0\n", "!--weight does not apply", .weight = "a"),
    };
    CHECK_CASES(cases);
}

static void symmetry_within_rounding(void **state)
{
    (void)state;
    static const read_case cases[] = {
        CASE(",a,b\na,0,100000.25\nb,100000.5,0\n", "a,b | a-b:100000.375",
             .note = "within rounding"),
        CASE(",a,b,c\na,0,0.5,1e-17\nb,0.5,0,0\nc,0,0,0\n", "a,b,c | a-b:0.5 a-c:5e-18"),
        CASE(",a,b\na,0,1000000\nb,1000001,0\n", "a,b | a-b:2000001", .note = "--directed"),
        CASE(",a,b\na,1,0.0001\nb,0.0002,1\n", "a,b | a-a a-b:0.00030000000000000003 b-b"),
    };
    CHECK_CASES(cases);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(symmetry_within_rounding),
        cmocka_unit_test(without_names),
        cmocka_unit_test(edge_lists_that_resemble_matrices),
        cmocka_unit_test(with_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
