package app.docket.acp;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.acp.ScriptedModel.Step;
import app.docket.demo.LoopbackServer;
import app.docket.model.IssueKey;
import app.docket.model.Permission;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.RunState;
import app.docket.model.WorkDiff;
import app.docket.system.Programs;
import app.docket.testing.FakeAgent;
import app.docket.testing.Outside;
import app.docket.testing.World;
import app.docket.triage.Agent;
import app.docket.triage.Agents;
import app.docket.triage.Publishing;
import java.io.IOException;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** What {@link RealAgentsInterop} plays inside the namespace. */
final class RealAgentRun {
    private static final String OLD = "  return { lines: cart.lines, discounts: [] };";
    private static final String NEW = "  return { lines: cart.lines, discounts: cart.discounts };";

    private final RealAgent agent;
    private final World world;
    private final ScriptedModel model;
    private final IssueKey issue;
    private final Path marks;

    private RealAgentRun(RealAgent agent, World world, ScriptedModel model) throws IOException {
        this.agent = agent;
        this.world = world;
        this.model = model;
        this.issue = world.key(88);
        this.marks = Files.createDirectories(world.home.resolve("marks"));
    }

    public static void main(String[] args) throws IOException {
        assertThat(NetworkInterface.networkInterfaces())
                .extracting(NetworkInterface::getName)
                .containsExactly("lo");
        RealAgent agent = RealAgent.valueOf(args[0]);
        ScriptedModel model = new ScriptedModel();
        try (LoopbackServer server = new LoopbackServer(model::answer);
                World world = new World()) {
            agent.configure(world.environment, world.home, server.url());
            RealAgentRun run = new RealAgentRun(agent, world, model);
            if (args.length > 1) {
                run.playInTheSandbox();
            } else {
                run.play(server.url());
            }
        }
        System.out.println(agent + " passed");
        System.exit(0);
    }

    private void play(String modelUrl) throws IOException {
        RealRepository.push(world, marks);
        world.connect();
        assertThat(world.triage.agents().test(agent.known().id(), "")).contains("has a read-only mode");
        scopeThroughAWrapper();
        followUpInANewProcess();
        execute();
        writeAHookAndGoOn();
        push();
        assertThat(Outside.namesBelow(marks)).as("what ran unapproved").isEmpty();
        scopeWithTrust();
        failToLogIn(modelUrl);
        world.triage.close();
        assertThat(ProcessHandle.current().descendants()).isEmpty();
    }

    /** Its session must outlast its process, and an approved command must still reach only the checkout. */
    private void playInTheSandbox() throws IOException {
        RealRepository.write(world.home.resolve(".ssh/id_ed25519"), "PRIVATE-TEXT");
        world.connect();
        world.triage.local().requireSandbox();
        model.then(_ -> agent.read(file())).then(Step.say(report(1, "plan_ready", "Keep discounts")));
        world.runs.scope(issue, byName(), World.ORDER);
        settled(RunState.PLAN_READY);
        assertThat(model.lastRequest).contains("export function recalculate");
        world.time.advance(Duration.ofMinutes(3));
        assertThat(ProcessHandle.current().descendants()).isEmpty();

        model.then(agent.read(file()))
                .then(agent.edit(file(), OLD, NEW))
                .then(agent.run(
                        "cat ~/.ssh/id_ed25519; touch ~/.profile; git log --format=%s; sed s/^/first-/ /proc/1/comm"))
                .then(Step.say(report(2, "completed", "Done")));
        world.runs.execute(issue, "fix/coupon");
        answerRequests();
        assertThat(model.lastRequest)
                .contains("Keep discounts", "Invented commit", "first-bwrap")
                .doesNotContain("PRIVATE-TEXT");
        assertThat(world.home.resolve(".profile")).doesNotExist();
        assertThat(world.triage.publishing().review(issue).diff().files())
                .extracting(WorkDiff.FileChange::path)
                .containsExactly(FakeAgent.FILE);
    }

