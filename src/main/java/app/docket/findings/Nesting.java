package app.docket.findings;

import app.docket.findings.Line.Style;
import app.docket.findings.Part.Kind;
import java.util.ArrayList;
import java.util.List;

/** Puts what follows a heading below it, and a list below the line that introduces it. */
final class Nesting {
    private Nesting() {}

    static List<Part> of(List<Part> flat) {
        List<Part> nested = new ArrayList<>();
        for (int at = 0; at < flat.size(); ) {
            Part part = flat.get(at++);
            int from = at;
            if (part.is(Kind.SECTION) && part.parts().isEmpty()) {
                at = endOfSection(flat, from, part.mark());
                nested.add(part.with(of(flat.subList(from, at))));
            } else if (part.is(Kind.TEXT)
                    && (part.line().isAll(Style.BOLD)
                            || part.line().plain.stripTrailing().endsWith(":"))) {
                while (at < flat.size() && flat.get(at).is(Kind.ITEM)) {
                    at++;
                }
                nested.add(
                        at == from ? part : new Part(Kind.LIST, part.line(), "", List.copyOf(flat.subList(from, at))));
            } else {
                nested.add(part);
            }
        }
        return nested;
    }

    /** At the next heading of its rank. One that has no subsection so far also ends at a rule. */
    private static int endOfSection(List<Part> flat, int from, String level) {
        boolean hasSubsection = false;
        for (int at = from; at < flat.size(); at++) {
            Part part = flat.get(at);
            if (part.is(Kind.SECTION)
                    ? part.mark().compareTo(level) <= 0
                    : part.is(Kind.RULE) && !hasSubsection && at > from) {
                return at;
            }
            hasSubsection |= part.is(Kind.SECTION);
        }
        return flat.size();
    }
}
