package app.docket.git;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Makes a repository, a user's git settings and an agent's work from a seed. Strings hold one character for each byte. */
final class OddRepository {
    private static final List<String> FOLDERS = List.of(
            "", "", "", "src/", "src/deep/", "a/", "a.b/", "sp ace/", "caf\u00c3\u00a9/", "build/", "src/build/");
    private static final List<String> NAMES = List.of(
            "a",
            "a.txt",
            "a-b.txt",
            "run.bat",
            "b.c",
            "x.log",
            "X.LOG",
            ".env",
            ".DS_Store",
            "build",
            "w.u16",
            "w.le",
            "l.latin",
            "i.png",
            "two words.txt",
            "-dash",
            "#hash",
            "!bang",
            "st*r",
            "[x].c",
            "back\\slash",
            "q\"uote",
            "it's",
            "tab\tbed",
            "new\nline",
            "trail ",
            "\u00c3\u00bc.txt",
            "not\u00ffutf8",
            "100%41");
    private static final List<String> CONTENTS = List.of(
            "",
            "one\n",
            "one\ntwo\n",
            "one\r\ntwo\r\n",
            "mixed\r\nends\n",
            "lone\rcr\r\n",
            "no end",
            "\0\1\r\n\n\u00ff",
            "\1\2\r\n",
            "dos\r\n\u001a",
            "$Id$\nbody\n",
            "$Id: old $\r\n",
            "caf\u00c3\u00a9\n",
            "x".repeat(300) + "\1\r\n",
            "x".repeat(9000) + "\n\0");
    private static final List<String> IGNORES = List.of(
            "*.log",
            "!x.log",
            ".env",
            ".DS_Store",
            "build/",
            "/build",
            "build",
            "!src/build/",
            "src/**/b.c",
            "**/deep",
            "src/*",
            "!src/deep",
            "a/**",
            "\\#hash",
            "#hash",
            "\\!bang",
            "st\\*r",
            "[[]x].c",
            "[a-b].?",
            "[!a]*.txt",
            "[[:upper:]].*",
            "trail\\ ",
            "a.txt  ",
            "a/",
            "*/a",
            "?.txt",
            "??.txt",
            "caf\u00c3\u00a9",
            "back\\\\slash",
            "[",
            "!*.txt",
            "s**c/a",
            "**/**/run.bat",
            "/*.c",
            "a.b/*/",
            "*\\");
    private static final List<String> ATTRIBUTES = List.of(
            "* text=auto",
            "*.bat text eol=crlf",
            "*.txt text",
            "*.txt -text",
            "*.c eol=lf",
            "* text=auto eol=crlf",
            "*.c ident",
            "*.txt ident",
            "*.png binary",
            "a crlf",
            "a -crlf",
            "*.log crlf=input",
            "src/** eol=crlf",
            "/a.txt !text !eol",
            "\"two words.txt\" eol=crlf",
            "\"\\303\\274.txt\" text eol=crlf",
            "[attr]dos text eol=crlf",
            "*.c dos",
            "b.c -dos",
            "src/ text",
            "!*.txt text",
            "# * text",
            "  *.env\ttext -text",
            "deep/* text=auto",
            "*.c filter=unknown");
    private static final List<String> ENCODINGS = List.of(
            "*.u16 working-tree-encoding=UTF-16",
            "*.le working-tree-encoding=UTF-16LE eol=crlf",
            "*.le working-tree-encoding=UTF-16LE-BOM",
            "*.latin working-tree-encoding=ISO-8859-1");
    private static final List<String> SETTINGS = List.of(
            "core.autocrlf true",
            "core.autocrlf input",
            "core.autocrlf false",
            "core.eol crlf",
            "core.eol lf",
            "core.filemode false");

    private final Random random;
    private final List<String> paths = new ArrayList<>();
    private final List<String> submodules = new ArrayList<>();

