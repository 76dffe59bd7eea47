package example.library;

import java.nio.file.Path;
import java.util.Locale;
import org.chibar.core.result.OrderTest;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.io.Tables;

/** Tests MTP2 on the file that the argument names. */
public final class Exam {
    private Exam() {}

    public static void main(String[] args) {
        Table table = Tables.read(Path.of(args[0]));
        OrderTest result = Analysis.of(table).order("mtp2").seed(1).test();
        System.out.printf(
                Locale.ROOT,
                "G2 = %.4f, p = %.3f%n",
                result.typeB().statistic(),
                result.typeB().pValue());
    }
}
