package org.chibar.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.chibar.core.Message;
import org.junit.jupiter.api.Test;

class LongWorkTest {
    @Test
    void slowReplicatesAreAnnouncedOnceWithTheTimeLeft() {
        List<Message> notices = new ArrayList<>();
        long[] nanos = {0};
        LongWork work = new LongWork(notices::add, () -> nanos[0]);
        for (int done = 1; done <= 10; done++) {
            nanos[0] += 2_000_000_000L;
            work.afterReplicate("bootstrap", done, 9002);
            assertThat(notices).hasSize(done < 2 ? 0 : 1);
        }
        assertThat(notices.get(0).parts()).containsEntry("time", "5 hours");
    }

    @Test
    void quickOnesAreNot() {
        List<Message> notices = new ArrayList<>();
        long[] nanos = {0};
        LongWork work = new LongWork(notices::add, () -> nanos[0]);
        nanos[0] = 10_000_000_000L;
        work.afterReplicate("bootstrap", 500, 2000);
        assertThat(notices).isEmpty();
    }
}
