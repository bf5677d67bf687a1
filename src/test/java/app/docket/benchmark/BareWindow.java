package app.docket.benchmark;

import java.util.List;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.scene.Scene;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.stage.Stage;

/** The yardstick: JavaFX with its own theme and a table of 100 rows, at Docket's window size. */
public final class BareWindow {
    private static TableView<Integer> table;

    private BareWindow() {}

    public static void main(String[] args) {
        FirstFrame.watch(() -> {
            FirstFrame.reportAtRest(args);
            if (args.length > 0 && args[0].equals("use")) {
                FirstFrame.reportIdle();
                refill();
            }
        });
        Platform.startup(() -> {
            table = new TableView<>();
            for (String title : List.of("Status", "Summary", "Labels", "Issue", "Author", "Age")) {
                TableColumn<Integer, String> column = new TableColumn<>(title);
                column.setCellValueFactory(row -> new ReadOnlyStringWrapper(title + " of row " + row.getValue()));
                column.setPrefWidth(200);
                table.getColumns().add(column);
            }
            IntStream.range(0, 100).forEach(table.getItems()::add);
            Stage stage = new Stage();
            stage.setScene(new Scene(table, 1280, 800));
            stage.show();
        });
    }

    /** Other rows each time, as often and as fast as keys are typed into Docket's search. */
    private static void refill() {
        for (int round = 1; round <= 120; round++) {
            List<Integer> rows = IntStream.range(round, round + 100).boxed().toList();
            FirstFrame.report("refill", Painted.after(() -> table.getItems().setAll(rows)));
            FirstFrame.sleep(0.15);
        }
    }
}
