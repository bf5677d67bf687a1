package app.docket.benchmark;

import static app.docket.benchmark.FirstFrame.report;
import static app.docket.benchmark.FirstFrame.sleep;

import app.docket.Main;
import app.docket.Wiring;
import app.docket.demo.Demo;
import app.docket.model.Comments;
import app.docket.model.ConnectedRepo;
import app.docket.model.RepoRef;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.Secret;
import app.docket.triage.Agents;
import app.docket.triage.Fork;
import app.docket.triage.Repositories;
import app.docket.triage.SystemScheduler;
import app.docket.triage.Triage;
import app.docket.triage.Workspace;
import app.docket.ui.Driver;
import app.docket.ui.common.Ui;
import app.docket.ui.repos.ReposView;
import java.lang.reflect.Field;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;

/** Runs inside the packaged app, and times it as it is operated. Arguments: a mode, and the simulated GitHub's address. */
public final class Probe {
    private Probe() {}

    public static void main(String[] args) {
        if (args[0].equals("load")) {
            load(args[1], Integer.parseInt(args[2]));
            System.exit(0);
        }
        FirstFrame.watch(() -> {
            if (!args[0].equals("start")) {
                Workspace workspace = Driver.fx(Probe::workspace);
                ButtonBase confirm = fillIn(args[1] + "/bench/issues");
                ThreadTimes before = ThreadTimes.now();
                long start = System.nanoTime();
                try (Fork<Long> read =
                                new Fork<>(() -> when(() -> !workspace.all().isEmpty()));
                        Fork<Long> loaded = new Fork<>(() -> when(() -> hasAllComments(workspace)))) {
                    report("connect", connect(confirm));
                    ThreadTimes.now().reportSince(before);
                    report("read", (read.join() - start) / 1e6);
                    report("comments", (loaded.join() - start) / 1e6);
                }
                FirstFrame.reportAtRest(args);
            }
            if (args[0].equals("use")) {
                use(args[1]);
            }
        });
        Main.main(new String[0]);
    }

    /** A person takes a moment to paste the address and the token. */
    private static ButtonBase fillIn(String url) {
        Driver.press("#connect");
        Driver.fill("#url", url);
        Driver.fill("#secret", Demo.TOKEN);
        ButtonBase confirm = (ButtonBase) Driver.find("#confirm");
        sleep(2);
        return confirm;
    }

    private static double connect(ButtonBase confirm) {
        return Painted.after(
                confirm::fire,
                () -> Driver.top("#issues") instanceof TableView<?> table
                        && !table.getItems().isEmpty());
    }

    private static long when(BooleanSupplier condition) {
        for (int waited = 0; waited < 10_000; waited++) {
            if (condition.getAsBoolean()) {
                return System.nanoTime();
            }
            sleep(0.005);
        }
        throw new IllegalStateException("The connect never ended");
    }

    private static boolean hasAllComments(Workspace workspace) {
        return workspace.all().stream()
                .anyMatch(repo -> repo.issues().stream()
                        .allMatch(issue -> workspace.comments(repo.key(issue)).state() == Comments.State.LOADED));
    }

    /** Nothing on screen shows that the comments are there, so this asks what is behind it. */
    private static Workspace workspace() {
        Node page = Driver.top("#connect");
        while (!(page instanceof ReposView)) {
            page = page.getParent();
        }
        try {
            Field ui = ReposView.class.getDeclaredField("ui");
            ui.setAccessible(true);
            return ((Ui) ui.get(page)).triage().workspace();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The first page has changed", e);
        }
    }

    private static void use(String site) {
        FirstFrame.reportIdle();
        type("search", "#search", "dataset", "error loading", "streaming", "cache", "#65", "parquet file", "label:bug");
        for (int row = 0; row < 100; row++) {
            int index = row;
            report("open", untilTheBodyShows(() -> Driver.openRow(index)));
            Driver.press("#close");
        }
        Driver.press("#start-meeting");
        for (int step = 1; step < 100; step++) {
            report("next", untilTheBodyShows(() -> Driver.type('j')));
        }
        Driver.run(() -> Driver.type('b'));
        type("picker", "#picker-search", "area/cache", "needs", "prio 12", "streaming", "kind/doc", "team");
        Driver.press("#close");
        Driver.run(() -> Driver.type('r'));
        Driver.press("#end-meeting");
        Driver.press("#confirm");
        liveRuns();
        Driver.press("#back");
        connect(fillIn(site + "/bench/long"));
        sleep(1);
        report("long", untilTheBodyShows(() -> Driver.openRow(0)));
    }

    /** Types each text and deletes it again, a key at a time. */
    private static void type(String figure, String selector, String... texts) {
        TextField field = (TextField) Driver.find(selector);
        for (String text : texts) {
            IntStream.concat(
                            IntStream.rangeClosed(1, text.length()),
                            IntStream.iterate(text.length() - 1, length -> length >= 0, length -> length - 1))
                    .forEach(length -> {
                        sleep(0.15);
                        report(figure, Painted.after(() -> field.setText(text.substring(0, length))));
                    });
        }
    }

    /** A long body is parsed in the background, and that wait counts. */
    private static double untilTheBodyShows(Runnable action) {
        sleep(0.3);
        return Painted.after(action, () -> Driver.top("#parsing") == null);
    }

    private static void liveRuns() {
        Driver.press("#scope-many");
        Driver.run(() -> {
            if (Driver.top("#include-addressed") instanceof CheckBox all) {
                all.setSelected(true);
            }
        });
        Driver.fill("#parallel", "100");
        Driver.press("#confirm");
        Driver.await(
                "100 live runs",
                () -> Driver.top("#summary") instanceof Label summary
                        && summary.getText().equals("100 running"));
        for (boolean issueOpen : List.of(false, true)) {
            Driver.run(() -> {
                if (issueOpen) {
                    Driver.openRow(0);
                }
            });
            sleep(1);
            report(issueOpen ? "watching" : "polling", (double) System.currentTimeMillis());
            for (long end = System.nanoTime() + 18_000_000_000L; System.nanoTime() < end; sleep(0.002)) {
                long asked = System.nanoTime();
                double waited = Driver.fx(() -> (System.nanoTime() - asked) / 1e6);
                if (waited > 1) {
                    report("stall", waited);
                }
            }
        }
        report("polled", (double) System.currentTimeMillis());
        Driver.run(() -> ((ButtonBase) Driver.top("#close")).fire());
    }

    /** Connects repositories of 100 issues and scopes them all, without a window. */
    private static void load(String site, int repos) {
        try (Triage triage = new Wiring(System.getenv(), new SystemScheduler()).live()) {
            double heap = FirstFrame.liveHeap();
            double cpu = FirstFrame.cpuMillis();
            long start = System.nanoTime();
            triage.runs().setParallel(100);
            for (int i = 0; i < repos; i++) {
                ConnectedRepo repo = triage.repositories()
                        .connect(RepoRef.parse(site + "/load/repo" + i), Secret.of(Demo.TOKEN), Repositories.Mode.FULL);
                repo.issues()
                        .forEach(issue -> triage.runs()
                                .scope(repo.key(issue), triage.agents().get(Agents.DEVIN), new RunOrder("", null)));
            }
            while (!triage.runs().all().stream().allMatch(Run::canExecute)) {
                sleep(0.1);
            }
            report("wall", (System.nanoTime() - start) / 1e9);
            report("cpu", (FirstFrame.cpuMillis() - cpu) / 1000);
            report("heap", FirstFrame.liveHeap() - heap);
        }
    }
}
