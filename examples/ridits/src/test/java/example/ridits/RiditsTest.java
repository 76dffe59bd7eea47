package example.ridits;

import org.chibar.testkit.AnalysisProviderContract;

class RiditsTest extends AnalysisProviderContract {
    RiditsTest() {
        super(new Ridits());
    }
}
