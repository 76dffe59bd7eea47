import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.Parameterization;
import org.jspecify.annotations.NullMarked;

/** The order {@code mtp2}, the parameters {@code interactions} and the null distribution {@code mtp2-bounds}. */
@NullMarked
@SuppressWarnings("module") // The digit in the name is not a version.
module org.chibar.plugins.mtp2 {
    requires org.chibar.core;

    provides Parameterization with
            org.chibar.plugins.mtp2.Interactions,
            org.chibar.plugins.mtp2.Mtp2;
    provides NullDistribution with
            org.chibar.plugins.mtp2.Mtp2Bounds;
}
