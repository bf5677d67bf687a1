package app.docket.cli;

import static java.util.stream.Collectors.joining;

import app.docket.model.Texts;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows in aligned columns. A title belongs in the last one, where its wide characters shift nothing. */
final class TextTable {
    private TextTable() {}

    static void print(Terminal terminal, List<String> header, List<List<String>> body) {
        List<List<String>> rows = Stream.concat(Stream.of(header), body.stream())
                .map(row -> row.stream()
                        .map(cell -> Texts.oneLine(Texts.printable(cell)))
                        .toList())
                .toList();
        String layout = IntStream.range(0, header.size() - 1)
                        .mapToObj(column -> "%-"
                                + rows.stream()
                                        .mapToInt(row -> row.get(column).length())
                                        .max()
                                        .orElseThrow() + "s  ")
                        .collect(joining())
                + "%s";
        rows.forEach(row -> terminal.print(String.format(layout, row.toArray())));
    }
}
