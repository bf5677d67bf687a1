package app.docket.importing;

import static app.docket.testing.World.failureOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.applying.WriteResult;
import app.docket.deciding.TeamFixture;
import app.docket.demo.Fault;
import app.docket.demo.SimulatedGitHub.Grant;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.testing.World;
import app.docket.triage.Json;
import app.docket.userfiles.UserFile;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ImportsTest extends TeamFixture {
    final Imports imports = world.triage.get(Imports.class);
    ImportOptions options = new ImportOptions(true, false);
    List<String> mapping = List.of();
    UserFile template;
    String token = World.TOKEN;

    private static UserFile file(String name, String text) {
        return UserFile.of(name, text.getBytes(UTF_8));
    }

    private ImportPlan plan(String... texts) {
        List<UserFile> files = IntStream.range(0, texts.length)
                .mapToObj(index -> file("file" + index, texts[index]))
                .toList();
        return imports.plan(
                repo, ImportFiles.of(files, new FieldNames(mapping), template), options, World.token(), _ -> {});
    }

    private List<WriteResult> results(String... texts) {
        return imports.apply(plan(texts), Secret.of(token), _ -> {}, () -> false);
    }

    private List<String> run(String... texts) {
        return results(texts).stream()
                .map(result -> result.number() + " " + result.change() + " "
                        + Texts.lower(result.status().name()))
                .toList();
    }

    @Test
    void createsWholeIssuesFromSeveralFilesAndASecondRunWritesNothing() {
        String yaml = """
                issues:
                  - {title: New one, body: Text, labels: [BUG], assignee: "@kim", milestone: V2, type: bug}
                  - {title: Old news, state: closed, state_reason: not planned}
                """;
        String csv = "Backlog\n\nTitle;Labels\n\"Third; of three\";bug, P1\nIssue 2;\n";
        assertThat(run(yaml, csv))
                .containsExactly("5 create done", "6 create done", "6 close done", "7 create done", "2 update skipped");
        assertThat(onGitHub(5).toString())
                .contains("\"body\":\"Text\"", "\"login\":\"kim\"", "\"title\":\"v2\"", "\"name\":\"Bug\"");
        assertThat(Json.text(onGitHub(6), "state_reason")).isEqualTo("not_planned");
        assertThat(labels(7)).containsExactly("bug", "P1");
        assertThat(run(yaml, csv)).hasSize(4).allMatch(line -> line.endsWith("skipped"));
        assertThat(sent()).containsExactly("POST", "POST", "PATCH 6", "POST");
    }

    @Test
    void updatesWhatIsGivenAlsoOnAClosedIssueAndLeavesTheRestAlone() {
        app.close(2, "ana", "completed");
        app.close(3, "ana", "completed");
        onGitHub(1).set("milestone", app.setup.milestone("v1").orElseThrow());
        String yaml = """
                - {number: "#1", labels: [bug], milestone: null, assignees: [ana]}
                - {title: Issue 2, body: Better}
                - {number: 3, title: Back, state: open}
                """;
        options = new ImportOptions(false, false);
        assertThat(results(yaml)).allMatch(result -> result.report().contains("--update-existing"));
        options = new ImportOptions(true, false);
        assertThat(run(yaml))
                .containsExactly(
                        "1 milestone done",
                        "1 add_labels done",
                        "1 assign done",
                        "1 remove_labels done",
                        "2 body done",
                        "3 reopen done",
                        "3 title done");
        assertThat(labels(1)).containsExactly("bug");
        assertThat(Json.text(onGitHub(1), "body")).isEqualTo("Body");
        assertThat(Json.text(onGitHub(2), "state")).isEqualTo("closed");
        assertThat(run("- {number: 1, assignees: []}")).containsExactly("1 unassign done");
        assertThat(world.triage.workspace().issue(key(3)).title()).isEqualTo("Back");
    }

    @Test
    void aSpreadsheetsSpacesNumbersAndKeywordsReadAsMeant() {
        assertThat(
                        run(
                                "number, title, body, state\n1.0E+00, \u001b[32mA\u00a0b\tc, Text, Closed.\n２, Issue 2, Body, ｏｐｅｎ"))
                .containsExactly("1 title done", "1 body done", "1 close done", "2 update skipped");
        assertThat(List.of(Json.text(onGitHub(1), "title"), Json.text(onGitHub(1), "body")))
                .containsExactly("A b c", "Text");
    }

    @Test
    void aRowCounterIsNoIssueNumber() {
        assertThat(failureOf(() -> plan("Number,Title\n1,Add dark mode\n2,Fix login\n3,Be quick")))
                .hasMessageContaining("count the rows");
        assertThat(run("#,Title\n1,Add dark mode\n2,Fix login")).containsExactly("5 create done", "6 create done");
    }

    @Test
    void whatASpreadsheetLostIsNeverWritten() {
        onGitHub(1).put("title", "🤗 Datasets, café?");
        onGitHub(2).put("body", "word ".repeat(8_000));
        assertThat(plan("number,title,body\n1,\"?? Datasets, café?\",\n2,,"
                                + "word ".repeat(8_000).substring(0, 32_767))
                        .preview())
                .hasSize(2)
                .allMatch(result -> result.report().contains("what the spreadsheet lost"));
        assertThat(failureOf(() -> plan("number,title\n1,? Datasets? Edited"))).hasMessageContaining("CSV UTF-8");
        assertThat(run("number,title\n1,Datasets")).containsExactly("1 title done");
    }

    @Test
    void thePreviewShowsWhatIsReplacedAndANewIssuesWholeText() {
        onGitHub(1).put("body", "Same\nOld");
        String text = "Line\n".repeat(100).strip();
        assertThat(plan("- {number: 1, title: Better, body: \"Same\\nNew\"}", "title,body\nFresh,\"" + text + "\"")
                        .preview())
                .extracting(WriteResult::report)
                .containsExactly("Replaces “Issue 1”", "Changed lines:\n− Old\n+ New", "text “" + text + "”");
    }

    @Test
    void aStatusColumnIsNotPassedOverInSilence() {
        assertThat(results("number,status,state\n1,closed,open"))
                .singleElement()
                .asString()
                .contains("change its “state”");
        assertThat(ImportFiles.of(List.of(file("a.csv", "Title,Status\nNew,Done")), new FieldNames(List.of()), null)
                        .remarks())
                .singleElement()
                .asString()
                .contains("“Status” is not imported");
    }

    @Test
    void jirasRepeatedColumnsAndGitHubsOwnJsonAreRead() {
        run("Title,Labels,Labels,Comment,Comment\nA,bug,P1,one,two", """
                [{"title": "B", "labels": [{"id": "1", "name": "bug"}], "assignees": [{"login": "kim", "name": "Kim"}],
                  "milestone": {"number": 2, "title": "v2"}, "state": "OPEN"}]""");
        assertThat(labels(5)).containsExactly("bug", "P1");
        assertThat(onGitHub(6).toString()).contains("\"name\":\"bug\"", "\"login\":\"kim\"", "\"title\":\"v2\"");
    }

    @Test
    void anEmptyCellClearsOnlyInAnExport() {
        assertThat(run("number,labels\n1,\n")).containsExactly("1 update skipped");
        assertThat(run("number,labels,updated_at\n1,," + Json.text(onGitHub(1), "updated_at")))
                .containsExactly("1 remove_labels done");
    }

    @Test
    void anIssueEditedSinceTheExportIsReportedAndNotOverwritten() {
        String csv = "number,title,updated_at\n1,Mine,%s\n2,Mine too,%s\n"
                .formatted(
                        Json.text(onGitHub(1), "updated_at"),
                        Json.text(onGitHub(2), "updated_at").replace('T', ' ').substring(0, 16));
        app.touch(1).put("title", "Theirs");
        assertThat(results(csv))
                .extracting(WriteResult::report)
                .satisfiesExactly(
                        report -> assertThat(report).startsWith("Edited on GitHub since the export"),
                        report -> assertThat(report).isEqualTo("Changed"));
        assertThat(Json.text(onGitHub(1), "title")).isEqualTo("Theirs");
    }

    @ParameterizedTest
    @EnumSource(names = {"LOST_ANSWER", "BAD_GATEWAY", "CUT", "MALFORMED"})
    void aLostAnswerMakesNoDuplicate(Fault.Wire fault) {
        world.gitHub.server.failNext("POST .*/issues", fault);
        world.gitHub.server.failNext("PATCH .*/issues/1", fault);
        assertThat(run("- title: Once\n- {number: 1, title: Renamed, body: New}"))
                .containsExactly("5 create done", "1 title done", "1 body done");
        assertThat(sent()).containsExactly("POST", "PATCH 1", "PATCH 1");
    }

    @Test
    void aRequestThatNeverArrivedIsLeftToTheNextRunAndALimitStopsTheRest() {
        world.gitHub.server.failNext("POST .*/issues", Fault.Wire.RESET);
        world.gitHub.server.failNext("POST .*/issues", Fault.status(429));
        assertThat(run("title\nA\nB\nC")).containsExactly("0 create failed", "0 create failed", "0 create skipped");
        assertThat(run("title\nA\nB\nC")).containsExactly("5 create done", "6 create done", "7 create done");
    }

    @Test
    void twoPlansOfOneFileCreateItsIssueOnce() {
        ImportPlan first = plan("title\nOnce");
        ImportPlan second = plan("title\nOnce");
        imports.apply(first, World.token(), _ -> {}, () -> false);
        assertThat(imports.apply(second, World.token(), _ -> {}, () -> false))
                .extracting(WriteResult::report)
                .containsExactly("Already exists");
        assertThat(failureOf(() -> imports.apply(first, World.token(), _ -> {}, () -> false)))
                .hasMessageContaining("started before");
    }

    @Test
    void aTitleIsFoundBehindManyNewerIssues() {
        IntStream.rangeClosed(5, 230)
                .forEach(number -> app.addIssue(number, "Newer " + number, "", "x", List.of(), world.time.instant()));
        app.close(1, "ana", "completed");
        assertThat(run("title\nIssue 1")).containsExactly("1 update skipped");
    }

    @Test
    void whatGitHubDropsFromANewIssueIsReported() {
        token = "visitor";
        world.gitHub.tokens.put(token, new Grant(null, true, false));
        assertThat(results("- {title: New, labels: bug, milestone: v1}"))
                .singleElement()
                .satisfies(result -> {
                    assertThat(result.status()).isEqualTo(WriteResult.Status.FAILED);
                    assertThat(result.report())
                            .startsWith("Created, but GitHub left out the label bug, the milestone.");
                });
    }

    @Test
    void anotherRepositorysExportIsMatchedByTitle() {
        assertThat(
                        run(
                                "- {number: 1, title: Theirs, url: 'https://github.com/other/repo/issues/1', updated_at: 2020-01-01}"))
                .containsExactly("5 create done");
    }

    @Test
    void aTemplateAMappingAndNewLabelsAreUsedWhenAskedFor() {
        template = file("body.md", "On {{ os }} ({version}), in {code}:\n{{ steps }}");
        mapping = List.of("Summary=title, Tags=labels");
        options = new ImportOptions(false, true);
        run(
                "- {Summary: A, Tags: fresh, data: {os: '{{ steps }}', version: 1.10, steps: [one, two]}}",
                "Summary,OS,Version,Steps\nB,Linux,2,none");
        assertThat(Json.text(onGitHub(5), "body")).isEqualTo("On {{ steps }} (1.10), in {code}:\n- one\n- two");
        assertThat(Json.text(onGitHub(6), "body")).isEqualTo("On Linux (2), in {code}:\nnone");
        assertThat(labels(5)).containsExactly("fresh");
        assertThat(failureOf(() -> plan("- {title: C, data: {oss: x}}")))
                .hasMessageContainingAll("line 1", "“os”", "Did you mean “oss”?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {title: B, labels: [bgu]}                     | Did you mean “bug”?
            {title: B, lables: [bug]}                     | Did you mean “labels”?
            {title: B, milestone: v3}                     | no milestone “v3”
            {title: B, assignees: kym}                    | Did you mean “kim”?
            {title: B, status: closed}                    | Status=state
            {title: A, body: again}                       | already in file0, line 1
            {number: 1, title: A}                         | already in file0, line 1
            {number: 99, title: B}                        | 99 does not exist
            {body: alone}                                 | needs a title
            {number: 1, title: B, updated_at: 03/04/2026} | not a time
            """)
    void oneFaultRefusesTheWholeFileAndNamesItsLine(String entry, String message) {
        assertThat(failureOf(() -> run("- title: A\n- " + entry))).hasMessageContainingAll("file0, line 2", message);
        assertThat(sent()).isEmpty();
    }
}
