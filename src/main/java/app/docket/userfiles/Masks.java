package app.docket.userfiles;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Hides from the YAML parser the characters that people mean as text, such as those of {@code #12}, {@code @kim} and
 * {@code *as-designed}. Each is swapped for an unused one and swapped back in the values, so hiding one inside quotes
 * changes nothing.
 */
final class Masks {
    private static final String HIDDEN = "#@`*&!%:,[]{}\u0085\u2028\u2029";
    private static final String FIELD = "[ \\t-]*+\\w[\\w -]{0,40}:[ \\t]++";

    private static final Pattern ANCHOR = Pattern.compile("(?<![^\\s\\[{,])&([\\w.-]++)");
    private static final Pattern ALIAS = Pattern.compile("\\*([\\w.-]*+)");
    private static final Pattern NEVER_SYNTAX =
            Pattern.compile("[@`\u0085\u2028\u2029]|(?<!!)!(?!!\\w)|(?<=.)%|&(?![\\w.-])|\\{[\\w.]{1,60}}");
    private static final Pattern IN_SMART_QUOTES =
            Pattern.compile("(?<![^\\s\\[{,:])(?:[“„][^“”\"]*+[”“]|‘[^‘\"']{0,2000}?’)(?=\\s*+(?:$|[,:\\]}#]))");
    private static final Pattern ISSUE_NUMBER = Pattern.compile("#(?=\\d|\\{\\w{1,60}})");
    private static final Pattern UNQUOTED_PROSE =
            Pattern.compile("(?i)[ \\t-]*+(?:title|comment|reply|note|when|body|guidance):[ \\t]++(?![\"'\\[{|>])");
    private static final Pattern HASH_BEFORE_A_WORD = Pattern.compile("#(?=[^\\s#])");
    private static final Pattern CLOSED_VALUE =
            Pattern.compile("(?s)(?:" + FIELD + "|[ \\t-]*+)(?:[\"'\\[{].*[\"'\\]}],?|[|>][-+\\d]*)\\s+");
    private static final Pattern TAGGED_TITLE = Pattern.compile("(?<=: )\\[(?=[^\\[\\]\"']{0,60}+] *+[\\p{L}\\d:-])");
    private static final Pattern UNQUOTED_VALUE = Pattern.compile("(?s)(" + FIELD + ")([^\"'\\[{|>&].*)");
    private static final int LONGEST_CHECKED = 2_000;

    private final Set<String> anchors;
    private final char first;

    Masks(String text) {
        anchors = ANCHOR.matcher(text).results().map(found -> found.group(1)).collect(toSet());
        Set<Integer> used = text.chars()
                .filter(c -> Character.getType(c) == Character.PRIVATE_USE)
                .mapToObj(c -> c / HIDDEN.length())
                .collect(toSet());
        int block = 0xf100 / HIDDEN.length();
        while (used.contains(block)) {
            block--;
        }
        first = (char) (block * HIDDEN.length());
    }

    /** With {@code colons}, also those inside a value, which is right only where the text is no valid YAML as it is. */
    String hide(String text, boolean colons) {
        return text.lines()
                .map(line -> hideIn(line, colons))
                .collect(joining("\n", "", text.endsWith("\n") ? "\n" : ""));
    }

    private String hideIn(String typed, boolean colons) {
        if (typed.stripLeading().startsWith("#")) {
            return hide(NEVER_SYNTAX, typed);
        }
        String line = hide(TAGGED_TITLE, hide(IN_SMART_QUOTES, typed));
        line = UNQUOTED_PROSE.matcher(line).lookingAt() ? hide(HASH_BEFORE_A_WORD, line) : line;
        String before = line;
        line = ISSUE_NUMBER.matcher(line).replaceAll(hash -> followsAValue(before, hash.start()) ? "#" : mask("#"));
        line = ALIAS.matcher(hide(NEVER_SYNTAX, line))
                .replaceAll(alias -> anchors.contains(alias.group(1)) ? alias.group() : mask(alias.group()));
        Matcher field = UNQUOTED_VALUE.matcher(line);
        return colons && field.matches() ? field.group(1) + field.group(2).replace(":", mask(":")) : line;
    }

    /** After a closing quote or bracket, even {@code #12} can only be a comment. */
    private boolean followsAValue(String line, int index) {
        return index < LONGEST_CHECKED
                && CLOSED_VALUE
                        .matcher(hide(NEVER_SYNTAX, line.substring(0, index)))
                        .matches();
    }

    private String hide(Pattern pattern, String line) {
        return pattern.matcher(line).replaceAll(found -> Matcher.quoteReplacement(mask(found.group())));
    }

    private String mask(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            int index = HIDDEN.indexOf(chars[i]);
            chars[i] = index < 0 ? chars[i] : (char) (first + index);
        }
        return new String(chars);
    }

    String reveal(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            int index = chars[i] - first;
            chars[i] = index >= 0 && index < HIDDEN.length() ? HIDDEN.charAt(index) : chars[i];
        }
        return new String(chars);
    }
}
