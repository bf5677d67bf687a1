package app.docket.meetingfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.diagnostics.Diagnostics;
import app.docket.model.Failure;
import app.docket.model.Meeting;
import app.docket.model.Texts;
import app.docket.userfiles.AtomicFile;
import app.docket.userfiles.UserFile;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps one file current. Its lock is held while it writes, so only {@link #write} and what calls it may block. */
final class Keeper {
    final Path path;
    final Contents contents;

    /** Set while a write is waiting to start, so that a burst of changes costs one. */
    final AtomicBoolean isDue = new AtomicBoolean();

    private final Supplier<Optional<Meeting>> source;
    private final AtomicReference<@Nullable Meeting> latest = new AtomicReference<>();
    private volatile @Nullable Meeting written;
    private volatile boolean stopped;
    private volatile String problem = "";

    /** The file's text as Docket left or found it, or null when anything there may be replaced. */
    private @Nullable String onDisk;

    private String rendered = "";

    Keeper(Path path, Contents contents, Supplier<Optional<Meeting>> source) {
        this.path = path;
        this.contents = contents;
        this.source = source;
        latest.set(source.get().orElse(null));
    }

    /** Takes the file as saying all there is to say, so that opening it does not rewrite it. */
    synchronized void adopt(MeetingFile file) {
        onDisk = file.text;
        written = latest.get();
        rendered = render(written);
    }

    /** Notes the meeting as it is, which is what gets written if it ends before the next write. Says whether it changed. */
    @SuppressWarnings("ReferenceEquality") // Each change makes a new one, and comparing them is slow.
    boolean look() {
        // The writer and the thread that makes a change both look. The slower must not put back what it saw earlier.
        while (true) {
            Meeting before = latest.get();
            Meeting now = stopped ? null : source.get().orElse(null);
            if (now == null || now == before) {
                return false;
            } else if (latest.compareAndSet(before, now)) {
                return true;
            }
        }
    }

    boolean hasMeeting() {
        return latest.get() != null;
    }

    /** From now on, a meeting of this repository is another one. */
    void stop() {
        stopped = true;
    }

    @SuppressWarnings("ReferenceEquality")
    MeetingFiles.Status status() {
        return new MeetingFiles.Status(path, problem.isEmpty() && written != latest.get(), problem);
    }

    /** Writes what has changed. A failure is kept in the status, and the next change tries again. */
    synchronized void write() {
        look();
        Meeting meeting = latest.get();
        // An interrupted thread could not open the file, and the interrupt is meant for what comes after.
        boolean interrupted = Thread.interrupted();
        try {
            MeetingText content = contents.of(meeting);
            String text = render(content);
            if (!text.equals(rendered) || !problem.isEmpty()) {
                replace(text, content.issues().size());
            }
            written = meeting;
            problem = "";
        } catch (IOException e) {
            problem = notSaved(reason(e) + " Save it in another place.");
        } catch (RuntimeException e) {
            problem = notSaved(Diagnostics.failure(e).getMessage());
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void replace(String text, int issues) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        if (bytes.length > UserFile.MAX_BYTES || issues > UserFile.MAX_ISSUES) {
            throw Failure.badInput(
                    "It would be past the limit of 5 MB or 1,000 issues, and could not be opened again.");
        } else if (onDisk != null
                && Files.exists(path)
                && !UserFile.read(path).text().equals(onDisk)) {
            throw Failure.badInput(
                    "Another program has changed the file. Open it to take those changes, or save over it to replace them.");
        }
        AtomicFile.write(path, bytes);
        onDisk = new String(bytes, UTF_8);
        rendered = text;
    }

    private String render(@Nullable Meeting meeting) {
        return render(contents.of(meeting));
    }

    private String render(MeetingText content) {
        return Texts.lower(path.toString()).endsWith(".json")
                ? content.json(
                        contents.opened().filter(file -> file.path.equals(path)).isPresent())
                : content.yaml();
    }

    private String notSaved(String why) {
        return path.getFileName() + " could not be saved. " + why;
    }

    private static String reason(IOException e) {
        return switch (e) {
            case NoSuchFileException _ -> "Its folder is not there.";
            case AccessDeniedException _ -> "You may not write to it, or to its folder.";
            case FileSystemException other when other.getReason() != null -> other.getReason() + ".";
            default -> e.getMessage() + ".";
        };
    }
}
