package org.chibar.io.read.describe;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.Setting;
import org.chibar.core.report.Document;
import org.chibar.core.table.Table;
import org.chibar.io.read.Inputs;
import org.chibar.io.read.layout.Reading;
import org.chibar.io.read.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Reads a file again and again, each time with the advice of the last refusal, until it runs or no advice is left. */
public final class Examination {
    private static final int MAX_READINGS = 200;

    /** A refusal that was got past, and the settings that did it. */
    record Step(Message refusal, List<Setting> settings) {}

    final List<Step> steps = new ArrayList<>();
    final List<Profile> profiles;

    @Nullable
    Reading reading;

    @Nullable
    Message refusal;

    Settings settings;

    /** {@code name} is how messages speak of the file. It is refused only if it holds no table at all. */
    public Examination(Path file, String name, Settings given) {
        this.settings = given;
        while (reading == null && refusal == null) {
            Settings now = settings;
            try {
                reading = Inputs.read(file, name, now, grid -> Reading.of(grid, now, null));
            } catch (InputException e) {
                Step step = new Step(e.message(), Advice.first(e.message()));
                if (step.settings.isEmpty()
                        || steps.size() == MAX_READINGS
                        || steps.stream().anyMatch(earlier -> earlier.refusal.equals(step.refusal))) {
                    refusal = e.message();
                } else {
                    steps.add(step);
                    step.settings.forEach(setting -> settings = Advice.follow(settings, setting));
                }
            }
        }
        this.profiles = Inputs.read(file, name, settings, Profile::of);
    }

    /** The settings to add to those that were given, with all the columns to leave out in one. */
    public List<Setting> settings() {
        Map<String, List<String>> lists = new LinkedHashMap<>();
        List<Setting> all = new ArrayList<>();
        for (Setting setting :
                steps.stream().flatMap(step -> step.settings.stream()).toList()) {
            if (Set.of("exclude", "missing").contains(setting.name())
                    && setting.subject().isEmpty()) {
                lists.computeIfAbsent(setting.name(), unused -> new ArrayList<>())
                        .addAll(setting.values());
            } else {
                all.add(setting);
            }
        }
        lists.forEach((name, values) ->
                all.addAll(Advice.first(Message.of(Message.OTHER, "`" + name + "={values}`", values))));
        return List.copyOf(all);
    }

    /** The table, unless it is in an order that the user has yet to give. */
    public Optional<Table> table() {
        return read().filter(unused -> settings().stream().noneMatch(Advice::isUnfilled));
    }

    Optional<Table> read() {
        return Optional.ofNullable(reading).map(Reading::table);
    }

    public Document document(Function<Setting, String> spelling) {
        return new Findings(this, spelling).document();
    }
}
