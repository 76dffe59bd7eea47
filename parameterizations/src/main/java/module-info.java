import org.chibar.core.plugin.Parameterization;
import org.jspecify.annotations.NullMarked;

/** Log odds ratios and the orders named after them. */
@NullMarked
module org.chibar.parameterizations {
    requires org.chibar.core;

    provides Parameterization with
            org.chibar.parameterizations.LocalOddsRatios;
}
