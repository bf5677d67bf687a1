package app.docket.acp;

import static java.util.stream.Collectors.joining;

import app.docket.model.Texts;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The repository's instructions, for Gemini CLI. It loads GEMINI.md only in a folder whose hooks it trusts too, and
 * AGENTS.md only when settings that Docket withholds tell it to.
 */
final class Instructions {
    private static final int LONGEST = 32_000;

    private static final int MOST_IMPORT_LEVELS = 2;
    private static final int MOST_IMPORTS = 20;
    private static final Pattern IMPORT = Pattern.compile("(?m)(?<=^|\\s)@([\\w./-]+\\.md)\\b");

    private Instructions() {}

    /** Adds the files that {@code @path.md} names, if they are in the checkout. */
    private static String withImports(CheckoutFiles files, String path, String text, int levels) {
        String folder = path.substring(0, path.lastIndexOf('/') + 1);
        return text
                + IMPORT.matcher(text)
                        .results()
                        .map(match -> folder + match.group(1))
                        .distinct()
                        .limit(levels == 0 ? 0 : MOST_IMPORTS)
                        .flatMap(name -> files
                                .read(name)
                                .map(more -> "\n\nFrom " + name + ":\n\n"
                                        + withImports(files, name, Texts.trimMiddle(more.strip(), LONGEST), levels - 1))
                                .stream())
                        .collect(joining());
    }

    static String forGemini(CheckoutFiles files, Map<String, String> environment) {
        boolean loadsItsOwn = "true".equals(environment.get(Switches.GEMINI_TRUST));
        return Stream.of("GEMINI.md", "AGENTS.md")
                .skip(loadsItsOwn ? 1 : 0)
                .flatMap(name -> files
                        .read(name)
                        .filter(text -> !text.isBlank())
                        .map(text -> "Folders may have a " + name
                                + " of their own: read it before you work in one. The repository's instructions for agents, from "
                                + name + ":\n\n"
                                + Texts.trimMiddle(withImports(files, name, text.strip(), MOST_IMPORT_LEVELS), LONGEST))
                        .stream())
                .collect(joining("\n\n"));
    }
}
