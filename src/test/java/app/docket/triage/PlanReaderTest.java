package app.docket.triage;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Confidence;
import app.docket.model.Plan;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanReaderTest {
    private static Plan read(String json) {
        return PlanReader.read(Json.parseOrMissing(json));
    }

    @Test
    void readsWhatAModelMightWrite() {
        Plan plan = read("""
                {"Turn": "Turn: 2", "phase": "Plan Ready", "progressPct": "80%", "confidence": "High", "extra": {"a": 1},
                 "action_plan": ["1. First", {"description": "Second", "done": "true"}, {"step": "Third"}, null],
                 "risks": "- one\\n- two", "dependencies": "None", "files": [{"path": "a.ts", "why": "entry"}], "estimated_hours": "1,5 hours"}""");
        assertThat(plan.turn()).isEqualTo(2);
        assertThat(plan.phase()).isEqualTo(Plan.Phase.PLAN_READY);
        assertThat(plan.progressPct()).isEqualTo(80);
        assertThat(plan.confidence()).isEqualTo(Confidence.HIGH);
        assertThat(plan.steps())
                .containsExactly(
                        new Plan.Step(1, "First", false),
                        new Plan.Step(2, "Second", true),
                        new Plan.Step(3, "Third", false));
        assertThat(plan.risks()).containsExactly("one", "two");
        assertThat(plan.dependencies()).isEmpty();
        assertThat(plan.files()).containsExactly("a.ts: entry");
        assertThat(plan.estimatedHours()).isEqualTo(1.5);
    }

    @ParameterizedTest
    @CsvSource({
        "green,HIGH",
        "Yellow,MEDIUM",
        "RED,LOW",
        "🟢 high,HIGH",
        "low to medium,LOW",
        "not high,UNKNOWN",
        "0.9,UNKNOWN",
        "'',UNKNOWN"
    })
    void neverInventsAConfidence(String written, Confidence expected) {
        assertThat(read("{\"confidence\": \"" + written + "\"}").confidence()).isEqualTo(expected);
    }

    @Test
    void findsTheObjectInAStringOrTheLastFencedBlock() {
        assertThat(read("\"{\\\"summary\\\": \\\"inside\\\"}\"").summary()).isEqualTo("inside");
        assertThat(PlanReader.fromMessage("""
                Draft:
                ```json
                {"summary": "old"}
                ```
                Final:
                ```JSON
                {"summary": "uses ```ts fences```", "risks": ["a",],}
                ```
                And a config:
                ```json
                {"port": 80}
                ```""").summary()).isEqualTo("uses ```ts fences```");
        assertThat(PlanReader.fromMessage("No object {here")).isNull();
        assertThat(read("{}")).isNull();
    }

    @Property(seed = "31", tries = 1500)
    void anyValuesReadToAPlanThatSurvivesARoundTrip(@ForAll("reports") String json) {
        Plan plan = read(json);
        assertThat(plan.progressPct() == null || (plan.progressPct() >= 0 && plan.progressPct() <= 100))
                .isTrue();
        assertThat(PlanReader.read(PlanJson.of(plan))).isEqualTo(plan);
    }

    @Provide
    Arbitrary<String> reports() {
        Arbitrary<String> value = Arbitraries.of(
                "null",
                "true",
                "-3",
                "0.4",
                "1e400",
                "250",
                "\"\"",
                "\"high\"",
                "\"2 days\"",
                "[]",
                "[[1],{}]",
                "{\"desc\":\"x\"}",
                "[\"a\",null]");
        Arbitrary<String> field = Arbitraries.of(
                "turn", "phase", "progress_pct", "confidence", "action_plan", "risks", "estimated_hours", "pr_url");
        return Combinators.combine(field, value)
                .as((name, text) -> ",\"" + name + "\":" + text)
                .list()
                .ofMaxSize(8)
                .map(fields -> "{\"summary\":\"s\"" + String.join("", fields) + "}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'needs_code_change': false, 'recommendation': {'outcome': 'Duplicate', 'labels': ['bug'], 'assignee': 'kim', 'duplicate_of': 12, 'reply': null}}",
                "{'NeedsCodeChange': 'No, it is known', 'Recommendation': [{'Decision': 'Duplicate', 'labels': 'bug', 'assignees': [{'login': 'kim'}], 'duplicateOf': '#12', 'reply': 'None'}]}",
                "{'needs_code_change': 0, 'recommendation': '{\\'outcome\\': \\'Duplicate\\', \\'labels\\': [{\\'name\\': \\'bug\\'}], \\'assignee\\': \\'kim\\', \\'duplicate_of\\': 12.0}'}"
            })
    void readsAdviceAsModelsWriteItAndAsDocketPrintsIt(String written) {
        Plan plan = PlanReader.read(Json.parseOrMissing(written.replace('\'', '"')));
        assertThat(plan.changesNoCode()).isTrue();
        assertThat(plan.recommendation())
                .isEqualTo(new Plan.Recommendation("Duplicate", "", List.of("bug"), "kim", "12", ""));
        assertThat(PlanReader.read(PlanJson.of(plan))).isEqualTo(plan);
    }

    @Test
    void aReportInTheEarlierSchemaHasNoAdviceAndMayBeExecuted() {
        Plan plan = PlanReader.read(Json.object().put("phase", "plan_ready").put("summary", "Fix it"));
        assertThat(plan.needsCodeChange()).isNull();
        assertThat(plan.recommendation()).isNull();
        assertThat(plan.describesWork() && !plan.changesNoCode()).isTrue();
    }
}
