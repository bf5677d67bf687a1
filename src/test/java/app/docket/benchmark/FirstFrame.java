package app.docket.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.stage.Window;

/** What both measured processes report in the same way. Figures go to stdout as {@code name value}. */
final class FirstFrame {
    private FirstFrame() {}

    /** A pulse waits for the frame before it to be drawn, so the first frame is on screen by the third pulse. */
    static void watch(Runnable afterwards) {
        Thread.ofPlatform().start(() -> {
            CompletableFuture<Boolean> drawn = new CompletableFuture<>();
            while (!startCounting(drawn)) {
                LockSupport.parkNanos(5_000_000);
            }
            drawn.join();
            report("frame", (double) System.currentTimeMillis());
            try {
                afterwards.run();
                System.exit(0);
            } catch (RuntimeException e) {
                System.err.println(e);
                System.exit(1);
            }
        });
    }

    private static boolean startCounting(CompletableFuture<Boolean> drawn) {
        try {
            Platform.runLater(() -> new AnimationTimer() {
                private int pulses;

                @Override
                public void handle(long now) {
                    if (!Window.getWindows().isEmpty() && ++pulses == 3) {
                        stop();
                        drawn.complete(true);
                    }
                }
            }.start());
            return true;
        } catch (IllegalStateException toolkitNotStarted) {
            return false;
        }
    }

    static void reportAtRest(String[] args) {
        if (args.length > 0 && args[0].equals("rest")) {
            sleep(6);
            report("rss", residentMegabytes());
        }
    }

    static double residentMegabytes() {
        try {
            return Files.readAllLines(Path.of("/proc/self/status")).stream()
                    .filter(line -> line.startsWith("VmRSS"))
                    .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
                    .sum();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double cpuMillis() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
    }

    static void report(String name, double value) {
        System.out.println(name + " " + value);
    }

    static void sleep(double seconds) {
        try {
            Thread.sleep((long) (seconds * 1000));
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
