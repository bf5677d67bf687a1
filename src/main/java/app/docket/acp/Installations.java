package app.docket.acp;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import app.docket.system.Folders;
import app.docket.system.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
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
    private static final List<String> LIBRARIES = List.of("lib", "lib64", "libexec");
    /** What else an installation's programs load. The rest there may be credentials, as with Cargo. */
    private static final List<String> BESIDE_LIBRARIES = List.of("include", "share", "conf", "boot", "pyvenv.cfg");

    private static final List<String> OF_A_PACKAGE =
            List.of("package.json", "pyproject.toml", "__init__.py", "Gemfile");
    private static final Pattern MODULE = Pattern.compile("(?s).*(\\.(?:[cm]?js|ts|py|rb|jar))");
    private static final int MOST_MODULES = 200;

    private final Path home;

    private Installations(Path home) {
        this.home = home;
    }

    static List<Path> of(List<String> command, Map<String, String> environment) {
        Installations found = new Installations(Folders.expand("~", environment));
        return Stream.of(
                        absolute(environment.getOrDefault("PATH", "")).flatMap(found::withItsLibraries),
                        TOOLCHAINS.stream().map(name -> Folders.expand("~/" + name, environment)),
                        NAMED_BY.stream().flatMap(name -> absolute(environment.getOrDefault(name, ""))),
                        command.stream()
                                .flatMap(word -> Stream.concat(absolute(word), onPath(word, environment)))
                                .flatMap(found::withWhatItLoads))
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

    private Stream<Path> withWhatItLoads(Path path) {
        try {
            Path real = path.toRealPath();
            Matcher module = MODULE.matcher(real.toString());
            if (!Files.isRegularFile(real) || !(module.matches() || Files.isExecutable(real))) {
                return Stream.of(path);
            }
            Path folder = requireNonNull(real.getParent());
            // An installer puts a link on the PATH, and the program into a folder of its own.
            boolean installed = Files.isSymbolicLink(path) || folder.endsWith("bin") || isPackage(folder);
            Stream<Path> loaded = installed
                    ? withItsLibraries(folder)
                    : module.matches() ? modulesIn(folder, module.group(1)) : Stream.empty();
            return Stream.concat(loaded, Stream.of(path));
        } catch (IOException missing) {
            return Stream.empty();
        }
    }

    private static boolean isPackage(Path folder) {
        return folder.toString().contains("/node_modules/")
                || OF_A_PACKAGE.stream().map(folder::resolve).anyMatch(Files::exists);
    }

    private Stream<Path> modulesIn(Path folder, String ending) throws IOException {
        if (isHome(folder)) {
            return Stream.empty();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files
                    .filter(file -> file.toString().endsWith(ending) && Files.isRegularFile(file, NOFOLLOW_LINKS))
                    .limit(MOST_MODULES)
                    .toList()
                    .stream();
        }
    }

    private Stream<Path> withItsLibraries(Path folder) {
        for (int i = 0; i < folder.getNameCount(); i++) {
            if (folder.getName(i).toString().equals("node_modules")) {
                return Stream.of(Path.of("/").resolve(folder.subpath(0, i + 1)), folder);
            }
        }
        if (!folder.endsWith("bin")) {
            return Stream.of(folder);
        }
        // Beside the bin of a home folder or a project, these names hold the user's own files.
        boolean isInstallation =
                !isHome(requireNonNull(folder.getParent())) && Files.isDirectory(folder.resolveSibling("lib"));
        return Stream.concat(
                Stream.of(folder),
                Stream.concat(LIBRARIES.stream(), isInstallation ? BESIDE_LIBRARIES.stream() : Stream.empty())
                        .map(folder::resolveSibling));
    }

    private boolean isHome(Path folder) {
        try {
            return Files.isSameFile(folder, home);
        } catch (IOException missing) {
            return false;
        }
    }
}
