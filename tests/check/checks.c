/* The consistency rule and the audit. */
#include "ledger/ledger.h"
#include "support/support.h"

static void the_rule_names_the_offending_row(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        uint32_t row;
        const char *words;
    } cases[] = {
        {"+-/-+", BLOCKMOD_NONE, ""},           {"+0/0+", BLOCKMOD_NONE, ""},
        {"++-/+--/--+", BLOCKMOD_NONE, ""},     {"++/+-", 0, "row 0"},
        {"+--/-+-/---", 2, "no positive cell"}, {"-+-/+++/-++", 1, "only positive cells"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        blockmod_pattern *pattern = pattern_of(cases[i].text);
        uint32_t row = 99;
        assert_fails(blockmod_pattern_check(pattern, &row),
                     cases[i].row == BLOCKMOD_NONE ? BLOCKMOD_OK : BLOCKMOD_ERROR_INCONSISTENT,
                     cases[i].words);
        assert_int_equal(row, cases[i].row);
        blockmod_pattern_free(pattern);
    }
}

static void each_null_has_its_own_rule(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        blockmod_null null;
        uint32_t block;
        const char *words;
    } cases[] = {
        {"++/+-", BLOCKMOD_NULL_UNIFORM, BLOCKMOD_NONE, ""},
        {"bow-tie", BLOCKMOD_NULL_UNIFORM, BLOCKMOD_NONE, ""},
        {"--/--", BLOCKMOD_NULL_UNIFORM, 0, "no positive cell"},
        {"++/+-", BLOCKMOD_NULL_TWO_MODE, 0, "two-mode"},
        {"cycle:3", BLOCKMOD_NULL_CONFIGURATION, BLOCKMOD_NONE, ""},
        {"+--/-+-/-+-", BLOCKMOD_NULL_CONFIGURATION, 2, "column 2"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        blockmod_pattern *pattern = pattern_of(cases[i].text);
        uint32_t block = 99;
        assert_fails(blockmod_pattern_check_with_null(pattern, cases[i].null, &block),
                     cases[i].block == BLOCKMOD_NONE ? BLOCKMOD_OK : BLOCKMOD_ERROR_INCONSISTENT,
                     cases[i].words);
        assert_int_equal(block, cases[i].block);
        blockmod_pattern_free(pattern);
    }
}

static void assert_audit_finds(const blockmod_ledger *ledger, double *value, const char *words)
{
    *value += 1;
    assert_fails(blockmod_ledger_audit(ledger), BLOCKMOD_ERROR_INCONSISTENT, words);
    *value -= 1;
    assert_ok(blockmod_ledger_audit(ledger));
}

static void the_audit_reports_the_first_mismatch(void **state)
{
    (void)state;
    blockmod_graph *graph = graph_of(6, TWO_TRIANGLES);
    blockmod_pattern *pattern = pattern_of("+-/-+");
    blockmod_ledger *ledger = NULL;
    assert_ok(blockmod_ledger_new(graph, 6, (uint32_t[]){0, 0, 0, 1, 1, 1}, pattern, 1, &ledger));
    assert_audit_finds(ledger, &ledger->tally.sigma[2],
                       "Sigma[1][0] is 2 in the ledger, but 1 in the graph");
    assert_audit_finds(ledger, &ledger->tally.totals[1], "T[1] is 8");
    assert_audit_finds(ledger, &ledger->tally.null.normaliser, "Q is");
    assert_audit_finds(ledger, &ledger->links[7], "links[3][1]");
    ledger->labels[5] = 2;
    assert_fails(blockmod_ledger_audit(ledger), BLOCKMOD_ERROR_INCONSISTENT, "node 5 has label 2");
    blockmod_ledger_free(ledger);
    blockmod_pattern_free(pattern);
    blockmod_graph_free(graph);
}

static void the_audit_covers_signs_and_direction(void **state)
{
    (void)state;
    blockmod_graph *graph =
        graph_of_kind(BLOCKMOD_GRAPH_DIRECTED | BLOCKMOD_GRAPH_SIGNED, 3, "0-1 1-2:-2 2-0");
    blockmod_pattern *pattern = pattern_of("-+/--");
    blockmod_ledger *ledger = NULL;
    assert_ok(blockmod_ledger_new(graph, 3, (uint32_t[]){0, 0, 1}, pattern, 1, &ledger));
    assert_audit_finds(ledger, &ledger->tally.sigma[5], "negative Sigma[0][1] is 3");
    assert_audit_finds(ledger, &ledger->tally.totals[7], "T[7] is 3");
    assert_audit_finds(ledger, &ledger->links[22], "links[2][6] is 3");
    blockmod_ledger_free(ledger);
    blockmod_pattern_free(pattern);
    blockmod_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_rule_names_the_offending_row),
        cmocka_unit_test(the_audit_reports_the_first_mismatch),
        cmocka_unit_test(each_null_has_its_own_rule),
        cmocka_unit_test(the_audit_covers_signs_and_direction),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
