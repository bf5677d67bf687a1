package app.docket.model;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What a local agent has changed.
 *
 * @param id names exactly this content, so that only what was reviewed is pushed
 */
public record WorkDiff(String id, List<FileChange> files) {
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

    public WorkDiff {
        files = List.copyOf(files);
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
        return warnings;
    }
}
