package app.docket.git;

import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.pulls.LocalBranch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Config;

/** Reads the branch and remotes of the clone that a folder is in, as data. Git is never run. */
public final class UsersClone {
    private static final String HEADS = "refs/heads/";
    private static final String ADVICE = " Name a pull request by its link, or as owner/name#91.";

    private final Config config;

    private UsersClone(Config config) {
        this.config = config;
    }

    public static LocalBranch branchAt(Path folder, Map<String, String> environment) {
        Path git = gitFolder(folder.toAbsolutePath());
        String head = text(git.resolve("HEAD"));
        if (head.endsWith("/.invalid")) {
            throw Failure.badInput(
                    "This checkout keeps its branches in a reftable, which Docket cannot read." + ADVICE);
        } else if (!head.startsWith("ref: " + HEADS)) {
            throw Failure.badInput("This checkout is on no branch." + ADVICE);
        }
        // A linked worktree shares its settings with the main one.
        Path common = git.resolve(text(git.resolve("commondir")));
        String ref = head.substring("ref: ".length());
        return new UsersClone(new GitSettings(environment, folder).including(common.resolve("config")))
                .branch(ref.substring(HEADS.length()), commit(common, ref));
    }

    private static String commit(Path git, String ref) {
        Stream<String> packed = text(git.resolve("packed-refs")).lines().filter(line -> line.endsWith(" " + ref));
        // Only a plain name is sure to be a path on every system.
        return Stream.concat(Stream.of(ref.matches("[\\w./-]+") ? text(git.resolve(ref)) : ""), packed)
                .map(line -> line.replaceFirst(" .*", ""))
                .filter(id -> id.matches("[0-9a-f]{40,64}"))
                .findFirst()
                .orElse("");
    }

    private static Path gitFolder(Path start) {
        for (Path folder = start; folder != null; folder = folder.getParent()) {
            Path git = folder.resolve(".git");
            if (Files.exists(git.resolve("HEAD"))) {
                return git;
            } else if (Files.isRegularFile(git) && text(git).startsWith("gitdir: ")) {
                return folder.resolve(text(git).substring("gitdir: ".length()));
            }
        }
        throw Failure.badInput("This folder is not in a git checkout." + ADVICE);
    }

    private static String text(Path file) {
        return PathNames.shown(Disk.text(file)).strip();
    }

    private LocalBranch branch(String name, String commit) {
        String tracked = Objects.requireNonNullElse(config.getString("branch", name, "merge"), "");
        List<String> others = config.getSubsections("remote").stream()
                .sorted(Comparator.comparing((String remote) -> !remote.equals("upstream"))
                        .thenComparing(remote -> !remote.equals("origin")))
                .toList();
        boolean tracksAPull = tracked.matches("refs/pull/[1-9]\\d{0,8}/head");
        // A branch tracks the one that it was started from, whose pull request is somebody else's.
        boolean pushesUpstream =
                String.valueOf(config.getString("push", null, "default")).matches("upstream|tracking");
        boolean tracksABase = tracked.startsWith(HEADS) && !tracked.equals(HEADS + name) && !pushesUpstream;
        String trackedRemote = config.getString("branch", name, "remote");
        RepoRef pushedTo = Stream.concat(
                        Stream.of(
                                tracksAPull ? trackedRemote : config.getString("branch", name, "pushRemote"),
                                config.getString("remote", null, "pushDefault"),
                                tracksABase ? null : trackedRemote,
                                "origin"),
                        others.stream())
                .filter(Objects::nonNull)
                .flatMap(remote -> repository(remote, tracksAPull ? "url" : "pushurl").stream())
                .findFirst()
                .orElseThrow(() -> Failure.badInput("This checkout has no remote on GitHub." + ADVICE));
        return new LocalBranch(
                tracked.startsWith(HEADS) && !tracksABase
                        ? Stream.of(name, tracked.substring(HEADS.length()))
                                .distinct()
                                .toList()
                        : List.of(name),
                pushedTo,
                Stream.concat(
                                others.stream().flatMap(remote -> repository(remote, "url").stream()),
                                Stream.of(pushedTo))
                        .filter(repo -> repo.host().equals(pushedTo.host()))
                        .distinct()
                        .toList(),
                tracksAPull ? Integer.valueOf(tracked.replaceAll("\\D", "")) : null,
                commit);
    }

    /** A branch may name its remote by address. One that is a folder, or on another forge, is none. */
    private Optional<RepoRef> repository(String remote, String preferredKey) {
        return Stream.of(
                        config.getString("remote", remote, preferredKey),
                        config.getString("remote", remote, "url"),
                        remote)
                .filter(Objects::nonNull)
                .map(this::rewritten)
                .filter(url -> url.contains(":") && !url.matches("(?i)file:.*|[a-z]:[/\\\\].*"))
                .flatMap(url -> {
                    try {
                        // An SSH alias such as github.com-work stands for github.com.
                        return Stream.of(
                                RepoRef.parse(url.replaceFirst("^((?:\\w+@)?github\\.com)[-_][\\w-]+:", "$1:")));
                    } catch (Failure notOnGitHub) {
                        return Stream.empty();
                    }
                })
                .findFirst();
    }

    private String rewritten(String url) {
        for (String base : config.getSubsections("url")) {
            for (String prefix : config.getStringList("url", base, "insteadOf")) {
                if (url.startsWith(prefix) && !prefix.contains("://")) {
                    return base + url.substring(prefix.length());
                }
            }
        }
        return url;
    }
}
