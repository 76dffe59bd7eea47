package org.chibar.io.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chibar.core.Message;
import org.chibar.core.Setting;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.io.read.cell.ColumnNames;
import org.chibar.io.read.settings.Settings;

/**
 * Warns where {@link Table#MISSING} in an array may have become a category. It cannot be taken as missing unasked, because
 * -1, 0, 1 is also a scale, and for that reason a file with those codes gets no warning.
 */
final class MissingConstant {
    private static final String CODE = Integer.toString(Table.MISSING);

    private MissingConstant() {}

    static Optional<Message> warning(Table table, Settings settings) {
        List<Variable> variables = table.layout().variables();
        // Levels count from 0, so data without any 0 are coded in another way, such as -1 and 1.
        boolean anyZero =
                variables.stream().anyMatch(variable -> variable.levels().contains("0"));
        List<Setting> advised = advised(table);
        List<String> names = variables.stream()
                .filter(variable -> anyZero && hasNoOtherNegative(variable))
                .map(Variable::name)
                .filter(name -> settings.levelsOf(name) == null)
                .filter(name -> advised.stream()
                        .noneMatch(setting -> setting.subject().orElse(name).equals(name)))
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(Message.of(
                        "possible-missing-code",
                        "The code {code} in {variables} was read as a category. If it is Table.MISSING, add `missing={code}`; if not, list the categories in `levels`.",
                        CODE,
                        ColumnNames.some(names)));
    }

    private static boolean hasNoOtherNegative(Variable variable) {
        return variable.levels().stream()
                .filter(level -> level.startsWith("-"))
                .toList()
                .equals(List.of(CODE));
    }

    /** The settings by which the table's own warnings already advise making the code missing. */
    private static List<Setting> advised(Table table) {
        List<Setting> named = new ArrayList<>();
        table.messages()
                .forEach(message -> message.text(setting -> {
                    named.add(setting);
                    return "";
                }));
        return named.stream()
                .filter(setting ->
                        setting.name().equals("missing") && setting.values().contains(CODE))
                .toList();
    }
}
