package org.chibar.io.read.cell;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a column's name suggests it holds, and how messages list names. */
public final class ColumnNames {
    private static final Pattern ID =
            Pattern.compile("(?i:(.*[ _.-])?id|subject|respondent|participant|person|case)|.*[a-z](ID|Id)");

    /** The names that surveys give their weights, such as finalwt, WTMEC2YR and PWGTP. */
    private static final Pattern WEIGHT =
            Pattern.compile("(?i).*(weight|wgh?t|gewicht|poids|peso|ponder).*|wt.*|.*wt([_.\\d].*)?|p?w\\d*");

    /** Units that are drawn or treated whole, and are hardly ever a variable. */
    private static final Pattern UNIT =
            Pattern.compile("(?i)(litter|dam|cage|tank|clutch|herd|.*psu)[ _.]?(id|no|nr|num|number)?");

    /** These often are clusters, and may also be what a study compares. */
    private static final Pattern CLUSTER = Pattern.compile(
            "(?i)(id[ _.]?)?(cluster|school|classroom|clinic|hospital|household|hh|village|district|cent(er|re)|site)[ _.]?(id|no|nr|num|number|code)?");

    private static final int SHOWN = 5;

    private ColumnNames() {}

    public static boolean isOfAnId(String name) {
        return ID.matcher(name).matches();
    }

    public static boolean isOfAWeight(String name) {
        return WEIGHT.matcher(name).matches();
    }

    public static boolean isSurelyOfAUnit(String name) {
        return UNIT.matcher(name).matches();
    }

    public static boolean isOfACluster(String name) {
        return isSurelyOfAUnit(name) || CLUSTER.matcher(name).matches();
    }

    /** A few of the names, quoted. */
    public static String some(List<String> names) {
        return names.stream().limit(SHOWN).collect(Collectors.joining("', '", "'", "'"))
                + (names.size() > SHOWN ? " and " + (names.size() - SHOWN) + " more" : "");
    }
}
