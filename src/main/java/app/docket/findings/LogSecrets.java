package app.docket.findings;

import app.docket.model.Secret;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Hides the secrets in a line of a log: those with a known shape, and values under a secret's name. */
final class LogSecrets {
    private static final Pattern ASSIGNED = Pattern.compile(
            "(?i)((?:password|passwd|_pass|_pwd|secret|token|api[_-]?key|_key|\\bsig)(?:_\\w{1,20})?[\"']?\\s?(=>?|:)\\s?|--(?:password|token) +)"
                    + "([\"']?)(?!\\*\\*\\*|\\[hidden)([^\\s\"'&,;)]{6,}+)");
    private static final Pattern CODE = Pattern.compile("[A-Za-z_]+(?:\\.[A-Za-z_]+)+|[\\w.]+\\(.*|\\$\\{.*");

    private LogSecrets() {}

    static String hidden(String line) {
        return ASSIGNED.matcher(Secret.redactAll(line))
                .replaceAll(match -> Matcher.quoteReplacement(
                        isProseOrCode(match) ? match.group() : match.group(1) + match.group(3) + "[hidden]"));
    }

    /** Such as "INVALID_TOKEN: signature has expired" or {@code token=self.token}. */
    private static boolean isProseOrCode(MatchResult match) {
        boolean mayBeASentence = ":".equals(match.group(2)) && match.group(4).matches("[A-Za-z][a-z]{0,12}\\.?");
        return match.group(3).isEmpty()
                && (mayBeASentence || CODE.matcher(match.group(4)).matches());
    }
}
