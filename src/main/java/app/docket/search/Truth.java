package app.docket.search;

/** An answer that the cache may not have. */
public enum Truth {
    NO,
    UNKNOWN,
    YES;

    static Truth of(boolean fact) {
        return fact ? YES : NO;
    }

    Truth and(Truth other) {
        return compareTo(other) <= 0 ? this : other;
    }

    Truth or(Truth other) {
        return compareTo(other) >= 0 ? this : other;
    }

    Truth not() {
        return this == UNKNOWN ? UNKNOWN : of(this == NO);
    }
}
