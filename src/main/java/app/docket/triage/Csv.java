package app.docket.triage;

import app.docket.model.Texts;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** CSV that a spreadsheet opens correctly: marked as UTF-8, and with no cell that it would run as a formula. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("^[\\s\\p{Z}]*[=+\\-@＝＋－＠]");

    private Csv() {}

    public static String of(List<String> header, List<List<String>> rows) {
        List<List<String>> cells = Stream.concat(Stream.of(header), rows.stream())
                .map(row -> row.stream().map(Csv::guard).toList())
                .toList();
        try {
            return "\ufeff"
                    + new CsvMapper()
                            .enable(CsvGenerator.Feature.ALWAYS_QUOTE_STRINGS)
                            .writer(CsvSchema.emptySchema().withLineSeparator("\r\n"))
                            .writeValueAsString(cells);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String guard(String cell) {
        String text = Texts.printable(cell);
        return FORMULA.matcher(text).find() ? "'" + text : text;
    }
}
