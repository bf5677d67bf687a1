package app.docket.acp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.diff.DiffAlgorithm;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;

/** What an edit would change, as hunks that each start with {@code @@} and the file's name. */
record ToolDiff(CheckoutFiles files) {
    private static final int CONTEXT_LINES = 3;

    /** Empty when the call is no edit. */
    String of(JsonNode call) {
        JsonNode input = call.path("rawInput");
        String path = ToolInput.paths(call).stream().findFirst().orElse("");
        boolean everywhere = input.path("replace_all").asBoolean()
                || input.path("replaceAll").asBoolean();
        String described = Json.items(call.path("content")).stream()
                .filter(part -> Json.text(part, "type").equals("diff"))
                .map(part ->
                        change(Json.text(part, "path"), text(part, "oldText"), Json.text(part, "newText"), everywhere))
                .collect(joining("\n"));
        if (!described.isEmpty()) {
            return described;
        } else if (!Json.text(input, "diff").isBlank()) {
            return patch(path, Json.text(input, "diff"));
        } else if (!Json.text(call, "kind").equals("edit") || path.isEmpty()) {
            return "";
        }
        return text(input, "new_string", "newString", "new_str", "content", "file_text")
                .map(after -> change(path, text(input, "old_string", "oldString", "old_str"), after, everywhere))
                .orElse("");
    }

    private static Optional<String> text(JsonNode parent, String... spellings) {
        return Stream.of(spellings)
                .map(parent::path)
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .findFirst();
    }

    /** The agent's own diff. One of several files keeps its headers. */
    private String patch(String path, String diff) {
        List<String> lines = diff.replaceFirst("^\\n+", "").lines().toList();
        List<String> hunks =
                lines.stream().dropWhile(line -> !line.startsWith("@@")).toList();
        return hunks.isEmpty()
                        || lines.stream()
                                        .filter(line -> line.startsWith("+++ "))
                                        .count()
                                > 1
                ? String.join("\n", lines)
                : "@@ " + files.relative(path) + "\n" + String.join("\n", hunks);
    }

    /** Agents describe a fragment, or only the new text. The file shows the whole lines, and what would be lost. */
    private String change(String path, Optional<String> replaced, String replacement, boolean everywhere) {
        Optional<String> file = files.read(path).map(ToolDiff::unix);
        String before = replaced.map(ToolDiff::unix).or(() -> file).orElse("");
        String after = unix(replacement);
        String whole = file.orElse("");
        boolean isPlaced = !before.isEmpty()
                && whole.contains(before)
                && (everywhere || whole.indexOf(before) == whole.lastIndexOf(before));
        return isPlaced
                ? hunks(files.relative(path), whole, whole.replace(before, after), true)
                : hunks(files.relative(path), before, after, false);
    }

    private static String unix(String text) {
        return text.replace("\r\n", "\n");
    }

    private static String hunks(String name, String oldText, String newText, boolean numbered) {
        RawText before = lines(oldText);
        RawText after = lines(newText);
        List<Edit> edits = DiffAlgorithm.getAlgorithm(DiffAlgorithm.SupportedAlgorithm.HISTOGRAM)
                .diff(RawTextComparator.DEFAULT, before, after);
        List<String> shown = new ArrayList<>();
        int done = 0;
        for (int i = 0; i < edits.size(); i++) {
            Edit edit = edits.get(i);
            int start = Math.max(done, edit.getBeginA() - CONTEXT_LINES);
            if (i == 0 || start > done) {
                shown.add("@@ " + name + (numbered && start > 0 ? ":" + (start + 1) : ""));
            }
            int next = i + 1 < edits.size() ? edits.get(i + 1).getBeginA() : before.size();
            done = Math.min(next, edit.getEndA() + CONTEXT_LINES);
            add(shown, " ", before, start, edit.getBeginA());
            add(shown, "-", before, edit.getBeginA(), edit.getEndA());
            add(shown, "+", after, edit.getBeginB(), edit.getEndB());
            add(shown, " ", before, edit.getEndA(), done);
        }
        return shown.isEmpty() ? "@@ " + name + ": no line changes, but line endings may" : String.join("\n", shown);
    }

    private static RawText lines(String text) {
        return new RawText((text.isEmpty() || text.endsWith("\n") ? text : text + "\n").getBytes(UTF_8));
    }

    private static void add(List<String> shown, String sign, RawText text, int from, int to) {
        for (int line = from; line < to; line++) {
            shown.add(sign + text.getString(line));
        }
    }
}
