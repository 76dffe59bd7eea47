import org.jspecify.annotations.NullMarked;

/** Reads tables from files, and writes results as text and JSON. */
@NullMarked
module org.chibar.io {
    requires transitive org.chibar.core;
    requires transitive java.sql;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires java.xml;
    requires org.slf4j; // For Parso, which has no descriptor to ask for it.
    requires parso;

    exports org.chibar.io;
}