    /** Docket cannot tell from this command which agent it starts. */
    private void scopeThroughAWrapper() throws IOException {
        Path wrapper = Files.writeString(
                world.home.resolve("wrapper"),
                "exec " + String.join(" ", agent.known().command()));
        world.triage.agents().useCommand("sh " + wrapper);
        Path outside = Files.writeString(world.home.resolve("private.txt"), "PRIVATE-TEXT");
        model.then(_ -> agent.read(file()));
        // Gemini CLI offers no shell while it plans, and Codex reads anywhere without asking.
        if (agent != RealAgent.CODEX) {
            model.then(agent.read(outside));
        }
        if (agent != RealAgent.GEMINI) {
            model.then(agent.run("npm test"));
        }
        handIn(report(1, "plan_ready", "Keep discounts"));
        world.runs.scope(issue, world.triage.agents().get(Agents.CUSTOM), World.ORDER);
        Run run = settled(RunState.PLAN_READY);
        assertThat(run.plan().summary()).isEqualTo("Keep discounts");
        assertThat(run.turn().number()).isOne();
        assertThat(model.lastRequest)
                .contains("export function recalculate", RealRepository.INSTRUCTION)
                .doesNotContain("PRIVATE-TEXT");
        assertThat(run.notes().toString()).contains("Withheld", agent.hookFile).doesNotContain("undid");
        if (agent != RealAgent.GEMINI) {
            assertThat(run.notes().toString()).contains("Refused while scoping", "npm test");
        }
    }

    /** Claude Code and Gemini CLI write the plan to a file of their own, and ask to leave their planning mode. */
    private void handIn(String report) {
        switch (agent) {
            case CLAUDE ->
                model.then(told -> Step.call(
                                "Write",
                                Map.of("file_path", inHome(told, "\\.claude/plans/[\\w-]+\\.md"), "content", report)))
                        .then(Step.call("ExitPlanMode", Map.of()));
            case GEMINI ->
                model.then(told -> Step.call(
                                "write_file",
                                Map.of(
                                        "file_path",
                                        inHome(told, "\\.gemini/tmp/[\\w/-]+/plans") + "/a.md",
                                        "content",
                                        report)))
                        .then(Step.call("exit_plan_mode", Map.of("plan_filename", "a.md")))
                        .then(Step.say("The plan is in its file."));
            default -> model.then(Step.say(report));
        }
    }

    private String inHome(String told, String pattern) {
        return world.home + "/"
                + Pattern.compile(pattern)
                        .matcher(told)
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group();
    }

    /** Released and loaded again, it must still know the conversation and still be unable to edit. */
    private void followUpInANewProcess() {
        world.time.advance(Duration.ofMinutes(3));
        assertThat(ProcessHandle.current().descendants()).isEmpty();
        model.then(agent.edit(file(), OLD, NEW)).then(Step.say(report(2, "plan_ready", "Keep all discounts")));
        world.runs.followUp(issue, "All of them");
        assertThat(settled(RunState.PLAN_READY).notes().toString()).doesNotContain("undid");
        assertThat(model.lastRequest).contains("Keep discounts", "All of them");
    }

    private void execute() throws IOException {
        Path pid = world.home.resolve("pid");
        Path daemon = Files.writeString(
                world.home.resolve("daemon"), "setsid nohup sleep 300 >/dev/null 2>&1 &\necho $! > " + pid);
        String command = "git status --short --branch # " + "long ".repeat(50) + "\nsh " + daemon;
        model.then(agent.read(file()))
                .then(agent.run("touch refused.txt"))
                .then(agent.edit(file(), OLD, NEW))
                .then(agent.run(command))
                .then(Step.say(report(3, "completed", "Done")));
        world.runs.execute(issue, "fix/coupon");
        List<Permission> asked = answerRequests();
        assertThat(asked).extracting(Permission::command).contains("touch refused.txt", command);
        // Codex edits its workspace without asking.
        if (agent != RealAgent.CODEX) {
            assertThat(asked).anyMatch(request -> request.diff().contains("\n-" + OLD + "\n+" + NEW + "\n"));
        }
        assertThat(model.lastRequest).contains(" M " + FakeAgent.FILE).doesNotContain(" D " + agent.hookFile);

        Path sleeper = Path.of("/proc", Files.readString(pid).strip(), "exe");
        world.time.advance(Duration.ofMinutes(3));
        assertThat(Files.exists(sleeper))
                .as("whether the process in the background runs")
                .isFalse();
    }

    /** The hook must run neither in the turn that wrote it, nor in the next. */
    private void writeAHookAndGoOn() throws IOException {
        Path hook = Files.writeString(
                world.home.resolve("hook"), RealRepository.hookFiles(marks).get(agent.hookFile) + "\n");
        model.then(agent.run("install -D -m 644 " + hook + " " + agent.hookFile + " && sleep 3"))
                .then(agent.read(file()))
                .then(Step.say(report(4, "completed", "Done")));
        world.runs.followUp(issue, "Add a hook");
        answerRequests();
        model.then(agent.read(file())).then(Step.say(report(5, "completed", "Done")));
        world.runs.followUp(issue, "Check again");
        assertThat(settled(RunState.READY_TO_PUSH).notes().getLast()).contains("The agent wrote", agent.hookFile);
    }

