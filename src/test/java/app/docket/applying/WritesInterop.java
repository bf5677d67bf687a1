package app.docket.applying;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.copilot.HandOffs;
import app.docket.importing.FieldNames;
import app.docket.importing.ImportFiles;
import app.docket.importing.ImportOptions;
import app.docket.importing.ImportPlan;
import app.docket.importing.Imports;
import app.docket.model.Plan;
import app.docket.model.RepoId;
import app.docket.playbook.ChangeSet;
import app.docket.testing.GitHubDescriptions;
import app.docket.testing.World;
import app.docket.userfiles.UserFile;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The writes of decisions, hand-offs and imports, and their simulation, fit GitHub's own descriptions. */
class WritesInterop {
    @Test
    void everyKindOfWriteIsAsGitHubDescribesIt() throws IOException {
        assertThat(String.join("\n", GitHubDescriptions.operationsOf(WritesInterop::write)))
                .contains(
                        "issues/create",
                        "issues/list-events",
                        "issues/update",
                        "issues/remove-label",
                        "issues/remove-assignees",
                        "issues/add-assignees");
    }

    private static void write(World world) {
        world.gitHub.addRepo("acme/elsewhere");
        world.shop.offersCopilot = true;
        world.shop.setup.addMilestone("Soon");
        world.shop.setup.addType("Chore");
        RepoId repo = world.connect().id();
        ChangeSet changes = ChangeSet.builder()
                .title("Better")
                .type("Chore")
                .milestone("Soon")
                .removeLabels(List.of("bug"))
                .assign(List.of("kim"))
                .transfer("elsewhere")
                .build();
        world.triage.meetings().add(repo, List.of(88), changes, Set.of());
        assertThat(world.triage.applying().run(repo, World.token()))
                .allMatch(result -> result.status() == WriteResult.Status.DONE);

        for (int run = 0; run < 2; run++) {
            world.triage.meetings().end(repo);
            world.triage
                    .meetings()
                    .add(
                            repo,
                            List.of(85),
                            changes.toBuilder()
                                    .title("Run " + run)
                                    .transfer(null)
                                    .build(),
                            Set.of());
            world.triage.applying().run(repo, World.token());
        }

        Plan plan = world.scope(81).plan();
        assertThat(world.triage.get(HandOffs.class).handOff(world.key(81), plan, World.token()))
                .isTrue();

        Imports imports = world.triage.get(Imports.class);
        for (String yaml : List.of(
                "- {title: New, labels: bug, assignees: kim, milestone: Soon, type: Chore, state: closed}",
                "- {title: New, body: Text, assignees: [], milestone: null, type: null, state: open}")) {
            ImportFiles files = ImportFiles.of(
                    List.of(UserFile.of("new.yml", yaml.getBytes(UTF_8))), new FieldNames(List.of()), null);
            ImportPlan planned = imports.plan(repo, files, new ImportOptions(true, false), World.token(), _ -> {});
            assertThat(imports.apply(planned, World.token(), _ -> {}, () -> false))
                    .allMatch(result -> result.status() == WriteResult.Status.DONE);
        }
    }
}
