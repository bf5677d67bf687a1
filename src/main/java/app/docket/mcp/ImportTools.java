package app.docket.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.applying.WriteResult;
import app.docket.importing.FieldNames;
import app.docket.importing.ImportFiles;
import app.docket.importing.ImportOptions;
import app.docket.importing.ImportPlan;
import app.docket.importing.Imports;
import app.docket.model.ConnectedRepo;
import app.docket.triage.Json;
import app.docket.triage.Triage;
import app.docket.userfiles.UserFile;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** The tool that checks an import. It takes text and no path, so a client cannot publish a file that it may not read. */
final class ImportTools {
    private final Triage triage;
    private final CallSubjects subjects;
    private final Reviews reviews;

    ImportTools(Triage triage, CallSubjects subjects, Reviews reviews) {
        this.triage = triage;
        this.subjects = subjects;
        this.reviews = reviews;
    }

    ObjectNode review(JsonNode args) {
        ConnectedRepo repo = subjects.repo(args);
        reviews.outdate(repo.id());
        ImportFiles files = ImportFiles.of(
                List.of(text(args, "content")),
                new FieldNames(Json.items(args.path("map")).stream()
                        .map(JsonNode::asText)
                        .toList()),
                args.has("template") ? text(args, "template") : null);
        ImportOptions options = new ImportOptions(
                args.path("update_existing").asBoolean(),
                args.path("create_labels").asBoolean());
        Imports imports = triage.get(Imports.class);
        ImportPlan plan = imports.plan(repo.id(), files, options, subjects.token(repo.ref()), _ -> {});
        List<WriteResult> preview = plan.preview();
        return reviews.offer(
                        repo.id(),
                        preview,
                        () -> imports.apply(plan, subjects.requireToken(repo.ref()), _ -> {}, () -> false))
                .set("warnings", Json.array(files.remarks()));
    }

    private static UserFile text(JsonNode args, String name) {
        return UserFile.of(name, Json.text(args, name).getBytes(UTF_8));
    }
}
