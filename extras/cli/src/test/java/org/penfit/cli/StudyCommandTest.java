package org.penfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyCommandTest {
  private static final String SCENARIO = "cox:n=120,p=6";

  @TempDir Path folder;

  @Test
  void theMethodOfTheOptionsComesFirst() throws IOException {
    JsonNode methods =
        Run.of("study", SCENARIO, "--penalty", "mcp", "--replicates", 4, "--json")
            .json()
            .get("methods");
    assertThat(methods.findValuesAsText("name")).startsWith("penalty mcp").contains("oracle");
    assertThat(methods.at("/0/replicates").asInt()).isEqualTo(4);
    assertThat(methods.at("/0/failed").asInt()).isZero();
    assertThat(Run.keys(methods.get(0)))
        .contains("medianRelativeModelError", "correctZeros", "incorrectZeros", "trueModelRate");
  }

  @Test
  void theTableFollowsTheSeedAndNotTheThreads() {
    String table =
        Run.of("study", SCENARIO, "--replicates", 4, "--threads", 1, "--csv").succeeded().out();
    assertThat(table).contains("trueModelRate");
    assertThat(Run.of("study", SCENARIO, "--replicates", 4, "--threads", 3, "--csv").out())
        .isEqualTo(table);
    assertThat(Run.of("study", SCENARIO, "--replicates", 4, "--seed", 2, "--csv").succeeded().out())
        .isNotEqualTo(table);
  }

  @Test
  void aStudyFileGivesTextAndACsvInWhichNamesStayText() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("study.yaml"),
            "scenarios: ['"
                + SCENARIO
                + "']\nreplicates: 3\nmethods:\n  - {name: '=mine', penalty: lasso}\n");
    Path csv = folder.resolve("table.csv");
    assertThat(Run.of("study", file, "--csv", csv).succeeded().out()).contains("=mine", "oracle");
    assertThat(Files.readString(csv)).contains("'=mine").doesNotContain(",=mine", ",\"=mine");
  }

  @Test
  void simulatedDataAreFittedByTheCommandThatIsPrinted() throws IOException {
    Path file = folder.resolve("cohort.csv");
    List<String> printed =
        Run.of("simulate", "case-cohort:n=1000", "--out", file).succeeded().out().lines().toList();
    String command = printed.get(1);
    String model =
        command.substring(command.indexOf("--model ") + 8, command.indexOf(" --formula"));
    String formula = command.substring(command.indexOf('"') + 1, command.length() - 1);
    assertThat(
            Run.of("fit", file, "--model", model, "--formula", formula, "--json")
                .json()
                .get("n")
                .asInt())
        .isEqualTo(1000);
    assertThat(Run.of("simulate", "case-cohort:n=1000").succeeded().out())
        .isEqualToNormalizingNewlines(Files.readString(file));
  }

  @Test
  void badInputIsRefused() {
    Run.of("study", "case-chort").refusedWith("case-chort", "case-cohort");
    Run.of("simulate", "cox:rows=5").refusedWith("rows");
    Run.of("study", SCENARIO, "--replicates", 0).refusedWith("replicates");
    Run.of("study", SCENARIO, "--penalty", "laso").refusedWith("lasso");
    Run.of("study", SCENARIO, "--json", "--csv").refusedWith("--json", "--csv");
    Run.of("study", folder.resolve("absent.yaml")).refusedWith("absent.yaml");
  }
}
