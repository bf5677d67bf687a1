package app.docket.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.system.Programs;
import java.net.URI;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Git's paths are bytes, and need not be text in any encoding. This package holds them in strings with one character for
 * each byte, which also sort as git sorts them.
 */
final class PathNames {
    private static final Pattern PERCENT = Pattern.compile("%(\\p{XDigit}{2})");

    private PathNames() {}

    static String of(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }

    static byte[] bytes(String name) {
        return name.getBytes(ISO_8859_1);
    }

    /** As people read it. */
    static String shown(String name) {
        return new String(bytes(name), UTF_8);
    }

    /** Goes through a URI, because that keeps the bytes whatever the locale. */
    static Path toPath(String name) {
        if (Programs.WINDOWS || isAscii(name)) {
            return Path.of(shown(name));
        }
        StringBuilder uri = new StringBuilder("file://");
        for (byte each : bytes(("/" + name).replaceAll("/+", "/"))) {
            uri.append(each == '/' ? "/" : "%" + HexFormat.of().toHexDigits(each));
        }
        Path path = Path.of(URI.create(uri.toString()));
        return name.startsWith("/") ? path : path.subpath(0, path.getNameCount());
    }

    static String of(Path path) {
        String text = path.toString();
        if (Programs.WINDOWS) {
            return of(text.replace('\\', '/').getBytes(UTF_8));
        } else if (isAscii(text)) {
            return text;
        }
        String name = PERCENT.matcher(Path.of("/").resolve(path).toUri().getRawPath())
                .replaceAll(hex -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(hex.group(1), 16))));
        int added = name.endsWith("/") && !text.endsWith("/") ? 1 : 0;
        return name.substring(path.isAbsolute() ? 0 : 1, name.length() - added);
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }

    /** Empty at the top. */
    static String parent(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('/')));
    }

    static String last(String name) {
        return name.substring(name.lastIndexOf('/') + 1);
    }

    static String join(String folder, String name) {
        return folder.isEmpty() ? name : folder + "/" + name;
    }

    static boolean isWithin(String name, String folder) {
        return folder.isEmpty() || name.equals(folder) || name.startsWith(folder + "/");
    }

    /** The entries inside the folder, at any depth. */
    static <T> SortedMap<String, T> below(NavigableMap<String, T> entries, String folder) {
        return folder.isEmpty() ? entries : entries.subMap(folder + "/", folder + (char) ('/' + 1));
    }
}
