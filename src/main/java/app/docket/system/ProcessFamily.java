package app.docket.system;

import app.docket.system.ProcessTable.Row;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A process and all that it starts. An orphan has no parent to be traced by, so the family also shares a session of its
 * own, and a variable that outlasts both {@code setsid} and Docket.
 */
public final class ProcessFamily {
    private static final String MARK = "DOCKET_AGENT_";
    /** Without a session of its own, the family is in the user's, which must never be ended. */
    private static final String DETACHED_MARK = MARK + "SESSION_";

    private static final int MOST_SWEEPS = 50;
    private static final Duration TIME_TO_DIE = Duration.ofMillis(20);

    private final Process leader;
    private final String mark;
    private final Set<ProcessHandle> seen = ConcurrentHashMap.newKeySet();

    private ProcessFamily(Process leader, String mark) {
        this.leader = leader;
        this.mark = mark;
    }

    /** Starts the command in the folder, with exactly this environment and the family's variable. */
    public static ProcessFamily start(List<String> command, Path folder, Map<String, String> environment)
            throws IOException {
        Optional<Path> setsid = Programs.find("setsid", Map.of("PATH", "/usr/bin:/bin:/run/current-system/sw/bin"));
        List<String> words = new ArrayList<>(command);
        setsid.ifPresent(program -> words.addFirst(program.toString()));
        String mark = (setsid.isPresent() ? DETACHED_MARK : MARK)
                + UUID.randomUUID().toString().replace("-", "");
        ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        builder.environment().put("PWD", folder.toString());
        builder.environment().put(mark, folder.toString());
        return new ProcessFamily(builder.start(), mark);
    }

    public Process leader() {
        return leader;
    }

    /** Where neither session nor variable can be read, children are known only from while their parent lived. */
    public void noteChildren() {
        seen.removeIf(child -> !child.isAlive());
        leader.descendants().forEach(seen::add);
    }

    public void end() {
        noteChildren();
        Set<Long> sessions = new HashSet<>();
        // Once its session is empty, the leader's id may be given to a stranger.
        if (mark.startsWith(DETACHED_MARK)
                && (leader.isAlive() || ProcessHandle.of(leader.pid()).isEmpty())) {
            sessions.add(leader.pid());
        }
        sweep(variable -> variable.startsWith(mark + "="), sessions);
        kill(Stream.concat(Stream.of(leader.toHandle()), seen.stream()).toList());
    }

    /** Ends what is left of every family that was started in the folder or below it, by any Docket. */
    public static void endAllStartedIn(Path folder) {
        List<String> spellings = new ArrayList<>(List.of(folder + File.separator));
        try {
            spellings.add(folder.toRealPath() + File.separator);
        } catch (IOException removed) {
            // Then there is only the one spelling.
        }
        sweep(
                variable -> variable.startsWith(MARK)
                        && spellings.stream()
                                .anyMatch((variable.substring(variable.indexOf('=') + 1) + File.separator)::startsWith),
                new HashSet<>());
    }

    /** Looks again after each round, because a process may have forked in between. */
    private static void sweep(Predicate<String> isMark, Set<Long> sessions) {
        for (int round = 0; round < MOST_SWEEPS; round++) {
            List<Row> table = ProcessTable.read();
            table.stream()
                    .filter(row -> row.variables().stream()
                            .anyMatch(variable -> variable.startsWith(DETACHED_MARK) && isMark.test(variable)))
                    .map(Row::session)
                    .forEach(sessions::add);
            sessions.remove(ProcessTable.UNKNOWN_SESSION);
            table.stream()
                    .filter(row -> row.process().equals(ProcessHandle.current()))
                    .forEach(row -> sessions.remove(row.session()));
            List<ProcessHandle> members = table.stream()
                    .filter(row -> sessions.contains(row.session())
                            || row.variables().stream().anyMatch(isMark))
                    .map(Row::process)
                    .toList();
            if (!kill(members)) {
                return;
            }
            LockSupport.parkNanos(TIME_TO_DIE.toNanos());
        }
    }

    /** Says whether there was anything to end. */
    private static boolean kill(List<ProcessHandle> processes) {
        List<ProcessHandle> all = processes.stream()
                .filter(ProcessHandle::isAlive)
                .flatMap(process -> Stream.concat(Stream.of(process), process.descendants()))
                .filter(process -> !process.equals(ProcessHandle.current()))
                .toList();
        return !all.stream().filter(ProcessHandle::destroyForcibly).toList().isEmpty();
    }
}
