package app.docket.advice;

import app.docket.model.Secret;
import app.docket.model.Texts;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes what an agent wrote fit to be posted in a person's name: it notifies nobody, commands no bot and hides nothing.
 * A line that is a command goes. Whatever else a machine could act on is broken with an invisible joiner, since bots
 * search the raw text, code included.
 */
public final class AgentText {
    static final int MAX_LENGTH = 3_000;

    private static final String JOINER = "\u2060";
    private static final Pattern LINE_BREAK = Pattern.compile("\\R");
    /** A joiner between emoji stays. */
    private static final Pattern INVISIBLE = Pattern.compile(
            "[\\p{Cf}&&[^\\u200d]]|\\u200d(?!\\p{So})|[\\u034f\\u115f\\u1160\\u3164\\uffa0\\x{e0100}-\\x{e01ef}]");

    private static final Pattern HTML_COMMENT = Pattern.compile("(?s)<!--.*?(?:-->|\\z)");
    private static final Pattern COMMAND_LINE = Pattern.compile(
            "(?im)^[\\h>*+-]*+(?:[/\\\\][a-z][\\w-]*+(?![/.\\\\])|@(?:[\\w-]*bot|[\\w-]+\\[bot]|bors|claude|codex|copilot|coderabbitai|cursor|devin[\\w-]*|mergifyio)\\b|bors\\h+[a-z]|r\\?\\h).*\\n?");

    /** Each matches up to where the joiner goes. */
    private static final List<Pattern> ACTIVE = List.of(
            // Commands within a line, which some bots also find at the end of a word.
            Pattern.compile(
                    "(?i)(?<![\\w/.:\\\\-])[/\\\\](?=[a-z][\\w-]*+(?![/\\\\]))|[/\\\\](?=[a-z][\\w-]*+(?:\\s|\\z))"),
            Pattern.compile("(?im)(?:^|(?<=\\s))[!.](?=[a-z])|\\br(?=\\?)"),
            // GitHub's own keywords.
            Pattern.compile(
                    "(?i)\\b(?=(?:clos(?:e[sd]?)|fix(?:e[sd])?|resolve[sd]?|duplicate\\s+of)\\W{1,8}?(?:#\\d|GH-\\d|https?:|[\\w.-]+/[\\w.-]+#))."),
            // HTML, entities, images, link definitions (which do not show) and a playbook's placeholders.
            Pattern.compile("(?im)<(?=[a-z/!?])(?!https?://)|&(?=#?\\w+;)|!(?=\\[)|](?=:)|\\{(?=\\h*\\w+\\h*})"));

    private static final Pattern ADDRESS = Pattern.compile("https?://[\\w.:-]+(?:/[\\w./~%-]*)?");
    private static final Pattern FENCE = Pattern.compile("(?m)^ {0,3}(`{3,}+(?!.*`)|~{3,}+)(.*)");

    private AgentText() {}

    /** Applying it again changes nothing. */
    public static String inert(String text) {
        String plain = withoutCommands(visible(text));
        if (plain.length() > MAX_LENGTH) {
            plain = withoutCommands(Texts.shorten(plain, MAX_LENGTH - 100));
        }
        String safe = Texts.withoutMentions(closeFence(plain));
        for (Pattern active : ACTIVE) {
            safe = broken(active, safe);
        }
        return safe;
    }

    /** Whether {@link #inert} leaves out a line. */
    static boolean hasCommand(String text) {
        return COMMAND_LINE.matcher(visible(text)).find();
    }

    private static String visible(String text) {
        String shown = INVISIBLE
                .matcher(Texts.printable(LINE_BREAK.matcher(text).replaceAll("\n")))
                .replaceAll("")
                .replace('\uff20', '@')
                .replace('\uff0f', '/');
        // Taking one comment out can join the halves of another.
        while (shown.contains("<!--")) {
            shown = HTML_COMMENT.matcher(shown).replaceAll("");
        }
        return Secret.redactAll(Texts.withoutMentions(shown).replace(JOINER, ""));
    }

    private static String withoutCommands(String text) {
        return COMMAND_LINE.matcher(text.strip()).replaceAll("").strip();
    }

    /** An open fence would swallow what the team's template puts after the reply. */
    private static String closeFence(String text) {
        String open = "";
        for (Matcher fence = FENCE.matcher(text); fence.find(); ) {
            if (open.isEmpty()) {
                open = fence.group(1);
            } else if (fence.group(1).startsWith(open) && fence.group(2).isBlank()) {
                open = "";
            }
        }
        return open.isEmpty() ? text : text + "\n" + open;
    }

    /** A web address has to keep working, so one that ends like a command gets an empty fragment instead. */
    private static String broken(Pattern active, String text) {
        StringBuilder safe = new StringBuilder();
        int done = 0;
        Matcher address = ADDRESS.matcher(text);
        boolean hasAddress = address.find();
        for (Matcher found = active.matcher(text); found.find(); ) {
            while (hasAddress && address.end() <= found.start()) {
                hasAddress = address.find();
            }
            boolean inAddress = hasAddress && address.start() <= found.start();
            int at = inAddress ? address.end() : found.end();
            boolean endsPath = inAddress
                    && text.indexOf('/', found.end(), at) < 0
                    && (at == text.length() || Character.isWhitespace(text.charAt(at)));
            if (!inAddress || endsPath) {
                safe.append(text, done, at).append(inAddress ? "#" : JOINER);
                done = at;
            }
        }
        return safe.append(text, done, text.length()).toString();
    }
}
