package app.docket.model;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A token or key. It prints as a mask, and closing it wipes it. */
public final class Secret implements AutoCloseable {
    private static final String MASK = "[hidden]";
    private static final int MAX_LENGTH = 4096;
    /** The first shape is an installation's token, with the app's id and a JWT. */
    private static final Pattern TOKEN_SHAPES = Pattern.compile(
            "\\bghs_(?:\\d++_[\\w-]{8,}+|[A-Za-z0-9]++_eyJ[\\w-]*+)(?:\\.[\\w+/=-]++){0,4}"
                    + "|\\b(?:gh[pousr]_|github_pat_|cog_|apk_(?:user_)?)[A-Za-z0-9+/]{16}[\\w+/=-]*"
                    + "|(?<=Bearer )[\\w.+/=-]{20,}"
                    + "|\\beyJ[\\w-]{8,}+\\.eyJ[\\w-]{8,}+\\.[\\w-]++"
                    // A private key, but not a mention of its first line. Then the same in base64 once more.
                    + "|-----BEGIN (?:RSA )?PRIVATE KEY-----(?:(?:\\s|\\\\++[rn]){0,40}+[A-Za-z0-9+/=]{16,}+){1,120}+"
                    + "(?:[\\s\\\\\\w+/=]{0,100}+-----END (?:RSA )?PRIVATE KEY-----)?"
                    + "|LS0tLS1CRUdJTiB(?:SU0EgUFJJVkFURS|QUklWQVRF)(?:[A-Za-z0-9+/]{40,}+\\r?\\n){0,120}+[A-Za-z0-9+/=]*+");

    private static final Pattern OTHER_SHAPES = Pattern.compile(
            "\\b(?:sk-(?=[\\w-]{0,200}\\d)|[sr]k_(?:live|test)_|xox[abprs]-|glpat-|pypi-Ag|AIza)[\\w-]{16,}+"
                    + "|\\b(?:npm|hf)_[A-Za-z0-9]{30,}+|\\b(?:AKIA|ASIA)[A-Z0-9]{16}\\b"
                    + "|(?i)(?<=Authorization: (?:Basic|token) )[\\w.+/=-]{8,}+"
                    + "|(?<=://[^\\s/:@]{0,64}:)[^\\s/@]{1,200}+(?=@)"
                    + "|(?s)-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----.*?(?:-----END [A-Z ]{0,20}PRIVATE KEY-----|\\z)");

    private static final Pattern WHOLE_TOKEN =
            Pattern.compile("\\b(?:gh[pousr]_|github_pat_)\\w{12}|^\\s*(?:cog_|apk_)\\S{12}");
    private static final Pattern PASTED_PREFIX =
            Pattern.compile("^(?i:authorization:\\s*)?(?i:bearer|token)\\s+|^(?:export\\s+)?[A-Z_]+(?:TOKEN|KEY)=");

    private char[] value;
    private volatile @Nullable Supplier<String> renewal;
    private boolean wiped;

    private Secret(String value, @Nullable Supplier<String> renewal) {
        this.value = value.toCharArray();
        this.renewal = renewal;
    }

    /** A token that runs out. The supplier gives the one that holds now, and may block or throw {@link Failure}. */
    public static Secret renewing(Supplier<String> current) {
        return new Secret(current.get(), current);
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
        return new Secret(value, null);
    }

    /** Hides whatever looks like a GitHub token, an App's key or JWT, or a Devin key. */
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
        return redact(withoutValue(text));
    }

    private synchronized String withoutValue(String text) {
        return wiped ? text : text.replace(new String(value), MASK);
    }

    /** Blocks when a token that runs out is due for renewal, and fails when it cannot be renewed. */
    public void keepFresh() {
        Supplier<String> current = renewal;
        if (current != null) {
            replace(current.get());
        }
    }

    private synchronized void replace(String fresh) {
        if (!wiped) {
            char[] old = value;
            value = fresh.toCharArray();
            Arrays.fill(old, '\0');
        }
    }

    public String reveal() {
        keepFresh();
        return held();
    }

    private synchronized String held() {
        if (wiped) {
            throw new Failure(Failure.Kind.BAD_TOKEN, "The token's action has ended. Start the action again.");
        }
        return new String(value);
    }

    public boolean isDevinKey() {
        return held().startsWith("cog_") || held().startsWith("apk_");
    }

    public void requireGitHubToken() {
        if (isDevinKey()) {
            throw Failure.badInput("That is a Devin key, and it was not sent. Give a GitHub token here.");
        }
    }

    /** For an action of several steps, each of which closes the token it is given. */
    public Secret copy() {
        return new Secret(held(), renewal);
    }

    @Override
    public synchronized void close() {
        wiped = true;
        renewal = null;
        Arrays.fill(value, '\0');
    }

    @Override
    public String toString() {
        return MASK;
    }
}
