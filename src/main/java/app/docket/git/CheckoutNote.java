package app.docket.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/**
 * What the next start needs to know about a checkout if Docket is killed.
 *
 * @param download the download's folder name
 * @param safe the tree that is already pushed or saved
 * @param process the agent's process id and start time, or empty
 */
record CheckoutNote(
        String name, String download, ObjectId base, ObjectId files, ObjectId safe, boolean executing, String process) {
    private static final String FILE = "note.txt";

    static String identify(ProcessHandle process) {
        return process.info()
                .startInstant()
                .map(start -> process.pid() + "@" + start.getEpochSecond())
                .orElse("");
    }

    static Optional<CheckoutNote> read(Path home) {
        try {
            List<String> lines = Files.readAllLines(home.resolve(FILE));
            return Optional.of(new CheckoutNote(
                    lines.get(0),
                    lines.get(1),
                    ObjectId.fromString(lines.get(2)),
                    ObjectId.fromString(lines.get(3)),
                    ObjectId.fromString(lines.get(4)),
                    Boolean.parseBoolean(lines.get(5)),
                    lines.get(6)));
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException notACheckout) {
            return Optional.empty();
        }
    }

    void write(Path home) throws IOException {
        Path next = Files.write(
                home.resolve(FILE + ".new"),
                List.of(name, download, base.name(), files.name(), safe.name(), String.valueOf(executing), process));
        Files.move(next, home.resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
    }

    /** The start time is compared too, because process ids are used again. */
    void endProcess() {
        if (process.matches("\\d{1,18}@\\d+")) {
            ProcessHandle.of(Long.parseLong(process.replaceFirst("@.*", "")))
                    .filter(found -> identify(found).equals(process))
                    .ifPresent(agent -> {
                        List<ProcessHandle> children = agent.descendants().toList();
                        agent.destroyForcibly();
                        children.forEach(ProcessHandle::destroyForcibly);
                    });
        }
    }
}