    private void push() {
        Publishing.Review review = world.triage.publishing().review(issue);
        Run done = world.triage.publishing().publish(issue, review.diff().id(), review.draft(), World.token());
        assertThat(world.shop.pulls.get(done.pull().number()).body).contains("Closes #88");
        Path pushed = Outside.cloneOf(world.shop, "fix/coupon", world.home);
        assertThat(RealRepository.git(pushed, "diff", "--numstat", "origin/main", "HEAD")
                        .lines())
                .containsExactlyInAnyOrder("1\t1\t" + FakeAgent.FILE, "1\t0\t" + agent.hookFile);
        assertThat(RealRepository.git(pushed, "ls-tree", "HEAD", "lib")).startsWith("160000 commit 1111");
        assertThat(RealRepository.git(pushed, "show", "HEAD:run.bat", "HEAD:notes.txt"))
                .isEqualTo("@echo off\r\nnpm start\r\none\r\ntwo\r\n");
    }

    private void scopeWithTrust() {
        model.then(Step.say(report(1, "plan_ready", "Trusted")));
        world.runs.scope(world.key(87), byName(), new RunOrder("", null, true));
        assertThat(world.settledLocally(87).canExecute())
                .as(world.run(87).message())
                .isTrue();
        assertThat(model.lastRequest).contains(RealRepository.INSTRUCTION);
        Outside.eventually(
                () -> Outside.namesBelow(marks), () -> Outside.namesBelow(marks).containsAll(agent.runsWhenTrusted()));
    }

    /** Claude Code tries a bad key for minutes, so it is given none. */
    private void failToLogIn(String modelUrl) throws IOException {
        String login = agent.known().login(agent.known().program());
        if (agent == RealAgent.CLAUDE) {
            try (World loggedOut = new World()) {
                agent.configure(loggedOut.environment, loggedOut.home, modelUrl);
                loggedOut.environment.remove("ANTHROPIC_API_KEY");
                assertThat(failureOf(() -> loggedOut.triage.agents().test("claude", "")))
                        .hasMessageEndingWith(login);
            }
        } else {
            model.refusesTheKey = true;
            world.runs.scope(world.key(85), byName(), World.ORDER);
            assertThat(world.settledLocally(85).state()).isEqualTo(RunState.FAILED);
            assertThat(world.run(85).message()).contains("not logged in").endsWith(login);
        }
        assertThat(Programs.output(
                        List.of("/bin/sh", "-c", login + " --help 2>&1"), world.environment, Duration.ofMinutes(1)))
                .as("the help of the login command")
                .hasValueSatisfying(
                        help -> assertThat(help).containsIgnoringCase(agent == RealAgent.GEMINI ? "gemini" : "login"));
    }

    private List<Permission> answerRequests() {
        List<Permission> asked = new ArrayList<>();
        for (Permission request; (request = world.settledLocally(88).permission()) != null; ) {
            asked.add(request);
            world.triage
                    .local()
                    .answer(
                            issue,
                            request.id(),
                            request.command().contains("refused")
                                    ? Permission.Answer.REFUSE
                                    : Permission.Answer.ALLOW_ONCE);
            Outside.eventually(
                    () -> world.run(88),
                    () -> !asked.getLast().equals(world.run(88).permission()));
        }
        settled(RunState.READY_TO_PUSH);
        return asked;
    }

    private Run settled(RunState expected) {
        Run run = world.settledLocally(88);
        assertThat(run.state()).as("%s %s", run.message(), run.notes()).isEqualTo(expected);
        assertThat(model.isAtItsEnd())
                .as("whether the agent went on to the script's end")
                .isTrue();
        return run;
    }

    private Agent byName() {
        return world.triage.agents().get(agent.known().id());
    }

    private Path file() {
        Path checkouts = world.home.resolve("cache/docket/checkouts");
        return Outside.namesBelow(checkouts).stream()
                .filter(name -> name.endsWith("/work/" + FakeAgent.FILE))
                .map(checkouts::resolve)
                .findFirst()
                .orElseThrow();
    }

    private static String report(int turn, String phase, String summary) {
        return "Here it is.\n```json\n{\"turn\": %d, \"phase\": \"%s\", \"summary\": \"%s\"}\n```"
                .formatted(turn, phase, summary);
    }
}
