import org.jspecify.annotations.NullMarked;

/** The chibar command. */
@NullMarked
module org.chibar.cli {
    requires com.fasterxml.jackson.core;
    requires info.picocli;
    requires org.chibar.inference;
    requires org.chibar.io;

    opens org.chibar.cli;
}
