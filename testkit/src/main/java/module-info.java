import org.jspecify.annotations.NullMarked;

/** Contract tests for plugins. It is open, so that JUnit can run them on the module path. */
@NullMarked
open module org.chibar.testkit {
    requires transitive org.chibar.core;
    requires transitive org.junit.jupiter.api;

    exports org.chibar.testkit;
}
