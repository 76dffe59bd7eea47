package org.chibar.io.read.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.cell.CategoryOrder;
import org.chibar.io.read.cell.ColumnNames;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.pattern.PatternCounter;
import org.chibar.io.read.settings.Limits;
import org.chibar.io.read.source.Column;
import org.chibar.io.read.source.Line;
import org.jspecify.annotations.Nullable;

/** Turns one row per answer into one row per case. A case's answers may lie anywhere, so all are held, at two bytes each. */
final class LongFormat extends Reshaped {
    private static final Pattern ITEM =
            Pattern.compile("(?i)(item|question|variable|var|key|name)([ _.]?(id|no|nr|number|name|code))?");
    private static final Pattern RESPONSE = Pattern.compile("(?i)resp|response|answer|value|score|rating|correct");
    private static final int FEW_VALUES = 12;
    private static final int MANY_CASES = 10;

    private static final class Case {
        final long line;
        final List<String> traits;

        /** By item, the number of the answer's text from 1, or 0 for none. */
        char[] answers = {};

        Case(long line, List<String> traits) {
            this.line = line;
            this.traits = traits;
        }
    }

    private final int id;
    private final int item;
    private final int response;
    private final int[] carried;
    private final Map<String, Integer> items = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final List<Message> notes = new ArrayList<>();
    private final List<String> texts = new ArrayList<>(List.of(""));
    private final List<Column> columns = new ArrayList<>();
    private final int[] order;
    private final Iterator<Case> cases;

    /** {@code carried} are further columns that describe the case, such as its stratum. */
    LongFormat(Grid grid, int[] three, int[] carried) {
        super(
                grid,
                column -> IntStream.concat(Arrays.stream(three), Arrays.stream(carried))
                        .anyMatch(used -> used == column));
        this.id = three[0];
        this.item = three[1];
        this.response = three[2];
        this.carried = carried;
        Collection<Case> all = readAll();
        if (all.isEmpty()) {
            throw PatternCounter.noRows();
        }
        this.cases = all.iterator();
        List<String> codes = List.copyOf(names);
        List<String> rare = IntStream.range(0, all.size() < MANY_CASES ? 0 : codes.size())
                .filter(at -> all.stream()
                                .filter(each -> at < each.answers.length && each.answers[at] != 0)
                                .limit(2)
                                .count()
                        == 1)
                .mapToObj(codes::get)
                .toList();
        if (!rare.isEmpty()) {
            notes.add(Message.of(
                    "rare-item",
                    "Only one row has the item {items}. If that is a slip, mend it, or leave it out with `exclude`.",
                    ColumnNames.some(rare)));
        }
        List<String> sorted = CategoryOrder.ofNumbers(codes).orElse(codes);
        this.order = sorted.stream().mapToInt(codes::indexOf).toArray();
        Column ofItems = grid.columns().get(item);
        Arrays.stream(carried).mapToObj(grid.columns()::get).forEach(columns::add);
        sorted.forEach(code -> columns.add(new Column(
                Counts.isNumber(code) ? ofItems.name() + code : code,
                ofItems.valueLabels().getOrDefault(code, ""),
                grid.columns().get(response).valueLabels())));
    }

    /** Refuses data that look long, by their names or by their shape, since read as cases each answer would be one. */
    static void refuse(Grid grid) {
        List<String> header = grid.header();
        List<Line> rows = grid.firstRows();
        int[] named = IntStream.range(0, header.size())
                .filter(c -> !header.get(c).isEmpty())
                .toArray();
        if (named.length < 3 || header.stream().anyMatch(CountColumn::mayName)) {
            return;
        }
        int item = Arrays.stream(named)
                .filter(c -> ITEM.matcher(header.get(c)).matches()
                        && (!header.get(c).equalsIgnoreCase("name") || header.contains("value")))
                .findFirst()
                .orElse(-1);
        int id = Arrays.stream(named)
                .filter(c -> c != item && ColumnNames.isOfAnId(header.get(c)))
                .findFirst()
                .orElse(named[0]);
        int response = Arrays.stream(named)
                .filter(c -> RESPONSE.matcher(header.get(c)).matches())
                .findFirst()
                .orElse(-1);
        boolean isId = ColumnNames.isOfAnId(header.get(id));
        int[] three = {id, item, response};
        if (item < 0 || response < 0 || id == item || id == response) {
            three = named.length == 3 ? named : new int[0];
        } else if (isId
                && Samples.areDistinct(rows, id, item)
                && (!Samples.areDistinct(rows, id) || Samples.distinct(rows, item) == 1)) {
            throw refusal(header, three);
        }
        if (three.length == 3
                && (isId || Samples.distinct(rows, three[0]) > FEW_VALUES)
                && Samples.distinct(rows, three[2]) <= FEW_VALUES
                && 4 * Samples.distinct(rows, three[0]) <= 3L * rows.size()
                && Samples.areDistinct(rows, three[0], three[1])
                && Samples.coverage(rows, three[0], three[1]) > 0.5) {
            throw refusal(header, three);
        }
    }

