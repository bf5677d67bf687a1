package app.docket.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheBuilder;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.internal.storage.dfs.DfsRepositoryDescription;
import org.eclipse.jgit.internal.storage.dfs.InMemoryRepository;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.transport.PacketLineOut;
import org.eclipse.jgit.transport.ReceiveCommand;
import org.eclipse.jgit.transport.ReceivePack;
import org.eclipse.jgit.transport.RefAdvertiser;
import org.eclipse.jgit.transport.UploadPack;

/** A real git repository in memory, served over git's HTTP protocol. */
public final class SimulatedGit {
    public static final Map<String, String> FILES = Map.of(
            "README.md", "# Shop\n\nAn invented web shop for Docket's demo.\n",
            ".gitignore", "node_modules/\n",
            ".github/pull_request_template.md", "## Summary\n\nFixes #\n\n## Checklist\n\n- [ ] Tests added\n",
            "src/cart/totals.ts",
                    "export function recalculate(cart) {\n  return { lines: cart.lines, discounts: [] };\n}\n");

    public final InMemoryRepository git = new InMemoryRepository(new DfsRepositoryDescription("demo"));
    /** Why pushes are refused, or empty. */
    public volatile String refusal = "";

    private final Consumer<String> onPush;

    SimulatedGit(Consumer<String> onPush) {
        this.onPush = onPush;
        commit("main", FILES);
        try {
            git.updateRef(Constants.HEAD).link(Constants.R_HEADS + "main");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Adds a commit that holds exactly these files. */
    public void commit(String branch, Map<String, String> files) {
        try (ObjectInserter objects = git.newObjectInserter()) {
            DirCache index = DirCache.newInCore();
            DirCacheBuilder builder = index.builder();
            for (Map.Entry<String, String> file : files.entrySet()) {
                DirCacheEntry entry = new DirCacheEntry(file.getKey());
                entry.setFileMode(FileMode.REGULAR_FILE);
                entry.setObjectId(
                        objects.insert(Constants.OBJ_BLOB, file.getValue().getBytes(UTF_8)));
                builder.add(entry);
            }
            builder.finish();
            CommitBuilder commit = new CommitBuilder();
            PersonIdent author = new PersonIdent("Demo", "demo@example.invalid", Instant.EPOCH, ZoneOffset.UTC);
            commit.setTreeId(index.writeTree(objects));
            commit.setAuthor(author);
            commit.setCommitter(author);
            commit.setMessage("Invented commit\n");
            ObjectId parent = git.resolve(Constants.R_HEADS + branch);
            commit.setParentIds(parent == null ? List.of() : List.of(parent));
            RefUpdate update = git.updateRef(Constants.R_HEADS + branch);
            update.setNewObjectId(objects.insert(commit));
            objects.flush();
            update.update();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Reply answer(Received request, String service) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        boolean advertising = request.method().equals("GET");
        try (UploadPack upload = new UploadPack(git)) {
            ReceivePack receive = receiver();
            upload.setBiDirectionalPipe(false);
            PacketLineOut lines = new PacketLineOut(out);
            InputStream body = new ByteArrayInputStream(request.bytes());
            InputStream in =
                    request.header("Content-Encoding").equals("gzip") ? new java.util.zip.GZIPInputStream(body) : body;
            if (advertising) {
                lines.writeString("# service=" + service + "\n");
                lines.end();
            }
            switch (service + (advertising ? " refs" : "")) {
                case "git-upload-pack refs" ->
                    upload.sendAdvertisedRefs(new RefAdvertiser.PacketLineOutRefAdvertiser(lines));
                case "git-receive-pack refs" ->
                    receive.sendAdvertisedRefs(new RefAdvertiser.PacketLineOutRefAdvertiser(lines));
                case "git-upload-pack" -> upload.upload(in, out, null);
                default -> receive.receive(in, out, null);
            }
        } catch (IOException e) {
            return Reply.of(500, "text/plain", String.valueOf(e.getMessage()));
        }
        return new Reply(
                200,
                Map.of("Content-Type", "application/x-" + service + (advertising ? "-advertisement" : "-result")),
                out.toByteArray());
    }

    private ReceivePack receiver() {
        ReceivePack receive = new ReceivePack(git);
        receive.setBiDirectionalPipe(false);
        receive.setAllowNonFastForwards(false);
        receive.setPreReceiveHook((_, commands) -> commands.stream()
                .filter(_ -> !refusal.isEmpty())
                .forEach(command -> command.setResult(ReceiveCommand.Result.REJECTED_OTHER_REASON, refusal)));
        receive.setPostReceiveHook((_, commands) ->
                commands.forEach(command -> onPush.accept(command.getRefName().replace(Constants.R_HEADS, ""))));
        return receive;
    }
}
