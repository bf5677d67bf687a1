package app.docket.userfiles;

/** Bounds the tree that a file may grow into. An alias costs as much as what it repeats. */
final class Budget {
    private static final int MAX_DEPTH = 64;
    private static final int PER_VALUE = 20;
    private static final long LIMIT = 3L * UserFile.MAX_BYTES;

    private final String file;
    private long spent;

    Budget(String file) {
        this.file = file;
    }

    long spent() {
        return spent;
    }

    void spend(int line, int depth, long size) {
        spent += PER_VALUE + size;
        if (depth > MAX_DEPTH) {
            throw UserFile.problem(
                    file, line, "The nesting is deeper than Docket's limit of " + MAX_DEPTH + " levels.");
        } else if (spent > LIMIT) {
            throw UserFile.problem(
                    file, line, "The file holds more values than Docket's limit, counting what its aliases repeat.");
        }
    }
}
