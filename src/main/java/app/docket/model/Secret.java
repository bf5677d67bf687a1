package app.docket.model;

import java.util.Arrays;
import java.util.regex.Pattern;

/** A token or key. It prints as a mask, and closing it wipes it. */
public final class Secret implements AutoCloseable {
    private static final String MASK = "[hidden]";
    private static final int MAX_LENGTH = 4096;
    /** The first shape is an installation's token, with the app's id and a JWT. */
    private static final Pattern TOKEN_SHAPES =
            Pattern.compile("\\bghs_(?:\\d++_[\\w-]{8,}+|[A-Za-z0-9]++_eyJ[\\w-]*+)(?:\\.[\\w+/=-]++){0,4}"
                    + "|\\b(?:gh[pousr]_|github_pat_|cog_|apk_(?:user_)?)[A-Za-z0-9+/]{16}[\\w+/=-]*"
                    + "|(?<=Bearer )[\\w.+/=-]{20,}");

    private static final Pattern OTHER_SHAPES = Pattern.compile(
            "\\b(?:sk-(?=[\\w-]{0,200}\\d)|[sr]k_(?:live|test)_|xox[abprs]-|glpat-|pypi-Ag|AIza)[\\w-]{16,}+"
                    + "|\\b(?:npm|hf)_[A-Za-z0-9]{30,}+|\\b(?:AKIA|ASIA)[A-Z0-9]{16}\\b"
                    + "|\\beyJ[\\w-]{8,}+\\.eyJ[\\w-]{8,}+\\.[\\w-]++"
                    + "|(?i)(?<=Authorization: (?:Basic|token) )[\\w.+/=-]{8,}+"
                    + "|(?<=://[^\\s/:@]{0,64}:)[^\\s/@]{1,200}+(?=@)"
                    + "|(?s)-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----.*?(?:-----END [A-Z ]{0,20}PRIVATE KEY-----|\\z)");

    private static final Pattern WHOLE_TOKEN =
            Pattern.compile("\\b(?:gh[pousr]_|github_pat_)\\w{12}|^\\s*(?:cog_|apk_)\\S{12}");
    private static final Pattern PASTED_PREFIX =
            Pattern.compile("^(?i:authorization:\\s*)?(?i:bearer|token)\\s+|^(?:export\\s+)?[A-Z_]+(?:TOKEN|KEY)=");

    private final char[] value;
    private volatile boolean wiped;

    private Secret(String value) {
        this.value = value.toCharArray();
    }

    /** Takes a secret as people paste it: with spaces, quotes, {@code Bearer} or {@code NAME=} around it. */
    public static Secret of(String pasted) {
        if (pasted.length() > MAX_LENGTH) {
            throw Failure.badInput("That is too long to be a token. Copy it again.");
        }
        String value = Texts.unwrap(PASTED_PREFIX.matcher(Texts.unwrap(pasted)).replaceFirst(""));
        if (value.isEmpty()) {
            throw Failure.badInput("Enter a token.");
        }
        if (!value.chars().allMatch(c -> c > ' ' && c < 127)) {
            throw Failure.badInput("A token has no spaces, line breaks or special characters. Copy it again.");
        }
        return new Secret(value);
    }

    /** Hides whatever looks like a GitHub token or a Devin key. */
    public static String redact(String text) {
        return TOKEN_SHAPES.matcher(text).replaceAll(MASK);
    }

    /** For text that leaves for the public: also other services' keys, private keys, and a password in an address. */
    public static String redactAll(String text) {
        return OTHER_SHAPES.matcher(redact(text)).replaceAll(MASK);
    }

    /** Stricter than {@link #redact}, for deciding that a value is one. */
    public static boolean looksLikeToken(String value) {
        return WHOLE_TOKEN.matcher(value).find();
    }

    /** Hides this secret too, for text from a server that may echo the request. */
    public String scrub(String text) {
        return redact(wiped ? text : text.replace(new String(value), MASK));
    }

    public String reveal() {
        if (wiped) {
            throw new Failure(Failure.Kind.BAD_TOKEN, "The token's action has ended. Start the action again.");
        }
        return new String(value);
    }

    public boolean isDevinKey() {
        return reveal().startsWith("cog_") || reveal().startsWith("apk_");
    }

    public void requireGitHubToken() {
        if (isDevinKey()) {
            throw Failure.badInput("That is a Devin key, and it was not sent. Give a GitHub token here.");
        }
    }

    /** For an action of several steps, each of which closes the token it is given. */
    public Secret copy() {
        return new Secret(reveal());
    }

    @Override
    public void close() {
        wiped = true;
        Arrays.fill(value, '\0');
    }

    @Override
    public String toString() {
        return MASK;
    }
}