    OddRepository(long seed, Workbench bench) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        for (int i = 0; i < 30; i++) {
            String path = anyPath();
            if (FOLDERS.stream().noneMatch(folder -> folder.startsWith(path + "/")) || random.nextInt(4) == 0) {
                if (paths.stream()
                        .noneMatch(other -> PathNames.isWithin(other, path) || PathNames.isWithin(path, other))) {
                    paths.add(path);
                    add(bench, path);
                }
            }
        }
        bench.file(".gitignore", lines(IGNORES, 5));
        bench.file("src/.gitignore", lines(IGNORES, 3));
        bench.file(".gitattributes", lines(ATTRIBUTES, 6) + lines(ENCODINGS, 4) + "*.psd filter=lfs -text\n");
        bench.file("src/.gitattributes", lines(ATTRIBUTES, 3));
        bench.file(
                "art.psd", "version https://git-lfs.github.com/spec/v1\noid sha256:" + "0".repeat(64) + "\nsize 5\n");
        String ignoreFile = pick(List.of(".config/git/ignore", "my ignores"));
        Workbench.write(bench.home.resolve(ignoreFile), lines(IGNORES, 3));
        Workbench.write(bench.home.resolve(".config/git/attributes"), lines(ATTRIBUTES, 2));
        bench.sh(
                bench.home,
                "git config --global " + pick(SETTINGS) + "\n"
                        + (ignoreFile.startsWith("my") ? "git config --global core.excludesFile '~/my ignores'" : ""));
    }

    private void add(Workbench bench, String path) {
        switch (random.nextInt(12)) {
            case 0 ->
                bench.entry(
                        path,
                        Entry.LINK,
                        pick(List.of("a.txt", "../src", "/nowhere", "caf\u00c3\u00a9/../not\u00ffutf8")));
            case 1 -> bench.entry(path, Entry.PROGRAM, content(path));
            case 2 -> {
                submodules.add(path);
                bench.entry(path, Entry.SUBMODULE, Workbench.COMMIT);
            }
            default -> bench.file(path, content(path));
        }
    }

    private static boolean isEncoded(String path) {
        return path.matches("(?s).*\\.(?:u16|le|latin)");
    }

    private String content(String path) {
        return isEncoded(path) ? pick(List.of("caf\u00c3\u00a9\nau lait\n", "plain\n")) : pick(CONTENTS);
    }

    private <T> T pick(List<T> from) {
        return from.get(random.nextInt(from.size()));
    }

    private String anyPath() {
        return pick(FOLDERS) + pick(NAMES);
    }

    private String lines(List<String> from, int most) {
        String end = random.nextInt(5) == 0 ? "\r\n" : "\n";
        return IntStream.range(0, random.nextInt(most + 1))
                .mapToObj(_ -> pick(from) + end)
                .collect(joining());
    }

    /** A shell script, in which a step that cannot be done is passed over. */
    String work() {
        return IntStream.range(0, 4 + random.nextInt(22))
                .mapToObj(_ -> "(" + step() + ") >/dev/null 2>&1 || true\n")
                .collect(joining());
    }

    private String step() {
        String path = random.nextInt(3) == 0 ? anyPath() : pick(paths);
        String it = quoted(path);
        String room = "mkdir -p " + quoted(PathNames.parent(path)) + " && ";
        String plain = "test ! -L " + it + " && ";
        if (isEncoded(path)) {
            // Twice its own last line's end is valid in any of the encodings.
            return plain + "test -f " + it + " && tail -c 2 " + it + " >../tail && cat ../tail >>" + it;
        }
        return switch (random.nextInt(26)) {
            case 0, 1, 2, 3 -> room + plain + print(pick(CONTENTS)) + " >" + it;
            case 4, 5, 6 -> room + plain + print(pick(CONTENTS)) + " >>" + it;
            case 7 -> "rm -rf " + (random.nextBoolean() || !path.contains("/") ? it : quoted(PathNames.parent(path)));
            case 8 -> plain + "test -f " + it + " && chmod " + pick(List.of("+x", "-x")) + " " + it;
            case 9 -> "rm -rf " + it + " && ln -s " + pick(List.of("/nowhere/", "'two  words'", "x//y")) + " " + it;
            case 10 -> "rm -rf " + it + " && mkdir " + it + " && echo inside >" + quoted(path + "/a.txt");
            case 11 -> "rm -rf src/deep a; echo file >src/deep; echo file >a";
            case 12 -> "touch -c -h " + it + "; mkdir -p empty/folder";
            case 13 -> "git add -A && git commit -m own";
            case 14 -> "git stash " + pick(List.of("", "-u")) + " && { git stash pop || git reset --hard; }";
            case 15 -> "git --literal-pathspecs add -f " + it;
            case 16 -> "git --literal-pathspecs rm -r --cached " + it;
            case 17 ->
                print(lines(IGNORES, 3)) + " >>" + pick(List.of(".gitignore", ".git/info/exclude", "a.b/.gitignore"));
            case 18 -> print(lines(ATTRIBUTES, 2)) + " >>" + pick(List.of(".gitattributes", ".git/info/attributes"));
            case 19 -> "git config " + pick(SETTINGS);
            case 20 -> "git checkout -b own; git commit -am own; git gc -q";
            case 21 ->
                pick(List.of("git reset --hard", "git checkout .", "git stash", "git update-index --index-version 4"));
            case 22 ->
                submodules.isEmpty()
                        ? "true"
                        : plainFolder(pick(submodules)) + "git init && git commit --allow-empty -m moved";
            case 23 -> "echo binary >" + pick(List.of("art.psd", "new.psd"));
            case 24 -> "git init nested && cd nested && echo inner >inner.md && git add -f . && git commit -m inner";
            default -> "mkdir -p node_modules/left && echo pad >node_modules/left/pad.js";
        };
    }

    private static String plainFolder(String path) {
        return "test -z \"$(ls -A " + quoted(path) + ")\" && test ! -L " + quoted(path) + " && cd " + quoted(path)
                + " && ";
    }

    private static String print(String bytes) {
        return "printf '" + Workbench.octal(bytes) + "'";
    }

    private static String quoted(String path) {
        return "'./" + path.replace("'", "'\\''") + "'";
    }
}
