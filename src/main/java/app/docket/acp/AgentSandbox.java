package app.docket.acp;

import app.docket.model.Failure;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.system.Bubblewrap;
import app.docket.system.Folders;
import app.docket.system.Mounts;
import app.docket.triage.AgentLauncher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What one agent may see and change under bubblewrap. */
final class AgentSandbox {
    private static final String READ = "DOCKET_SANDBOX_READ";
    private static final String WRITE = "DOCKET_SANDBOX_WRITE";
    private static final String KEEP = "DOCKET_SANDBOX_KEEP";

    /** Too mixed to be shown whole, even when a program is installed right there. */
    private static final List<String> MIXED = List.of(
            "~",
            "~/.config",
            "~/.cache",
            "~/.local/share",
            "~/.local/state",
            "~/Desktop",
            "~/Documents",
            "~/Downloads");

    private static final List<String> MIXED_NAMED_BY = List.of(
            "XDG_CONFIG_HOME",
            "XDG_CACHE_HOME",
            "XDG_DATA_HOME",
            "XDG_STATE_HOME",
            "TMPDIR",
            "TMP",
            "TEMP",
            "RUNNER_TEMP");
    /** The home folder is absent anyway. These are covered in case they lie in, or link to, a folder that is shown. */
    private static final List<String> CREDENTIALS = List.of(
            "~/.ssh",
            "~/.gnupg",
            "~/.aws",
            "~/.kube",
            "~/.docker",
            "~/.config/gh",
            "~/.netrc",
            "~/.npmrc",
            "~/.git-credentials");

    private static final List<String> CREDENTIALS_NAMED_BY = List.of(
            "GH_CONFIG_DIR",
            "GNUPGHOME",
            "SSH_AUTH_SOCK",
            "KUBECONFIG",
            "DOCKER_CONFIG",
            "AWS_SHARED_CREDENTIALS_FILE",
            "GOOGLE_APPLICATION_CREDENTIALS");
    private static final List<String> APP_KEY_NAMED_BY =
            List.of("GITHUB_APP_PRIVATE_KEY_PATH", "GITHUB_APP_PRIVATE_KEY");
    private static final Pattern CREDENTIAL_NAME =
            Pattern.compile("(?i).*(?:TOKEN|SECRET|PASSW|PASSPHRASE|CREDENTIAL|APIKEY|ASKPASS|WEBHOOK).*"
                    + "|(?:.*_)?(?:KEY|KEYS|PASS|PAT|AUTH|COOKIE|DSN)(?:_.*)?|.*_PWD|(?:BW|OP)_SESSION.*"
                    + "|(?:WAYLAND_)?DISPLAY|XAUTHORITY|XDG_RUNTIME_DIR|DBUS_.*|DOCKER_HOST|GPG_AGENT_INFO");

    /** As in a connection string or a query. */
    private static final Pattern CREDENTIAL_INSIDE = Pattern.compile(
            "(?i)(?:password|passwd|pwd|secret|token|(?:api|account|access)[_-]?key)[\"']?\\s*[=:]\\s*[^\\s/]");

    private final Bubblewrap bubblewrap;
    private final Map<String, String> docket;
    private final Belongings belongings;

    /** The environment is Docket's own, which says where its secrets are. */
    AgentSandbox(Bubblewrap bubblewrap, AgentLauncher.Spec spec, Map<String, String> docket) {
        this.bubblewrap = bubblewrap;
        this.docket = docket;
        this.belongings = Belongings.of(
                Stream.of(KnownAgent.values())
                        .filter(known -> known.title.equals(spec.name()))
                        .findFirst(),
                docket);
    }

    /** @param borrowed what the checkout needs to read outside its folder */
    AgentProcess.Start confine(List<String> command, Path folder, List<Path> borrowed, Map<String, String> agent) {
        return new AgentProcess.Start(
                bubblewrap.command(mounts(command, folder, borrowed, agent), folder, command),
                environment(agent),
                !belongings.folders().isEmpty() || granted(WRITE).findAny().isPresent());
    }

    /** Leaves out other services' keys, by name and by shape, and the ways to the desktop. */
    private Map<String, String> environment(Map<String, String> agent) {
        List<String> kept = List.of(docket.getOrDefault(KEEP, "").split("[,:\\s]+", -1));
        Map<String, String> inside = new HashMap<>(agent);
        inside.entrySet()
                .removeIf(variable -> !kept.contains(variable.getKey())
                        && !variable.getKey().matches(belongings.variables() + "|(?i:(?:HTTPS?|ALL)_PROXY)")
                        && (CREDENTIAL_NAME.matcher(variable.getKey()).matches()
                                || CREDENTIAL_INSIDE
                                        .matcher(variable.getValue())
                                        .find()
                                || !Secret.redactAll(variable.getValue()).equals(variable.getValue())));

        return inside;
    }

    private Mounts mounts(List<String> command, Path folder, List<Path> borrowed, Map<String, String> agent) {
        Mounts mounts = Bubblewrap.system();
        Stream.concat(expanded(MIXED.stream()), namedBy(MIXED_NAMED_BY))
                .filter(mixed -> mixed.getParent() != null)
                .forEach(mounts::empty);
        belongings.folders().forEach(AgentSandbox::create);
        Stream.of(belongings.folders().stream(), belongings.files().stream(), granted(WRITE))
                .flatMap(paths -> paths)
                .forEach(mounts::write);
        belongings.settings().forEach(mounts::read);
        Installations.of(command, agent).forEach(mounts::read);
        Stream.concat(expanded(CREDENTIALS.stream()), namedBy(CREDENTIALS_NAMED_BY))
                .forEach(mounts::hide);
        Stream.of(Folders.config(docket), Folders.cache(docket), Path.of(".env"), Path.of(".git/config"))
                .forEach(mounts::hide);
        granted(READ).forEach(mounts::grant);
        namedBy(APP_KEY_NAMED_BY).forEach(mounts::hide);
        borrowed.forEach(mounts::read);
        mounts.write(folder);
        return mounts;
    }

    private Stream<Path> granted(String variable) {
        return expanded(Pattern.compile(":").splitAsStream(docket.getOrDefault(variable, "")));
    }

    private Stream<Path> namedBy(List<String> variables) {
        return expanded(variables.stream().map(name -> docket.getOrDefault(name, "")));
    }

    private Stream<Path> expanded(Stream<String> typed) {
        return typed.map(Texts::unwrap)
                .filter(path -> !path.isEmpty())
                .map(path -> Folders.expand(path, docket).toAbsolutePath());
    }

    private static void create(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new Failure(
                    Failure.Kind.REFUSED,
                    "The agent's folder " + folder + " could not be made. Check its permissions.");
        }
    }
}
