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
    private BareWindow() {}

    public static void main(String[] args) {
        FirstFrame.watch(() -> FirstFrame.reportAtRest(args));
        Platform.startup(() -> {
            TableView<Integer> table = new TableView<>();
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
}
