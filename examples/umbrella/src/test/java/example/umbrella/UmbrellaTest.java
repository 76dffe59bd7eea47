package example.umbrella;

import org.chibar.core.plugin.Options;
import org.chibar.testkit.ParameterizationContract;

class UmbrellaTest extends ParameterizationContract {
    UmbrellaTest() {
        super(new Umbrella());
    }

    @Override
    protected Options options() {
        return Options.none().with("peak", 1);
    }
}
