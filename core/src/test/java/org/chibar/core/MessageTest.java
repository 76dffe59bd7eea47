package org.chibar.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MessageTest {
    @Test
    void valuesBecomePartsAndAreNeverReadAsMarkup() {
        Message message =
                Message.of("odd", "'{name}' has {cells:,d} cells. Add `exclude={name}`.", "a`b{cells}=c", 1200);

        assertThat(message.parts()).containsExactly(Map.entry("name", "a`b{cells}=c"), Map.entry("cells", 1200));
        assertThat(message.text(setting -> setting.name() + setting.values()))
                .isEqualTo("'a`b{cells}=c' has 1,200 cells. Add exclude[a`b{cells}=c].");
        assertThat(Message.plain("`a` {b}").text(setting -> "")).isEqualTo("`a` {b}");
    }

    @Test
    void aNestedMessageIsSpelledLikeTheOuterOne() {
        Message inner = Message.of("inner", "Set `levels={variable}={levels}`.", "x", List.of("low", "high"));
        Message outer = Message.of("outer", "First: {reason}", inner).after("On line {line}:", 3);

        assertThat(outer.code()).isEqualTo("outer");
        assertThat(outer.parts()).containsOnlyKeys("line", "reason");
        assertThat(outer).hasToString("On line 3: First: Set `levels of x = low, high`.");
        assertThat(outer.text(setting -> setting.subject().orElseThrow())).isEqualTo("On line 3: First: Set x.");
    }

    @Test
    void anErrorKeepsItsCodeWhenItIsLocated() {
        InputException error = InputException.unknown("variable", "agee", List.of("age", "sex"))
                .after("At {place}:", 7);

        assertThat(error.code()).isEqualTo(InputException.UNKNOWN_NAME);
        assertThat(error.message().parts())
                .containsEntry("nearest", "age")
                .containsEntry("known", List.of("age", "sex"));
        assertThat(error.problem()).isEqualTo("At 7: Unknown variable 'agee'. Did you mean 'age'?");
        assertThat(error.fix()).isEqualTo("Use one of: age, sex.");
        assertThat(new InputException("A.", "B.").code()).isEqualTo(Message.OTHER);
    }

    @Test
    void textsLeadBackToTheirMessages() {
        Message message = Message.of("odd", "Raise `draws`.");

        assertThat(Message.texts(List.of(message))).containsExactly("Raise `draws`.");
        assertThat(Message.behind(Message.texts(List.of(message)))).containsExactly(message);
        assertThat(Message.behind(List.of("a")).get(0).code()).isEqualTo(Message.OTHER);
    }

    @Test
    void aTemplateNeedsOneValueForEachName() {
        assertThatThrownBy(() -> Message.of("odd", "{a} {b} {a}", 1)).isInstanceOf(IllegalArgumentException.class);
    }
}
