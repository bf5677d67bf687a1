package app.docket.findings;

import app.docket.model.Finding;
import app.docket.model.Texts;
import java.util.ArrayList;
import java.util.List;

/** Trims findings, which is the last step: they are clean by now, and begin with their claim. */
public final class Fitting {
    private static final int SMALLEST_REST = 160;
    private static final int ROOM_FOR_A_LINK = 600;

    private Fitting() {}

    /** Keeps the first line, and then the start and the end of the rest, where replies and totals are. */
    public static String fit(String text, int room) {
        if (text.length() <= room) {
            return text;
        }
        int claim = text.indexOf('\n') + 1;
        return claim > 0 && room - claim >= SMALLEST_REST
                ? text.substring(0, claim) + Texts.trimMiddle(text.substring(claim), room - claim)
                : Texts.shorten(text, room);
    }

    /** The findings for an agent, within the room. Short ones stay whole, and the long ones share what is left. */
    public static String request(List<Finding> findings, int room) {
        int share = room;
        int left = room;
        List<Integer> lengths = findings.stream()
                .map(finding -> entry(finding, room).length() + 2)
                .sorted()
                .toList();
        for (int i = 0; i < lengths.size() && share == room; i++) {
            int even = left / (lengths.size() - i);
            share = lengths.get(i) > even ? even - 2 : room;
            left -= lengths.get(i);
        }
        List<String> entries = new ArrayList<>();
        for (Finding finding : findings) {
            entries.add(entry(finding, share));
        }
        return String.join("\n\n", entries);
    }

    private static String entry(Finding finding, int room) {
        String place = finding.place().length() > room / 3
                ? "…" + finding.place().substring(finding.place().length() - room / 3)
                : finding.place();
        String head = (finding.source() == Finding.Source.CHECK ? "Failed check " : "Review by ")
                + Texts.shorten(finding.author(), room / 6)
                + (place.isEmpty() ? "" : " at " + place);
        String link = finding.url().isEmpty() ? "" : " (" + Texts.shorten(finding.url(), 200) + ")";
        boolean linkFits = room >= ROOM_FOR_A_LINK
                || head.length() + link.length() + 2 + finding.text().length() <= room;
        head += (linkFits ? link : "") + ":\n";
        return head + fit(finding.text(), room - head.length());
    }
}
