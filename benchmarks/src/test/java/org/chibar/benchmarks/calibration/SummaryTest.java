package org.chibar.benchmarks.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class SummaryTest {
    @Test
    void theManualsTablesAreThoseOfTheResults() throws IOException {
        assertThat(Summary.TABLES).content().isEqualTo(Summary.read().tables());
    }
}
