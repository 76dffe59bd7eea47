package example.gini;

import org.chibar.testkit.ParameterizationContract;

class GiniTest extends ParameterizationContract {
    GiniTest() {
        super(new Gini());
    }
}
