package app.docket.benchmark;

import static app.docket.benchmark.FirstFrame.report;
import static app.docket.benchmark.FirstFrame.sleep;

import app.docket.Main;
import app.docket.Wiring;
import app.docket.demo.Demo;
import app.docket.model.ConnectedRepo;
import app.docket.model.RepoRef;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.Secret;
import app.docket.triage.Agents;
import app.docket.triage.Repositories;
import app.docket.triage.SystemScheduler;
import app.docket.triage.Triage;
import app.docket.ui.Driver;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.control.ButtonBase;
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
                report("connect", connect(args[1] + "/bench/issues"));
                FirstFrame.reportAtRest(args);
            }
            if (args[0].equals("use")) {
                use(args[1]);
            }
        });
        Main.main(new String[0]);
    }

    /** A person takes a moment to paste the address and the token. */
    private static double connect(String url) {
        Driver.press("#connect");
        Driver.fill("#url", url);
        Driver.fill("#secret", Demo.TOKEN);
        sleep(2);
        long start = System.nanoTime();
        Driver.press("#confirm");
        Driver.await(
                "the table",
                () -> Driver.top("#issues") instanceof TableView<?> table
                        && !table.getItems().isEmpty());
        Driver.run(() -> {});
        return (System.nanoTime() - start) / 1e6;
    }

    private static void use(String site) {
        sleep(10);
        double before = FirstFrame.cpuMillis();
        sleep(30);
        report("idle", (FirstFrame.cpuMillis() - before) / 300);
        search();
        for (int row = 0; row < 100; row++) {
            int index = row;
            report("open", untilTheBodyShows(() -> Driver.openRow(index)));
            Driver.press("#close");
            sleep(0.15);
        }
        Driver.press("#start-meeting");
        for (int step = 1; step < 100; step++) {
            report("next", untilTheBodyShows(() -> Driver.type('j')));
        }
        Driver.run(() -> Driver.type('r'));
        Driver.press("#end-meeting");
        Driver.press("#confirm");
        liveRuns();
        Driver.press("#back");
        connect(site + "/bench/long");
        sleep(1);
        report("long", untilTheBodyShows(() -> Driver.openRow(0)));
    }

    private static void search() {
        TextField field = (TextField) Driver.find("#search");
        for (String word :
                List.of("dataset", "error loading", "streaming", "cache", "#65", "parquet file", "the map")) {
            IntStream.concat(
                            IntStream.rangeClosed(1, word.length()),
                            IntStream.iterate(word.length() - 1, length -> length >= 0, length -> length - 1))
                    .forEach(length -> {
                        report("search", Driver.run(() -> field.setText(word.substring(0, length))));
                        sleep(0.15);
                    });
        }
    }

    /** A long body is parsed in the background, and that wait counts. */
    private static double untilTheBodyShows(Runnable action) {
        sleep(0.3);
        long start = System.nanoTime();
        boolean[] loading = new boolean[1];
        double direct = Driver.run(() -> {
            action.run();
            loading[0] = Driver.top("#parsing") != null;
        });
        if (!loading[0] && Driver.fx(() -> Driver.top("#parsing") == null)) {
            return direct;
        }
        Driver.await("the body", () -> Driver.top("#parsing") == null);
        Driver.run(() -> {});
        return (System.nanoTime() - start) / 1e6;
    }

    private static void liveRuns() {
        Driver.press("#scope-many");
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
            double heap = usedHeap();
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
            report("heap", usedHeap() - heap);
        }
    }

    private static double usedHeap() {
        System.gc();
        return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1048576.0;
    }
}
