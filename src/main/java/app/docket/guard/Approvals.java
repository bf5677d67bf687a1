package app.docket.guard;

import app.docket.model.Permission;
import app.docket.model.Texts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Decides one run's requests: which are allowed unasked, which are refused, and which wait for the user. */
public final class Approvals {
    private static final Set<String> WRITING = Set.of("edit", "delete", "move");

    private final Deque<Asked> waiting = new ArrayDeque<>();
    private final Set<String> allowedKinds = new HashSet<>();
    private final List<Permission> refused = new ArrayList<>();

    /** @param routine whether an earlier "for this run" may answer it */
    private record Asked(Permission request, boolean routine, CompletableFuture<Boolean> allowed) {}

    public synchronized CompletableFuture<Boolean> decide(
            Permission request, CheckoutBoundary checkout, boolean readOnly) {
        if (staysInside(request, checkout)) {
            return CompletableFuture.completedFuture(true);
        } else if (readOnly) {
            refused.add(request);
            return CompletableFuture.completedFuture(false);
        }
        String caution = caution(request, checkout);
        Asked asked = new Asked(titled(request, caution), caution.isEmpty(), new CompletableFuture<>());
        if (isCovered(asked)) {
            asked.allowed().complete(true);
        } else {
            waiting.add(asked);
        }
        return asked.allowed();
    }

    /** A search without a path is one of the checkout. A read without one could be of anything. */
    private static boolean staysInside(Permission request, CheckoutBoundary checkout) {
        return request.onlyLooks()
                && !(request.kind().equals("read") && request.paths().isEmpty())
                && request.paths().stream().allMatch(checkout::holds);
    }

    /** Who allows all edits means the repository's code, and not a way to run commands. */
    private static String caution(Permission request, CheckoutBoundary checkout) {
        if (!WRITING.contains(request.kind())) {
            return "";
        } else if (!request.paths().stream().allMatch(checkout::holds)) {
            return " (outside the checkout)";
        }
        return request.paths().stream()
                        .flatMap(path -> checkout.locate(path).stream())
                        .anyMatch(path ->
                                AgentFiles.canRunCommands(path) || (Texts.lower(path) + "/").startsWith(".git/"))
                ? " (a file that can run commands)"
                : "";
    }

    private static Permission titled(Permission request, String caution) {
        return new Permission(
                request.id(),
                request.kind(),
                request.title() + caution,
                request.command(),
                request.diff(),
                request.paths());
    }

    private boolean isCovered(Asked asked) {
        return asked.routine() && allowedKinds.contains(asked.request().kind());
    }

    /** The request that the user is to answer next. */
    public synchronized @Nullable Permission open() {
        Asked first = waiting.peek();
        return first == null ? null : first.request();
    }

    /** An answer to a request that is no longer the open one is ignored, so a double click allows one thing. */
    public synchronized void answer(String requestId, Permission.Answer answer) {
        Permission request = open();
        if (request == null || !request.id().equals(requestId)) {
            return;
        } else if (answer == Permission.Answer.REFUSE) {
            refused.add(request);
        }
        waiting.remove().allowed().complete(answer != Permission.Answer.REFUSE);
        if (answer == Permission.Answer.ALLOW_FOR_RUN) {
            allowedKinds.add(request.kind());
            waiting.removeIf(other -> isCovered(other) && other.allowed().complete(true));
        }
    }

    /** Withdraws what nobody has answered, and returns what was refused since the last call. */
    public synchronized List<Permission> endPrompt() {
        waiting.forEach(asked -> asked.allowed().cancel(false));
        waiting.clear();
        List<Permission> taken = List.copyOf(refused);
        refused.clear();
        return taken;
    }
}