    private static InputException refusal(List<String> header, int[] three) {
        return InputException.of(
                "ambiguous-layout",
                "The data look like one row per answer, with each '{id}' once for each '{item}'.",
                "Add `long={columns}`; or `count={response}` if that counts cases, or `layout=cases` if each row is a case.",
                header.get(three[0]),
                header.get(three[1]),
                Arrays.stream(three).mapToObj(header::get).toList(),
                header.get(three[2]));
    }

    private Collection<Case> readAll() {
        Map<String, Case> byId = new LinkedHashMap<>();
        Map<String, Integer> numbers = new HashMap<>();
        Map<String, Integer> bySpelling = new HashMap<>();
        Map<List<String>, List<String>> kinds = new HashMap<>();
        for (Line next = grid.next(); next != null; next = grid.next()) {
            Line row = next;
            if (row.isBlank()) {
                continue;
            }
            if (row.cell(id).isEmpty()
                    || row.cell(item).isEmpty()
                    || row.cell(id).equals("NA")
                    || row.cell(item).equals("NA")) {
                throw InputException.of(
                        "invalid-long-format",
                        "Line {line} has no '{column}'.",
                        "Fill it in, or remove the row.",
                        row.number(),
                        grid.header().get(row.cell(id).isEmpty() || row.cell(id).equals("NA") ? id : item));
            }
            List<String> traits = carried.length == 0
                    ? List.of()
                    : kinds.computeIfAbsent(
                            Arrays.stream(carried).mapToObj(row::cell).toList(), same -> same);
            Case each = byId.computeIfAbsent(Labels.tidyId(row.cell(id)), unused -> new Case(row.number(), traits));
            int at = bySpelling.computeIfAbsent(
                    row.cell(item),
                    spelling -> items.computeIfAbsent(Labels.key(spelling), key -> {
                        names.add(Labels.tidy(spelling));
                        return items.size();
                    }));
            Limits.require(bySpelling.size(), Limits.VARIABLES, "items", "Check the order of the columns in `long`.");
            Limits.requireLongCases(byId.size(), items.size());
            each.answers = at < each.answers.length
                    ? each.answers
                    : Arrays.copyOf(each.answers, Math.max(items.size(), 2 * at));
            if (each.answers[at] != 0 || !each.traits.equals(traits)) {
                throw InputException.of(
                        "invalid-long-format",
                        "Line {line} gives {column} '{id}' {fault}.",
                        "Keep one row for each case and item. If cases were asked more than once, give each occasion its own id or items.",
                        row.number(),
                        grid.header().get(id),
                        row.cell(id),
                        each.answers[at] != 0
                                ? "a second answer to '" + row.cell(item) + "'"
                                : "other values than line " + each.line + " in "
                                        + Arrays.stream(carried)
                                                .mapToObj(grid.header()::get)
                                                .toList());
            }
            each.answers[at] = (char) (int) numbers.computeIfAbsent(row.cell(response), text -> {
                texts.add(text);
                return texts.size() - 1;
            });
            Limits.require(
                    texts.size(),
                    Character.MAX_VALUE,
                    "different answers",
                    "Check the order of the columns in `long`.");
        }
        return byId.values();
    }

    @Override
    public Optional<List<Column>> columns() {
        return Optional.of(columns);
    }

    @Override
    public List<Message> notes() {
        return Stream.concat(super.notes().stream(), notes.stream()).toList();
    }

    @Override
    public @Nullable Line next() {
        if (!cases.hasNext()) {
            return null;
        }
        Case each = cases.next();
        return Line.of(
                each.line,
                Stream.concat(
                                each.traits.stream(),
                                Arrays.stream(order)
                                        .mapToObj(at -> texts.get(at < each.answers.length ? each.answers[at] : 0)))
                        .toArray(String[]::new));
    }
}
