package app.docket.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
        long booted = System.currentTimeMillis();
        Thread.ofPlatform().start(() -> {
            CompletableFuture<Boolean> drawn = new CompletableFuture<>();
            while (!startCounting(drawn)) {
                LockSupport.parkNanos(5_000_000);
            }
            long started = System.currentTimeMillis();
            drawn.join();
            report("frame", (double) System.currentTimeMillis());
            report("boot", (double) booted);
            report("toolkit", (double) started);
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
            // Read once, because going through it touches more of the heap.
            List<String> map = memoryMap();
            report("rss", residentMegabytes(map, ".*"));
            report("cache", residentMegabytes(map, ".*\\.(jsa|aot)"));
            // A heap this small is the only memory without a file below 4 GB.
            report("touched", residentMegabytes(map, "[0-9a-f]{8}-.* 0 *"));
            report("live", liveHeap());
            report("classes", ManagementFactory.getClassLoadingMXBean().getLoadedClassCount());
        }
    }

    /** As a percentage of one core. */
    static void reportIdle() {
        sleep(10);
        double before = cpuMillis();
        sleep(30);
        report("idle", (cpuMillis() - before) / 300);
    }

    private static List<String> memoryMap() {
        try {
            return Files.readAllLines(Path.of("/proc/self/smaps"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Of the mappings whose lines match. */
    private static double residentMegabytes(List<String> map, String pattern) {
        double sum = 0;
        boolean counts = false;
        for (String line : map) {
            if (line.matches("[0-9a-f]+-.*")) {
                counts = line.matches(pattern);
            } else if (counts && line.startsWith("Rss:")) {
                sum += Long.parseLong(line.replaceAll("\\D", "")) / 1024.0;
            }
        }
        return sum;
    }

    /** In megabytes. */
    static double liveHeap() {
        System.gc();
        return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1048576.0;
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
