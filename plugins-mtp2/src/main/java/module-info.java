import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.Parameterization;
import org.jspecify.annotations.NullMarked;

/** MTP2, conditional association, log-linear interactions, the MTP2 bounds and capture–recapture, reached by id. */
@NullMarked
@SuppressWarnings("module") // The digit in the name is not a version.
module org.chibar.plugins.mtp2 {
    requires org.chibar.core;

    provides Parameterization with
            org.chibar.plugins.mtp2.ConditionalAssociation,
            org.chibar.plugins.mtp2.Interactions,
            org.chibar.plugins.mtp2.Mtp2;
    provides NullDistribution with
            org.chibar.plugins.mtp2.Mtp2Bounds;
    provides Model with
            org.chibar.plugins.mtp2.CaptureRecapture;
}
