package app.docket.advice;

import app.docket.model.Secret;
import app.docket.model.Texts;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Makes what an agent wrote fit to be posted in a person's name: it notifies nobody, commands no bot and hides nothing.
 * A line that is a known command goes, and whatever else a machine could act on is broken with an invisible joiner. People
 * paste code, and GitHub acts on nothing in it, so there only what a bot would take is broken.
 */
public final class AgentText {
    static final int MAX_LENGTH = 3_000;

    private static final String JOINER = "\u2060";
    private static final Pattern LINE_BREAK = Pattern.compile("\\R");
    /** A joiner between emoji stays. */
    private static final Pattern INVISIBLE = Pattern.compile(
            "[\\p{Cf}&&[^\\u200d]]|\\u200d(?!\\p{So})|[\\u034f\\u115f\\u1160\\u3164\\uffa0\\x{e0100}-\\x{e01ef}]");

    private static final Pattern HTML_COMMENT = Pattern.compile("(?s)<!--.*?(?:-->|\\z)");
    /** Commands that well-known bots take, some of them anywhere in a comment. */
    private static final String COMMANDS =
            "(?:(?:un|remove-)?(?:assign|label|lock|hold|cc|kind|area|sig|priority|triage|milestone|lifecycle|help|approve)"
                    + "|close|closedWith|reopen|dup|duplicate|needsMoreInfo|needs-[\\w-]+|good-first-issue|transfer(?:-issue)?|move|retitle|lgtm|merge|rebase"
                    + "|retest|ok-to-test|deploy|backport|cherry-?pick|take|claim|confirm(?:ed)?|verified|spam|wontfix)(?![\\w/-]|\\.\\w)";

    private static final String BOTS =
            "(?:[\\w-]{0,39}bot|[\\w-]{1,39}\\[bot]|bors|claude|codex|copilot|coderabbitai|cursor|devin[\\w-]*|gemini-cli|mergifyio|openhands)(?![\\w/-])";
    /** The first part of a path, where a command has its name. */
    private static final String FOLDERS = "(?:tmp|usr|etc|opt|var|home|root|bin|dev|proc|srv|mnt)(?![\\w-])";

    private static final String WORD = "(?!" + FOLDERS + ")[a-z][\\w-]*+(?![/\\\\]|\\.\\w)";
    private static final Pattern COMMAND_LINE =
            Pattern.compile("(?im)^[\\h>*+-]*+(?:[/\\\\]" + COMMANDS + "|@" + BOTS + "|bors\\h+[a-z]|r\\?\\h).*\\n?");

    /** Each of these two matches up to where the joiner goes. Bots search the raw text, so code does not stop them. */
    private static final Pattern FOR_BOTS =
            Pattern.compile("(?im)[/\\\\](?=" + COMMANDS + "(?:\\s|\\z))|(?<![\\w/.:\\\\-])[/\\\\](?=" + COMMANDS
                    + ")|@(?=" + BOTS + ")" + "|^[\\h>]*+[/\\\\!.](?=" + WORD + "(?:\\s|\\z))|\\br(?=\\?\\h)");

    private static final Pattern IN_PROSE = Pattern.compile(
            "(?im)(?<![a-z\\d])@|(?<![\\w/.:\\\\-])[/\\\\](?=" + WORD + ")"
                    // GitHub's own keywords.
                    + "|\\b(?=(?:clos(?:e[sd]?)|fix(?:e[sd])?|resolve[sd]?|duplicate\\s+of)\\W{1,8}?(?:#\\d|GH-\\d|https?:|[\\w.-]+/[\\w.-]+#))."
                    // HTML, entities, images, link definitions (which do not show) and a playbook's placeholders.
                    + "|<(?=[a-z/!?])(?!https?://)|&(?=#?\\w+;)|!(?=\\[)|](?=:)|\\{(?=(?:author|number|duplicate_of|questions|reply)})");

    private static final Pattern ADDRESS = Pattern.compile("https?://[\\w.:-]+(?:/[\\w./~%-]*)?");
    private static final Pattern FENCE = Pattern.compile("(?m)^ {0,3}(`{3,}+(?!.*`)|~{3,}+)(.*)");

    private AgentText() {}

    /** Applying it again changes nothing. */
    public static String inert(String text) {
        String plain = withoutCommands(visible(text));
        if (plain.length() > MAX_LENGTH) {
            plain = withoutCommands(Texts.shorten(plain, MAX_LENGTH - 100));
        }
        String whole = closeFence(plain);
        // After the team's words on the same line, a fence would be none.
        return (FENCE.matcher(whole).lookingAt() ? JOINER + "\n" : "") + broken(whole);
    }

    /** Whether inert text has a joiner in its code, which would then fail when it is pasted. */
    public static boolean altersCode(String inert) {
        return CodeSpans.of(inert).stream().anyMatch(at -> inert.startsWith(JOINER, at));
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
    private static String broken(String text) {
        BitSet code = CodeSpans.of(text);
        List<MatchResult> addresses = ADDRESS.matcher(text).results().toList();
        SortedMap<Integer, String> breaks = new TreeMap<>();
        Stream.concat(
                        FOR_BOTS.matcher(text).results(),
                        IN_PROSE.matcher(text).results().filter(found -> !code.get(found.start())))
                .forEach(found -> addresses.stream()
                        .filter(address -> address.start() < found.end() && found.end() <= address.end())
                        .findFirst()
                        .ifPresentOrElse(
                                address -> {
                                    if (text.substring(found.end(), address.end())
                                            .matches("(?i)" + COMMANDS)) {
                                        breaks.put(address.end(), "#");
                                    }
                                },
                                () -> breaks.put(found.end(), JOINER)));
        StringBuilder safe = new StringBuilder(text);
        breaks.reversed().forEach((at, mark) -> safe.insert(at.intValue(), mark));
        return safe.toString();
    }
}
