import org.jspecify.annotations.NullMarked;

/** Reads tables from files, and writes results as text and JSON. */
@NullMarked
module org.chibar.io {
    requires transitive org.chibar.core;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires java.xml;
    requires org.dhatim.fastexcel.reader;

    exports org.chibar.io;
}
