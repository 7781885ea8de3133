package org.penfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  @TempDir Path folder;

  private Path analysis(String name, Path data, String terms) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        "data: " + data + "\nformula: Surv(time, status) ~ " + terms + "\npenalty: none\n");
  }

  /** The statistic is that of R's anova of the two coxph fits. */
  @Test
  void nestedAnalysesGetLossesAndARatioTest() throws IOException {
    Path small = analysis("small.yaml", Run.LUNG, "sex");
    Path large = analysis("large.yaml", Run.LUNG, "sex + age");
    JsonNode json = Run.of("compare", small, large, "--folds", "5", "--json").json();
    assertThat(json.get("folds").asInt()).isEqualTo(5);
    assertThat(json.get("analyses")).hasSize(2);
    assertThat(Run.keys(json.at("/analyses/0")))
        .containsExactly("name", "loss", "difference", "se", "terms");
    assertThat(json.at("/tests/0/smaller").asText()).isEqualTo(small.toString());
    assertThat(json.at("/tests/0/statistic").asDouble()).isCloseTo(3.48951, within(1e-5));
    assertThat(Run.of("compare", small, large).succeeded().out())
        .startsWith("Cross-validated loss over 10 folds of 228 rows")
        .containsOnlyOnce("best")
        .containsPattern("small.yaml +\\S+large.yaml +3.490 +1 ");
  }

  @Test
  void theSeedChoosesTheFolds() throws IOException {
    Path sex = analysis("sex.yaml", Run.LUNG, "sex");
    Path age = analysis("age.yaml", Run.LUNG, "age");
    String text = Run.of("compare", sex, age).succeeded().out();
    assertThat(text).contains("No ratio test");
    assertThat(Run.of("compare", sex, age, "--threads", "1").succeeded().out()).isEqualTo(text);
    assertThat(Run.of("compare", sex, age, "--seed", "2").succeeded().out()).isNotEqualTo(text);
  }

  @Test
  void badInputIsRefused() throws IOException {
    Path sex = analysis("sex.yaml", Run.LUNG, "sex");
    Path age = analysis("age.yaml", Run.LUNG, "age");
    Run.of("compare", sex).refusedWith("ANALYSIS");
    Run.of("compare", sex, age, sex).refusedWith("sex.yaml", "twice");
    Run.of("compare", sex, Run.LUNG).refusedWith("lung.csv");
    Run.of("compare", sex, analysis("other.yaml", Run.EXAMPLES.resolve("data/veteran.csv"), "age"))
        .refusedWith("different data");
    Run.of("compare", sex, age, "--folds", "1").refusedWith("folds");
    Run.of("compare", sex, age, "--folds", "200").refusedWith("200", "165");
    Run.of("compare", sex, age, "--folds", "many").refusedWith("--folds", "'many'");
  }
}
