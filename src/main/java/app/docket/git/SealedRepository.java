package app.docket.git;

import app.docket.system.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;
import org.jspecify.annotations.Nullable;

/** Docket's own view of a download. It reads no git configuration and runs no hook, because an agent could have written them. */
final class SealedRepository extends FileRepository {
    private static final FileBasedConfig SETTINGS = blank();

    static {
        SETTINGS.setString("core", null, "hooksPath", Programs.WINDOWS ? "NUL" : "/dev/null");
        SETTINGS.setBoolean("core", null, "filemode", !Programs.WINDOWS);
        SETTINGS.setBoolean("core", null, "symlinks", !Programs.WINDOWS);
        SETTINGS.setInt("gc", null, "auto", 0);
        SystemReader.setInstance(new SystemReader.Delegate(SystemReader.getInstance()) {
            @Override
            public FileBasedConfig openUserConfig(Config parent, FS fs) {
                return blank();
            }

            @Override
            public FileBasedConfig openSystemConfig(Config parent, FS fs) {
                return blank();
            }

            @Override
            public FileBasedConfig openJGitConfig(Config parent, FS fs) {
                return blank();
            }
        });
    }

    private SealedRepository(FileRepositoryBuilder places) throws IOException {
        super(places.setup());
    }

    static SealedRepository bare(Path download) throws IOException {
        return new SealedRepository(
                new FileRepositoryBuilder().setGitDir(download.toFile()).setBare());
    }

    /** Loading JGit takes as long as a quick download, so it is done meanwhile, on a folder that does not exist. */
    static void load(Path nowhere) {
        try (SealedRepository git = bare(nowhere)) {
            git.getObjectDatabase().has(ObjectId.zeroId());
        } catch (IOException e) {
            // The real repository reports it.
        }
    }

    /** With an agent's objects, which include the download's. Nothing else of the agent's {@code .git} is opened. */
    static SealedRepository borrowing(SealedRepository download, Path objects) throws IOException {
        return new SealedRepository(new FileRepositoryBuilder()
                .setGitDir(download.getDirectory())
                .setObjectDirectory(objects.toFile())
                .setBare());
    }

    @Override
    public FileBasedConfig getConfig() {
        return SETTINGS;
    }

    private static FileBasedConfig blank() {
        return new FileBasedConfig(null, new File("unused"), FS.DETECTED) {
            // A cautious figure for the file system's clock, which JGit would otherwise spend seconds measuring.
            @Override
            public @Nullable String getString(String section, @Nullable String subsection, String name) {
                return section.equals("filesystem") ? "2 seconds" : super.getString(section, subsection, name);
            }

            @Override
            public void load() {}

            @Override
            public void save() {}

            @Override
            public boolean isOutdated() {
                return false;
            }
        };
    }
}
