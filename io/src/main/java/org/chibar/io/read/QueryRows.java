package org.chibar.io.read;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.table.Table;
import org.chibar.io.read.settings.Settings;

/** The rows of a query, one at a time. */
public final class QueryRows {
    private QueryRows() {}

    public static Table read(ResultSet query, Settings settings) {
        List<String> columns = new ArrayList<>();
        try {
            ResultSetMetaData names = query.getMetaData();
            for (int column = 1; column <= names.getColumnCount(); column++) {
                columns.add(names.getColumnLabel(column));
            }
        } catch (SQLException e) {
            throw failed(e);
        }
        Iterator<List<?>> rows = Stream.generate(() -> next(query, columns.size()))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .iterator();
        return JavaValues.rows(columns, rows, settings, List.of(), null);
    }

    private static Optional<List<?>> next(ResultSet query, int width) {
        try {
            if (!query.next()) {
                return Optional.empty();
            }
            Object[] values = new Object[width];
            for (int column = 0; column < width; column++) {
                values[column] = query.getObject(column + 1);
            }
            return Optional.of(Arrays.asList(values));
        } catch (SQLException e) {
            throw failed(e);
        }
    }

    private static InputException failed(SQLException cause) {
        return InputException.of(
                        "unreadable-file",
                        "The query's rows could not be read: {cause}.",
                        "Give an open result that is before its first row.",
                        String.valueOf(cause.getMessage()))
                .causedBy(cause);
    }
}
