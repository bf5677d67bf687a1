package app.docket.playbook;

import app.docket.model.Failure;
import app.docket.userfiles.UserFile;
import java.nio.file.Path;
import java.util.List;

/**
 * A playbook as its file was read.
 *
 * @param name empty when there is no file
 * @param playbook the default when there are faults
 * @param faults why the file cannot be used, a sentence each
 */
public record PlaybookFile(String name, Playbook playbook, List<String> faults, List<Mention> mentions) {
    public static final String PATH = ".github/docket.yml";
    public static final PlaybookFile NONE = new PlaybookFile("", Playbook.DEFAULT, List.of(), List.of());

    public PlaybookFile {
        faults = List.copyOf(faults);
        mentions = List.copyOf(mentions);
    }

    /** A file that the user named. It is refused when it is broken, since the default is not what was asked for. */
    public static PlaybookFile read(Path path) {
        PlaybookFile file = PlaybookReader.read(UserFile.read(path));
        if (!file.faults().isEmpty()) {
            throw Failure.badInput(String.join("\n", file.faults()));
        }
        return file;
    }

    /** Never fails. */
    public static PlaybookFile of(String name, byte[] bytes) {
        try {
            return PlaybookReader.read(UserFile.of(name, bytes));
        } catch (Failure failure) {
            return broken(name, failure.getMessage());
        }
    }

    public static PlaybookFile broken(String name, String fault) {
        return new PlaybookFile(name, Playbook.DEFAULT, List.of(fault), List.of());
    }

    public boolean exists() {
        return !name.isEmpty();
    }
}
