package app.docket.importing;

import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;

/** What a spreadsheet does to a text that nobody edited: a question mark for each character it lacks, and a cut at its limit. */
final class SpreadsheetDamage {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final int CELL = 32_767;
    /** Line ends are counted in more than one way. */
    private static final int NEARLY_A_CELL = 31_000;

    private SpreadsheetDamage() {}

    /** Whether the damage is all that tells the two apart. */
    static boolean explains(String old, String read) {
        return isCut(old, read)
                ? rest(old).startsWith(rest(read))
                : lostCharacters(old, read) && rest(old).equals(rest(read));
    }

    /** Whether there is damage, whatever else was changed. */
    static boolean shows(String old, String read) {
        return isCut(old, read) || lostCharacters(old, read);
    }

    private static boolean isCut(String old, String read) {
        return old.length() > CELL && read.length() > NEARLY_A_CELL && read.length() <= CELL;
    }

    private static boolean lostCharacters(String old, String read) {
        CharsetEncoder western = WESTERN.newEncoder();
        return western.canEncode(read) && !western.canEncode(old) && marks(read) > marks(old);
    }

    private static long marks(String text) {
        return text.chars().filter(letter -> letter == '?').count();
    }

    /** Encoding turns what is lacking into question marks too. */
    private static String rest(String text) {
        return new String(text.getBytes(WESTERN), WESTERN).replace("?", "").strip();
    }
}
