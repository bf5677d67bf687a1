package app.docket.model;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What a local agent has changed.
 *
 * @param id names exactly this content, so that only what was reviewed is pushed
 * @param files what the commit will hold
 * @param leftOut what is in the checkout but will not be in the commit
 * @param notes what git itself would have done otherwise, or could not be checked
 */
public record WorkDiff(String id, List<FileChange> files, List<LeftOut> leftOut, List<String> notes) {
    private static final Pattern SECRET_FILE = Pattern.compile(
            "(?i)(?:^|/)(?:\\.env(?!\\.(?:example|sample|template))(?:\\.[\\w.]+)?|id_(?:rsa|ed25519|ecdsa)|[^/]*\\.(?:pem|p12|pfx|jks))$");
    private static final Pattern SECRET_TEXT = Pattern.compile(
            "-----BEGIN [A-Z ]{0,20}PRIVATE KEY|\\b(?:AKIA|ASIA)[A-Z0-9]{16}\\b|\\bxox[abprs]-[\\w-]{10}|\\bsk[-_][\\w-]{20}|\\bAIza[\\w-]{35}"
                    + "|(?i:password|secret|api[_-]?key|token)[\"']?\\s{0,3}[:=]\\s{0,3}[\"'][^\\s\"'$<{]{12,200}[\"']");

    /**
     * One changed file.
     *
     * @param change such as "added" or "modified"
     * @param hunks the unified diff without its header, or empty for a binary or very large file
     */
    public record FileChange(String path, String change, int added, int removed, String hunks) {}

    /**
     * A file or folder that stays out of the commit.
     *
     * @param path ends in a slash for a folder
     * @param reason a sentence
     * @param files its changes, which are kept for a patch; empty when Docket has not read it
     */
    public record LeftOut(String path, Cause cause, String reason, List<FileChange> files) {
        /** Who left it out. */
        public enum Cause {
            USER,
            /** An ignore rule. */
            GIT,
            DOCKET
        }

        public LeftOut {
            files = List.copyOf(files);
        }

        public String sentence() {
            return path + " is left out. " + reason;
        }
    }

    public WorkDiff {
        files = List.copyOf(files);
        leftOut = List.copyOf(leftOut);
        notes = List.copyOf(notes);
    }

    public WorkDiff(String id, List<FileChange> files) {
        this(id, files, List.of(), List.of());
    }

    public boolean isEmpty() {
        return files.isEmpty();
    }

    /** Such as "2 files, +10 −3". */
    public String size() {
        return Texts.count(files.size(), "file") + ", +"
                + files.stream().mapToInt(FileChange::added).sum() + " −"
                + files.stream().mapToInt(FileChange::removed).sum();
    }

    /** What deserves a second look before it is pushed. A warning never repeats the secret. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (FileChange file : files) {
            boolean addsSecret = file.hunks()
                    .lines()
                    .anyMatch(line -> line.startsWith("+")
                            && (SECRET_TEXT.matcher(line).find()
                                    || !Secret.redact(line).equals(line)));
            if (addsSecret
                    || (!file.change().equals("deleted")
                            && SECRET_FILE.matcher(file.path()).find())) {
                warnings.add(file.path() + " seems to contain a secret.");
            }
            if (file.path().matches("(?s)\\.github/(?:workflows|actions)/.*")) {
                warnings.add(
                        file.path()
                                + " is a workflow file. It can run with the repository's secrets, and the token needs the workflow permission.");
            }
        }
        leftOut.stream()
                .filter(left -> left.cause() == LeftOut.Cause.DOCKET)
                .forEach(left -> warnings.add(left.sentence()));
        warnings.addAll(notes);
        return warnings;
    }
}
