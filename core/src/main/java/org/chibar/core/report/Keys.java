package org.chibar.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The keys of a JSON object. A dot in a key goes one object deeper. */
final class Keys {
    private static final Pattern KEY = Pattern.compile("[A-Za-z][\\w-]*(\\.[\\w-]+)*");

    private final List<String> taken = new ArrayList<>();
    private final int reserved;

    Keys(String... reserved) {
        taken.addAll(List.of(reserved));
        this.reserved = reserved.length;
    }

    List<String> claimed() {
        return taken.subList(reserved, taken.size());
    }

    /** Refuses a key that would hide another, or be hidden by it. */
    void claim(String key) {
        if (!KEY.matcher(key).matches()) {
            throw new IllegalArgumentException("'" + key + "' is not a key");
        }
        for (String other : taken) {
            if ((key + ".").startsWith(other + ".") || other.startsWith(key + ".")) {
                throw new IllegalArgumentException("the key '" + key + "' clashes with '" + other + "'");
            }
        }
        taken.add(key);
    }
}
