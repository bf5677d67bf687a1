package app.docket.userfiles;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** CSV as spreadsheets save it: with any usual separator, empty rows, and a title above the header. */
final class CsvReader {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final Set<String> ONE_VALUE =
            Set.of("number", "title", "summary", "body", "description", "milestone", "type", "state");
    private static final int LINES_ABOVE_HEADER = 30;
    private static final int MAX_COLUMNS = 20_000;

    /** The apostrophe that keeps a spreadsheet from running a cell. */
    private static final Pattern FORMULA_GUARD = Pattern.compile("^'(?=[\\s\\p{Z}]*+[=+\\-@＝＋－＠])");

    private record Header(int line, char separator, long known) {}

    private record Row(int line, List<String> cells) {}

    private CsvReader() {}

    static List<Value> read(UserFile file, List<String> knownColumns) {
        Header header = header(file, knownColumns);
        List<Row> rows = rows(file, header);
        List<String> columns =
                rows.getFirst().cells().stream().map(String::strip).toList();
        return rows.stream()
                .skip(1)
                .filter(row -> !row.cells().stream().map(String::strip).toList().equals(columns))
                .map(row -> value(file, columns, row))
                .toList();
    }

    private static Header header(UserFile file, List<String> knownColumns) {
        Set<String> known = knownColumns.stream().map(Spelling::plain).collect(toSet());
        List<String> lines = file.text().lines().limit(LINES_ABOVE_HEADER).toList();
        Header best = new Header(0, ',', 0);
        for (int i = 0; i < lines.size() && best.known() < 2; i++) {
            for (char separator : SEPARATORS) {
                long found = Pattern.compile(Pattern.quote(String.valueOf(separator)))
                        .splitAsStream(lines.get(i))
                        .map(cell -> Spelling.plain(cell.replace("\"", "")))
                        .filter(known::contains)
                        .distinct()
                        .count();
                best = found > best.known() ? new Header(i + 1, separator, found) : best;
            }
        }
        if (best.known() == 0) {
            throw UserFile.problem(
                    file.name(),
                    1,
                    "No row names the columns. Add a header with some of " + String.join(", ", knownColumns) + ".");
        }
        return best;
    }

    private static List<Row> rows(UserFile file, Header header) {
        List<Row> rows = new ArrayList<>();
        int line = header.line();
        String text = file.text().split("\n", header.line())[header.line() - 1];
        try (CsvParser parser = new CsvFactory().createParser(text)) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(header.separator()));
            while (parser.nextToken() == JsonToken.START_ARRAY) {
                List<String> cells = new ArrayList<>();
                while (parser.nextToken() == JsonToken.VALUE_STRING && cells.size() < MAX_COLUMNS) {
                    cells.add(parser.getText());
                }
                if (cells.size() == MAX_COLUMNS) {
                    throw UserFile.problem(file.name(), line, "The row has more cells than a spreadsheet can.");
                } else if (!cells.stream().allMatch(String::isBlank)) {
                    rows.add(new Row(line, cells));
                }
                if (rows.size() > UserFile.MAX_ISSUES + 1) {
                    throw Value.tooManyIssues(file.name(), line);
                }
                line += 1
                        + cells.stream()
                                .mapToInt(cell -> UserFile.lineAt(cell, cell.length()) - 1)
                                .sum();
            }
        } catch (IOException invalid) {
            throw UserFile.problem(
                    file.name(), line, "A quote in this row is not closed. Inside a quoted cell, write a quote twice.");
        }
        return rows;
    }

    private static Value value(UserFile file, List<String> columns, Row row) {
        Map<String, Value> entries = new LinkedHashMap<>();
        for (int i = 0; i < row.cells().size(); i++) {
            String cell = FORMULA_GUARD.matcher(row.cells().get(i)).replaceFirst("");
            if (i >= columns.size() && !cell.isBlank()) {
                throw UserFile.problem(
                        file.name(),
                        row.line(),
                        "The row has more cells than the header. Put a cell that has the separator in quotes.");
            } else if (i < columns.size() && !columns.get(i).isEmpty()) {
                Value earlier = entries.get(columns.get(i));
                if (earlier != null && !earlier.isEmpty() && !earlier.text().equals(cell)) {
                    if (!cell.isBlank() && ONE_VALUE.contains(Spelling.plain(columns.get(i)))) {
                        throw earlier.problem("Two columns are named " + Spelling.quoted(columns.get(i))
                                + ", and they differ here. Keep one of the two.");
                    }
                    // Jira repeats a column for each of its values.
                    cell = cell.isBlank() ? earlier.text() : earlier.text() + "\n" + cell;
                }
                entries.put(columns.get(i), Value.scalar(file.name(), row.line(), Value.Kind.CELL, cell));
            }
        }
        return Value.map(file.name(), row.line(), entries);
    }
}
