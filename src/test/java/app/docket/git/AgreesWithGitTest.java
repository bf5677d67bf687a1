package app.docket.git;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.WorkDiff;
import app.docket.testing.Slow;
import app.docket.triage.Checkouts;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares Docket with the real git on seeded odd repositories. {@code -Dseeds=N} tries more of them. */
@DisabledOnOs(OS.WINDOWS)
@Slow
class AgreesWithGitTest {
    @AutoClose
    final Workbench bench = new Workbench();

    static LongStream seeds() {
        return LongStream.range(Long.getLong("firstSeed", 0), Long.getLong("seeds", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theFolderTheUndoTheCommitAndThePatchAreGits(long seed) {
        OddRepository odd = new OddRepository(seed, bench);
        Checkouts.Checkout checkout = bench.checkout();
        Path folder = checkout.folder();
        bench.sh(bench.home, "git clone -q origin.git clone");
        Map<String, String> cloned = onDisk(bench.home.resolve("clone"));
        assertThat(differences(onDisk(folder), cloned)).as("against a clone").isEmpty();
        assertThat(bench.sh(folder, "git status --porcelain")).isEmpty();
        assertThat(checkout.undoChanges()).isEmpty();

        bench.sh(folder, odd.work());
        Map<String, String> touched = differences(onDisk(folder), cloned);
        List<String> undone = checkout.undoChanges().stream()
                .filter(path -> !path.matches("the checked-out commit|\\.git/.*"))
                .map(path -> path.replaceFirst("/$", ""))
                .toList();
        assertThat(undone)
                .allMatch(
                        path -> touched.keySet().stream()
                                .anyMatch(each -> PathNames.isWithin(PathNames.shown(each), path)),
                        "touched");
        touched.values().removeIf(what -> what.equals("-folder against null") || what.equals("null against -folder"));
        assertThat(touched.keySet())
                .allMatch(
                        each -> undone.stream().anyMatch(path -> PathNames.isWithin(PathNames.shown(each), path)),
                        "reported");
        assertThat(differences(onDisk(folder), cloned)).as("after the undo").isEmpty();

        String script = odd.work();
        WorkDiff offered = bench.work(checkout, script);
        checkout.choose(
                List.of(),
                offered.leftOut().stream()
                        .filter(left -> left.cause() == WorkDiff.LeftOut.Cause.DOCKET)
                        .map(WorkDiff.LeftOut::path)
                        .toList());
        assertThat(Workbench.paths(offered)).noneMatch(path -> path.matches("nested.*|node_modules.*|new\\.psd"));
        checkout.savePatch(bench.home.resolve("patch"));
        bench.push(checkout, "--stat");
        Map<String, String> pushed =
                listed(bench.origin, "git ls-tree -rz FETCH_HEAD | sed -zE 's/ (blob|commit) / /'");
        assertThat(differences(pushed, asGitSeesIt(folder, cloned, pushed)))
                .as(script)
                .isEmpty();
        String applied =
                "git read-tree odd; git apply --cached --allow-empty ../patch; git diff --cached --raw FETCH_HEAD";
        assertThat(bench.sh(bench.origin, applied))
                .as(Disk.text(bench.home.resolve("patch")))
                .isEmpty();
    }

    /** With Docket's two departures: a nested repository is plain files, and untouched bytes are no change unless staged. */
    private Map<String, String> asGitSeesIt(Path folder, Map<String, String> cloned, Map<String, String> pushed) {
        String index = "git ls-files -sz | sed -z 's/ 0\\t/\\t/'";
        Map<String, String> base = listed(bench.origin, "git ls-tree -rz odd | sed -zE 's/ (blob|commit) / /'");
        Map<String, String> staged = listed(folder, index);
        Map<String, String> now = onDisk(folder);
        // Git trusts a file's time, which is not fine enough to tell this test's steps apart.
        Map<String, String> seen = listed(
                folder,
                "if test -e nested/.git; then git rm -qf --cached --ignore-unmatch nested; rm -rf nested/.git; fi\n"
                        + "find . -name .git -prune -o -type f -exec touch -t 200102030405 {} +; git add -A\n" + index);
        seen.replaceAll((path, entry) -> {
            boolean sameBytes = cloned.containsKey(path)
                    && cloned.get(path)
                            .substring(1)
                            .equals(now.getOrDefault(path, " ").substring(1));
            boolean restaged = entry.equals(pushed.get(path))
                    && entry.substring(6)
                            .equals(staged.getOrDefault(path, "absent").substring(6));
            return sameBytes && !restaged && !entry.startsWith("160000")
                    ? entry.substring(0, 6) + base.get(path).substring(6)
                    : entry;
        });
        return seen;
    }

    private Map<String, String> listed(Path folder, String script) {
        return Pattern.compile("\0")
                .splitAsStream(bench.sh(folder, script))
                .filter(line -> !line.isEmpty())
                .map(line -> line.split("\t", 2))
                .collect(Collectors.toMap(parts -> parts[1], parts -> parts[0], (first, _) -> first, TreeMap::new));
    }

    /** Each path's mode in one letter, its kind and its bytes, as the shell's tools find them. */
    private Map<String, String> onDisk(Path folder) {
        Map<String, String> found = listed(folder, """
                find . -path ./.git -prune -o -type l -printf '-link %l\\t%P\\0' -o -type d -empty -printf '-folder\\t%P\\0' \\
                  -o -type f -perm -100 -printf 'x\\t%P\\0' -o -type f -printf '-\\t%P\\0'
                find . -path ./.git -prune -o -type f -exec sha1sum -z {} + >../sums
                """);
        Pattern.compile("\0")
                .splitAsStream(Disk.text(folder.resolveSibling("sums")))
                .forEach(line -> found.merge(line.substring(44), "file " + line.substring(0, 40), String::concat));
        return found;
    }

    private static Map<String, String> differences(Map<String, String> dockets, Map<String, String> gits) {
        return Stream.concat(dockets.keySet().stream(), gits.keySet().stream())
                .distinct()
                .filter(path -> !Objects.equals(dockets.get(path), gits.get(path)))
                .collect(Collectors.toMap(path -> path, path -> dockets.get(path) + " against " + gits.get(path)));
    }
}
