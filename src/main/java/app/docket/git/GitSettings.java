package app.docket.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import app.docket.model.Texts;
import app.docket.system.Programs;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;

/** The git settings that decide what a commit holds, read as data. Nothing that they name is ever run. */
final class GitSettings {
    private static final Pattern CONDITIONAL =
            Pattern.compile("(?im)^[ \\t]*\\[includeIf +\"gitdir(/i)?:([^\"\\n]*)\"]");

    private final List<String> unreadable = new ArrayList<>();
    private final Path folder;
    private final Path home;
    private final Path userFolder;
    private Config config = new Config();

    /** Reads the system's and the user's settings, then those of the checkout in this folder. */
    GitSettings(Map<String, String> environment, Path folder) {
        this.folder = folder;
        this.home = place(environment, "HOME").orElseGet(() -> Path.of(System.getProperty("user.home", ".")));
        this.userFolder = place(environment, "XDG_CONFIG_HOME")
                .orElseGet(() -> home.resolve(".config"))
                .resolve("git");
        if (environment.getOrDefault("GIT_CONFIG_NOSYSTEM", "").matches("(?i)|0|false|no|off")) {
            place(environment, "GIT_CONFIG_SYSTEM")
                    .or(() -> systemFile(environment))
                    .ifPresent(this::add);
        }
        place(environment, "GIT_CONFIG_GLOBAL")
                .map(List::of)
                .orElseGet(() -> List.of(userFolder.resolve("config"), home.resolve(".gitconfig")))
                .forEach(this::add);
        add(folder.resolve(".git/config"));
        config = new Config(config);
        for (int i = 0;
                environment.containsKey("GIT_CONFIG_COUNT") && environment.containsKey("GIT_CONFIG_KEY_" + i);
                i++) {
            String key = Texts.lower(environment.getOrDefault("GIT_CONFIG_KEY_" + i, ""));
            if (key.startsWith("core.")) {
                config.setString("core", null, key.substring(5), environment.getOrDefault("GIT_CONFIG_VALUE_" + i, ""));
            }
        }
    }

    /** These settings, with another file's on top. */
    Config including(Path file) {
        add(file);
        return config;
    }

    private static Optional<Path> place(Map<String, String> environment, String variable) {
        return Optional.of(Programs.variable(environment, variable))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }

    /** Git for Windows and Homebrew keep it beside their git. */
    private static Optional<Path> systemFile(Map<String, String> environment) {
        return Programs.find("git", environment)
                .map(git -> git.resolveSibling("../etc/gitconfig").normalize())
                .filter(Files::exists)
                .or(() -> Optional.of(Path.of("/etc/gitconfig")));
    }

    private void add(Path file) {
        Config next = new Config(config) {
            @Override
            protected byte[] readIncludedConfig(String path) {
                return text(file.resolveSibling(expand(path))).getBytes(UTF_8);
            }
        };
        try {
            next.fromText(text(file));
            config = next;
        } catch (ConfigInvalidException | InvalidPathException e) {
            unreadable.add(file.toString());
        }
    }

    /** JGit follows plain includes alone, so a conditional one that applies is made plain. */
    private String text(Path file) {
        String content = PathNames.shown(Disk.text(file)).replace("\ufeff", "");
        return CONDITIONAL.matcher(content).replaceAll(section -> {
            String given = section.group(2);
            String pattern = (given.startsWith("~/")
                            ? PathNames.of(home) + given.substring(1)
                            : given.matches("/.*|\\w:.*") ? given : "**/" + given)
                    + (given.endsWith("/") ? "**" : "");
            UnaryOperator<String> cased = section.group(1) == null ? UnaryOperator.identity() : Texts::lower;
            return new Glob(cased.apply(pattern)).matches(cased.apply(PathNames.of(folder) + "/.git"))
                    ? "[include]"
                    : "[elsewhere]";
        });
    }

    private Path expand(String path) {
        return path.startsWith("~/") ? home.resolve(path.substring(2)) : Path.of(path);
    }

    private String userFile(String setting, String otherwise) {
        try {
            String path = config.getString("core", null, setting);
            return Disk.text(path == null ? userFolder.resolve(otherwise) : folder.resolve(expand(path)));
        } catch (InvalidPathException noSuchFile) {
            return "";
        }
    }

    private boolean flag(String name, boolean otherwise) {
        try {
            return config.getBoolean("core", name, otherwise);
        } catch (IllegalArgumentException notABoolean) {
            return otherwise;
        }
    }

    Ignores ignores() {
        return new Ignores(List.of(), ignoresCase())
                .with("", "your global ignore file", userFile("excludesFile", "ignore"))
                .with("", ".git/info/exclude", Disk.text(folder.resolve(".git/info/exclude")));
    }

    String userAttributes() {
        return userFile("attributesFile", "attributes");
    }

    String checkoutAttributes() {
        return Disk.text(folder.resolve(".git/info/attributes"));
    }

    /** What holds for a file whose attributes say nothing, and for text whose attributes name no ending. */
    LineEndings lineEndings() {
        boolean input = "input".equalsIgnoreCase(config.getString("core", null, "autocrlf"));
        boolean auto = flag("autocrlf", false);
        String eol = Texts.lower(requireNonNullElse(config.getString("core", null, "eol"), ""));
        return new LineEndings(
                input || auto ? LineEndings.Text.GUESS : LineEndings.Text.NO,
                auto || (!input && (eol.equals("crlf") || (Programs.WINDOWS && !eol.equals("lf")))));
    }

    boolean trustsModes() {
        return flag("filemode", !Programs.WINDOWS);
    }

    boolean ignoresCase() {
        return flag("ignorecase", false);
    }

    boolean hasFilter(String name) {
        return config.getString("filter", name, "clean") != null || config.getString("filter", name, "process") != null;
    }

    List<String> unreadable() {
        return unreadable;
    }
}
