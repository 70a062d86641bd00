/* What all readers share: encodings, line ends, sources and options. */
#include "cases.h"
#include "read/text/decoder.h"

static void spellings_and_line_ends(void **state)
{
    (void)state;
    static const read_case cases[] = {
        CASE("\xEF\xBB\xBF"
             "a b\r\nb c\rc d\n \n\x1A",
             "a,b,c,d | a-b b-c c-d", .note = ""),
        CASE("a b\r\n\r\nb c\rc\n", "!line 4"),
        CASE("Jos\xE9 \x80\n", "Jos\xC3\xA9,\xE2\x82\xAC | Jos\xC3\xA9-\xE2\x82\xAC",
             .note = "Windows-1252"),
        CASE("e\xCC\x81 x\n\xC3\xA9 y\n", "e\xCC\x81,x,y | e\xCC\x81-x e\xCC\x81-y",
             .note = "separate accents"),
        CASE("x\xC2\xA0y\n", "x,y | x-y"),
        CASE("```csv\na,b\n```\n", "a,b | a-b"),
    };
    CHECK_CASES(cases);
}

static void declared_encodings(void **state)
{
    (void)state;
#define XML(encoding, id)                                                                          \
    "<?xml version='1.0' encoding = '" encoding "'?>\n<graphml><graph><node id='" id               \
    "'/></graph></graphml>"
    static const read_case cases[] = {
        CASE(XML("ISO-8859-1", "\xA3"), "\xC2\xA3 |", .note = ""),
        CASE(XML("UTF-8", "\xA3"), "\xC2\xA3 |", .note = "Windows-1252"),
        CASE(XML("ISO-8859-2", "\xA3"), "!line 2: the file is encoded in ISO-8859-2"),
        CASE(XML("Shift_JIS", "\x93\xFA"), "!Shift_JIS"),
        CASE(XML("windows-1251", "a&#1046;"), "a\xD0\x96 |", .note = ""),
        CASE(XML("ISO-8859-2", "\xC5\x81"), "\xC5\x81 |", .note = "valid UTF-8"),
    };
    CHECK_CASES(cases);
}

static void packed_files(void **state)
{
    (void)state;
    static const read_case cases[] = {
        CASE("\x1F\x8B\x08", "!`zcat a.gz | blockmod fit -`", .name = "a.gz"),
        CASE("BZh91AY&SY", "!bzcat"),
        CASE("PK\x03\x04", "!save the sheet as CSV"),
    };
    CHECK_CASES(cases);
}

static void wide_encodings(void **state)
{
    (void)state;
    static const char little[] = "\xFF\xFEx\0 \0\x3D\xD8\x00\xDE";
    static const char unmarked[] = "\0x\0 \0y";
    static const char widest[] = "\xFF\xFE\0\0x\0\0\0 \0\0\0y\0\0\0";
    check_case(&(read_case)CASE(little, "x,\xF0\x9F\x98\x80 | x-\xF0\x9F\x98\x80"),
               sizeof little - 1);
    check_case(&(read_case)CASE(little, "!truncated"), sizeof little - 3);
    check_case(&(read_case)CASE(unmarked, "x,y | x-y", .note = "UTF-16"), sizeof unmarked - 1);
    check_case(&(read_case)CASE(widest, "x,y | x-y"), sizeof widest - 1);
    check_case(&(read_case)CASE("a b\nc d\0\n", "!line 2: a NUL byte"), 9);
}

/* A comment pushes each byte of the text in turn across the boundary between two chunks. */
static void chunks_may_end_anywhere(void **state)
{
    (void)state;
    static const read_case cases[] = {
        CASE("\xE2\x82\xAC,\"b\r\nc\"\r\n", "\xE2\x82\xAC,b\r\nc | \xE2\x82\xAC-b\r\nc",
             .note = ""),
        CASE("a b\r\nb c\r\nd\r\n", "!line 4:"),
        CASE("<graphml><!-- - -->\r\n<graph>\r\n</x>", "!line 4:"),
    };
    static char text[BM_CHUNK_SIZE + 100];
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const size_t length = strlen(cases[i].text);
        for (size_t start = BM_CHUNK_SIZE - length - 4; start <= BM_CHUNK_SIZE; start++) {
            read_case padded = cases[i];
            memset(text, '#', start - 1);
            text[start - 1] = '\n';
            memcpy(text + start, cases[i].text, length + 1);
            padded.text = text;
            check_case(&padded, start + length);
        }
    }
}

static void streams_and_paths(void **state)
{
    (void)state;
    char text[] = "a b\nb c\n";
    blockmod_graph *graph = NULL;
    FILE *stream = fmemopen(text, strlen(text), "r");
    assert_ok(blockmod_graph_read_stream(stream, NULL, NULL, &graph));
    assert_int_equal(blockmod_graph_edge_count(graph), 2);
    assert_true(feof(stream));
    assert_int_equal(fclose(stream), 0);
    blockmod_graph_free(graph);
    assert_fails(blockmod_graph_read("no/such/file", NULL, &graph), BLOCKMOD_ERROR_IO,
                 "no/such/file: cannot open");
    assert_fails(blockmod_graph_read(".", NULL, &graph), BLOCKMOD_ERROR_IO, ".: cannot read");
    assert_fails(blockmod_graph_read(NULL, NULL, &graph), BLOCKMOD_ERROR_ARGUMENT, "path is NULL");
    assert_null(graph);
}

static void bad_options_are_refused(void **state)
{
    (void)state;
    blockmod_reader *reader = NULL;
    assert_ok(blockmod_reader_new(&reader));
    assert_fails(blockmod_reader_set_format(reader, "xls"), BLOCKMOD_ERROR_ARGUMENT, "xls");
    assert_fails(blockmod_reader_set_weight(reader, ""), BLOCKMOD_ERROR_ARGUMENT, "empty");
    assert_fails(blockmod_reader_set_flags(reader, 64), BLOCKMOD_ERROR_ARGUMENT, "unknown");
    assert_fails(blockmod_reader_set_flags(reader, BLOCKMOD_READ_HEADER | BLOCKMOD_READ_NO_HEADER),
                 BLOCKMOD_ERROR_ARGUMENT, "contradict");
    blockmod_reader_free(reader);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spellings_and_line_ends), cmocka_unit_test(packed_files),
        cmocka_unit_test(declared_encodings),      cmocka_unit_test(wide_encodings),
        cmocka_unit_test(chunks_may_end_anywhere), cmocka_unit_test(streams_and_paths),
        cmocka_unit_test(bad_options_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
