package org.chibar.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.chibar.core.constraint.Hypothesis;
import org.junit.jupiter.api.Test;

class PluginsTest {
    private static final class Rival extends Fakes.Order {
        Rival(String id) {
            super(id);
        }

        @Override
        public String description() {
            return "The rival.";
        }
    }

    private static final class Yielding extends Fakes.Order {
        Yielding(String id) {
            super(id);
        }

        @Override
        public boolean yieldsName() {
            return true;
        }
    }

    @Test
    void aClashMattersOnlyWhenItsNameIsUsed() {
        Plugins plugins = Plugins.of(new Fakes.Order("up"), new Rival("up"), new Fakes.Order("down"));
        String qualified = Rival.class.getName() + ".up";

        assertThat(plugins.order("DOWN").name()).isEqualTo("down");
        assertThat(plugins.orders(Options.none()))
                .extracting(Hypothesis::name)
                .hasSize(4)
                .contains(qualified);
        assertThatThrownBy(() -> plugins.order("up")).hasMessageContainingAll("provided by both", qualified);
        assertThatThrownBy(() -> plugins.get(Parameterization.class, "up")).hasMessageContaining("provided by both");
        assertThat(plugins.order(qualified).description()).isEqualTo("The rival.");
        assertThat(plugins.get(Parameterization.class, qualified)).isInstanceOf(Rival.class);
    }

    @Test
    void aProviderThatYieldsLeavesItsNameAndKeepsAQualifiedOne() {
        Yielding newer = new Yielding("up");
        Plugins plugins = Plugins.of(newer, new Rival("up"));

        assertThat(plugins.order("up").description()).isEqualTo("The rival.");
        assertThat(plugins.get(Parameterization.class, Names.of(newer, plugins.all(Parameterization.class))))
                .isSameAs(newer);
        assertThat(Plugins.of(newer).get(Parameterization.class, "up")).isSameAs(newer);
    }

    @Test
    void anUnknownNameListsTheKnownOnesOrTheArtifactToAdd() {
        Plugins plugins = Plugins.of(new Fakes.Order("rising"));

        assertThatThrownBy(() -> plugins.order("risign")).hasMessageContaining("Did you mean 'rising'");
        assertThatThrownBy(() -> plugins.order("chibar.mtp2")).hasMessageContaining("Add chibar-plugins-mtp2");
        assertThatThrownBy(() -> plugins.hypothesis("x")).hasMessageContaining("No hypothesis language");
    }

    @Test
    void defaultsAreLookedForOnceAndAFreshLoadLooksAgain() {
        Plugins first = Context.defaults().plugins();

        assertThat(Context.defaults().plugins()).isSameAs(first);
        assertThat(Plugins.load()).isNotSameAs(first);
    }

    @Test
    void anAuditFindsTheOptionsThatNothingRead() {
        Context context = Context.of(Plugins.of())
                .with(OptionKey.DRAWS, 5)
                .with(OptionKey.STARTS, 2)
                .with(OptionKey.ALPHA, 0.1);
        Audit audit = new Audit(context);
        Audit inner = new Audit(audit.context());
        inner.context().with(OptionKey.STARTS, 1).options().get(OptionKey.STARTS);
        inner.context().forReplicate().options().asMap().get("draws");
        inner.context().provenanceWithoutModel();

        assertThat(inner.messages()).isEmpty();
        assertThat(audit.messages())
                .extracting(message -> message.parts().get("setting"))
                .containsExactly("alpha", "starts");
        assertThat(new Audit(context).messages()).hasSize(3);
    }
}
