package app.docket.acp;

import static java.util.stream.Collectors.joining;

import app.docket.model.Texts;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The repository's instructions, for Gemini CLI. It loads GEMINI.md only in a folder whose hooks it trusts too, and
 * AGENTS.md only when settings that Docket withholds tell it to.
 */
final class Instructions {
    private static final int LONGEST = 32_000;

    private Instructions() {}

    static String forGemini(CheckoutFiles files, Map<String, String> environment) {
        boolean loadsItsOwn = "true".equals(environment.get(Switches.GEMINI_TRUST));
        return Stream.of("GEMINI.md", "AGENTS.md")
                .skip(loadsItsOwn ? 1 : 0)
                .flatMap(name -> files
                        .read(name)
                        .filter(text -> !text.isBlank())
                        .map(text -> "The repository's instructions for agents, from " + name + ":\n\n"
                                + Texts.trimMiddle(text.strip(), LONGEST))
                        .stream())
                .collect(joining("\n\n"));
    }
}
