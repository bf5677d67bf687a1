package app.docket.acp;

import static java.util.Objects.requireNonNull;

import app.docket.system.Folders;
import app.docket.system.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds where an agent and the user's build tools are installed, since the sandbox shows nothing else of the home folder. */
final class Installations {
    /** Version managers, whose programs on the PATH are only shims. */
    private static final List<String> TOOLCHAINS = List.of(
            ".nvm",
            ".volta",
            ".asdf",
            ".tool-versions",
            ".pyenv",
            ".rbenv",
            ".rustup",
            ".sdkman/candidates",
            ".local/share/fnm",
            ".local/share/mise",
            ".local/share/pipx",
            ".local/share/uv/python",
            ".local/share/uv/tools");

    private static final List<String> NAMED_BY = List.of(
            "JAVA_HOME",
            "GOROOT",
            "NODE_EXTRA_CA_CERTS",
            "SSL_CERT_FILE",
            "SSL_CERT_DIR",
            "REQUESTS_CA_BUNDLE",
            "OPENCODE_CONFIG");
    /** What programs in a {@code bin} folder load from beside it. The rest there may be credentials, as with Cargo. */
    private static final List<String> BESIDE_BIN =
            List.of("lib", "lib64", "libexec", "include", "share", "conf", "boot", "pyvenv.cfg");

    private static final Pattern SCRIPT = Pattern.compile("(?s).*\\.(?:[cm]?js|ts|py|rb|sh|jar)");

    private Installations() {}

    static List<Path> of(List<String> command, Map<String, String> environment) {
        return Stream.of(
                        absolute(environment.getOrDefault("PATH", "")).flatMap(Installations::withItsLibraries),
                        TOOLCHAINS.stream().map(name -> Folders.expand("~/" + name, environment)),
                        NAMED_BY.stream().flatMap(name -> absolute(environment.getOrDefault(name, ""))),
                        command.stream()
                                .flatMap(word -> Stream.concat(absolute(word), onPath(word, environment)))
                                .flatMap(Installations::withItsFolder))
                .flatMap(paths -> paths)
                .distinct()
                .toList();
    }

    /** Also those in a list, or after an option's {@code =}. */
    private static Stream<Path> absolute(String text) {
        return Pattern.compile("[:=]")
                .splitAsStream(text)
                .filter(part -> part.startsWith("/"))
                .map(Path::of);
    }

    /** The program that a runner such as {@code env} goes on to start. */
    private static Stream<Path> onPath(String word, Map<String, String> environment) {
        return word.matches("[\\w.-]+") ? Programs.find(word, environment).stream() : Stream.empty();
    }

    private static Stream<Path> withItsFolder(Path path) {
        try {
            Path real = path.toRealPath();
            boolean runs = Files.isRegularFile(real)
                    && (Files.isExecutable(real)
                            || SCRIPT.matcher(real.toString()).matches());
            return runs
                    ? Stream.concat(withItsLibraries(requireNonNull(real.getParent())), Stream.of(path))
                    : Stream.of(path);
        } catch (IOException missing) {
            return Stream.empty();
        }
    }

    private static Stream<Path> withItsLibraries(Path folder) {
        for (int i = 0; i < folder.getNameCount(); i++) {
            if (folder.getName(i).toString().equals("node_modules")) {
                return Stream.of(Path.of("/").resolve(folder.subpath(0, i + 1)), folder);
            }
        }
        return folder.endsWith("bin")
                ? Stream.concat(Stream.of(folder), BESIDE_BIN.stream().map(folder::resolveSibling))
                : Stream.of(folder);
    }
}
