package app.docket.meetingfile;

import static java.util.stream.Collectors.joining;

import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.triage.Json;
import app.docket.userfiles.YamlText;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** A meeting file's content, ready to be written as YAML or JSON. A token that somebody pasted into a note stays out. */
record MeetingText(Part head, List<Part> issues) {
    /** Fields, under the comments that a person had put among them. */
    record Part(ObjectNode fields, List<String> comments) {}

    String yaml() {
        return comments(head.comments(), "# ")
                + YamlText.of(Json.withoutSecrets(head.fields()))
                + (issues.isEmpty() ? "issues: []\n" : "issues:\n")
                + issues.stream()
                        .map(issue -> comments(issue.comments(), "  # ")
                                + YamlText.of(Json.object()
                                                .set("issues", Json.array().add(Json.withoutSecrets(issue.fields()))))
                                        .substring("issues:\n".length()))
                        .collect(joining());
    }

    /** JSON has no comments, so they are written only back into a file that had them. */
    String json(boolean withComments) {
        ObjectNode all = head.fields().deepCopy();
        all.putArray("issues").addAll(issues.stream().map(Part::fields).toList());
        String above = comments(head.comments(), "// ")
                + issues.stream()
                        .map(issue -> comments(
                                issue.comments(), "// #" + issue.fields().path("number") + ": "))
                        .collect(joining());
        return (withComments ? above : "") + Json.pretty(Json.withoutSecrets(all)) + "\n";
    }

    private static String comments(List<String> comments, String mark) {
        return comments.stream()
                .flatMap(comment -> comment.isEmpty() ? List.of("").stream() : comment.lines())
                .map(line -> (mark + Secret.redact(Texts.printable(line))).stripTrailing() + "\n")
                .collect(joining());
    }
}
