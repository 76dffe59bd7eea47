package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonSchemaTest {
    private static JsonSchema schema() throws IOException {
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(Files.readString(Path.of("docs/report.schema.json")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "test examples/perugia-exam.csv --order mtp2 --parameters interactions --intervals lor",
                "test examples/income-satisfaction.csv --order tp2 --null bootstrap,shrunk-bootstrap,conditional-chi-squared,tp2-bounds",
                "test examples/father-son.csv --order symmetry",
                "test examples/employment-panel.csv --order ordered-margins",
                "fit examples/siblings-happiness.csv --model rc",
                "test examples/small-3x3.csv --model fixed-margins --order tp2 --null monte-carlo",
                "test examples/perugia-exam.csv --model latent-class --classes 1..2 --order tp2 --starts 4",
                "test examples/eye-grades.csv --order ca --reverse left",
                "screen examples/perugia-exam.csv",
                "scale examples/perugia-exam.csv",
                "fit examples/symptoms.csv --vars q1:q6 --classes 2 --order none --covariates age --outcomes site --class-test --starts 4",
                "compare examples/small-3x3.csv --candidate rising --posterior lor",
                "test examples/small-3x3.csv --hypothesis lor()~1",
                "test examples/small-3x3.csv --order umbrella",
                "power examples/small-3x3.csv --order tp2 --n 40 --simulations 5"
            })
    void theOutputIsValidAndEveryKeyIsDocumented(String line) throws IOException {
        Run run = Run.line(line + (line.startsWith("scale") ? "" : " --draws 20") + " --format json");
        String documented = Files.readString(Path.of("docs/report.schema.json"))
                + Files.readString(Path.of("docs/output.md"))
                + Files.readString(Path.of(
                        "docs", line.matches("(scale|compare) .*") ? line.split(" ", -1)[0] + ".md" : "output.md"));
        assertThat(run.json().keySet().stream()
                        .filter(pointer -> !pointer.matches("/provenance/options.*|/messages/\\d+/parts/.*")
                                && !pointer.contains("/unreliable/"))
                        .map(pointer -> pointer.replaceAll("(/\\d+)*$", "").replaceAll(".*/|\\d+$", ""))
                        .distinct())
                .allMatch(documented::contains);
        assertThat(schema().validate(run.out(), InputFormat.JSON)).isEmpty();
    }

    @Test
    void theStoredModelFollowsItsSchema() throws IOException {
        JsonSchema schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(Files.readString(Path.of("docs/model.schema.json")));
        String stored = Files.readString(Path.of("plugins-latentclass/src/test/data/model-1.json"));

        assertThat(schema.validate(stored, InputFormat.JSON)).isEmpty();
        assertThat(schema.validate(stored.replace("sizes", "shares"), InputFormat.JSON))
                .isNotEmpty();
    }

    @Test
    void theSchemaCatchesWhatWouldBreakAReader() throws IOException {
        String json = Run.line("test examples/perugia-exam.csv --order mtp2 --draws 20 --format json")
                .out();
        assertThat(json).contains("\"-Infinity\"");
        for (String broken : List.of(
                json.replace("\"-Infinity\"", "\"NaN\""),
                json.replace("\"deviance\"", "\"g2\""),
                json.replace("\"basis\"", "\"base\""))) {
            assertThat(schema().validate(broken, InputFormat.JSON)).isNotEmpty();
        }
    }
}
