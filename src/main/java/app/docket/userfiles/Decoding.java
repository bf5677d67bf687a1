package app.docket.userfiles;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.model.Failure;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.regex.Pattern;

/** Tells a file's encoding from its bytes, and refuses one that could only be guessed. */
final class Decoding {
    /** Bytes that Windows-1252 lacks, a character in UTF-8, more accents in a row than a western word has, or kana. */
    private static final Pattern NOT_WESTERN = Pattern.compile(
            "[\\x81\\x8d\\x8f\\x90\\x9d]|[\\xc2\\xc3][\\x80-\\xbf]"
                    + "|\\xe2\\x80[\\x80-\\xbf]|\\xef\\xbb\\xbf|[\\xc0-\\xff]{4}|[\\x80-\\xff]{6}|[\\x82\\x83][^\\n][\\x82\\x83]");

    private Decoding() {}

    static String text(String name, byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1);
        if (start.equals("PK\3\4") || start.equals("\u00d0\u00cf\u0011\u00e0")) {
            throw Failure.badInput(name + " is a workbook, a document or an archive. Save it as plain text or CSV.");
        }
        Charset charset = charsetOf(start);
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        boolean damaged = charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), decoded, true)
                .isError();
        String text = decoded.flip().toString();
        if (damaged) {
            if (!charset.equals(UTF_8)
                    || NOT_WESTERN.matcher(new String(bytes, ISO_8859_1)).find()) {
                throw UserFile.problem(
                        name,
                        UserFile.lineAt(text, text.length()),
                        "A character is not " + charset + " or Windows-1252. Save the file as UTF-8.");
            }
            text = new String(bytes, Charset.forName("windows-1252"));
        }
        // Old Windows tools end a file with Ctrl+Z.
        text = text.replaceFirst("^\ufeff+", "")
                .replaceFirst("\u001a\\s{0,2}\\z", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        if (text.indexOf(0) >= 0) {
            throw UserFile.problem(
                    name, UserFile.lineAt(text, text.indexOf(0)), "This is not text. Save the file as UTF-8.");
        }
        return text;
    }

    /** Without a byte-order mark, the zeros of the first character show its width. */
    private static Charset charsetOf(String start) {
        if (start.matches("(?s)(?:\\xff\\xfe|[^\\x00]\\x00)\\x00\\x00")) {
            return UTF_32LE;
        } else if (start.matches("(?s)\\x00\\x00(?:\\xfe\\xff|\\x00[^\\x00])")) {
            return UTF_32BE;
        } else if (start.matches("(?s)(?:\\xff\\xfe|[^\\x00]\\x00).*")) {
            return UTF_16LE;
        }
        return start.matches("(?s)(?:\\xfe\\xff|\\x00[^\\x00]).*") ? UTF_16BE : UTF_8;
    }
}
