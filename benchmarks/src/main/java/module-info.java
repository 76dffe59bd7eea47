import org.jspecify.annotations.NullMarked;

/** Timings, which are run by hand. */
@NullMarked
module org.chibar.benchmarks {
    requires org.chibar.inference;
    requires org.chibar.io;
}
