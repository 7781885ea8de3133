package org.penfit.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penfit.Fit;
import org.penfit.Penfit;
import org.penfit.api.InvalidInputException;
import org.penfit.api.Table;
import org.penfit.api.TaskExecutor;
import org.penfit.studies.StudyResult.Figure;
import org.penfit.studies.StudyResult.Row;

class StudyTest {
  private static final Penfit PENFIT = Penfit.create();

  private static double share(Table table, String column, DoublePredicate test) {
    return Arrays.stream(table.column(column).numbers()).filter(test).count()
        / (double) table.rows();
  }

  /** The rates that the papers state for their designs. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "case-cohort:n=40000,censoring=0.8,p=18|0.8|0.01",
        "marginal:clusters=10000,c=5,design=report|0.18|0.02",
        "marginal:clusters=10000,design=report|0.45|0.02",
        "censored-linear:n=40000,sigma=3|0.3|0.01",
        "partially-linear:n=40000|0.23|0.01",
        "partially-linear:n=40000,shape=sum|0.39|0.01"
      })
  void aScenarioCensorsAsItsPaperSays(String scenario, double rate, double tolerance) {
    assertThat(share(Study.scenario(PENFIT, scenario).simulate(1), "status", status -> status == 0))
        .isCloseTo(rate, within(tolerance));
  }

  @Test
  void theCaseCohortDesignHasThePapersColumnsAndSubcohort() {
    assertThat(
            Stream.of("n=3000,censoring=0.8", "n=3000", "n=6000", "n=10000")
                .map(
                    options ->
                        Study.scenario(PENFIT, "case-cohort:" + options).coefficients().size()))
        .containsExactly(18, 15, 18, 20);
    assertThat(
            share(
                Study.scenario(PENFIT, "case-cohort").simulate(1),
                "subcohort",
                drawn -> drawn == 1))
        .isEqualTo(0.11);
  }

  /**
   * The closed forms and quadratures, against the mean over a large sample of the scenario itself.
   */
  @ParameterizedTest
  @ValueSource(strings = {"case-cohort:p=6,effects=small,alpha=1,n=", "cox:p=6,n="})
  void theModelErrorIsTheMeanOverNewRows(String prefix) {
    Scenario scenario = Study.scenario(PENFIT, prefix + 400);
    Fit fit =
        PENFIT
            .analysis(scenario.formula())
            .model(scenario.model())
            .penalty("none")
            .fit(scenario.simulate(1));
    Table rows = Study.scenario(PENFIT, prefix + 200_000).simulate(2);
    double[] fitted = fit.model().predict(rows).linearPredictor();
    DoubleUnaryOperator scale = prefix.startsWith("cox") ? eta -> eta : eta -> Math.exp(-eta);
    double mean =
        IntStream.range(0, rows.rows())
            .mapToDouble(
                row ->
                    Math.pow(
                        scale.applyAsDouble(fitted[row])
                            - scale.applyAsDouble(
                                scenario.coefficients().entrySet().stream()
                                    .mapToDouble(
                                        term ->
                                            term.getValue()
                                                * rows.column(term.getKey()).number(row))
                                    .sum()),
                        2))
            .average()
            .orElseThrow();
    assertThat(scenario.modelError(fit)).isCloseTo(mean, withinPercentage(3));
  }

  @Test
  void theTableIsTheSameForAnyThreadCountAndItsFiguresAreThoseOfTheFits() {
    Study study =
        Study.of(PENFIT, "marginal:clusters=30")
            .method("lasso", Map.of("penalty", "lasso"))
            .replicates(20)
            .seed(4);
    StudyResult result = study.threads(4).run();
    assertThat(result.toJson()).isEqualTo(study.threads(1).run().toJson());
    assertThat(result.rows())
        .extracting(Row::name)
        .containsExactly("lasso", "oracle", "full model");
    Scenario scenario = Study.scenario(PENFIT, "marginal:clusters=30");
    double[] zeros =
        IntStream.range(0, 20)
            .mapToObj(
                i ->
                    PENFIT
                        .analysis(scenario.formula())
                        .model(scenario.model())
                        .penalty("lasso")
                        .fit(scenario.simulate(TaskExecutor.seedOf(4, i))))
            .mapToDouble(
                fit ->
                    fit.coefficients().stream()
                        .filter(
                            row ->
                                !row.isSelected() && scenario.coefficients().get(row.term()) == 0)
                        .count())
            .toArray();
    Figure figure = result.rows().get(0).figures().get("correctZeros");
    double mean = Arrays.stream(zeros).average().orElseThrow();
    assertThat(figure.value()).isCloseTo(mean, within(1e-12));
    assertThat(figure.monteCarloError())
        .isCloseTo(
            Math.sqrt(
                Arrays.stream(zeros).map(count -> (count - mean) * (count - mean)).sum() / 19 / 20),
            within(1e-12));
  }

  @Test
  void failedReplicatesAreCountedWithTheirCause() {
    Row row =
        Study.of(PENFIT, "cox:n=30,p=3")
            .method("many folds", Map.of("selector", "cv:folds=18"))
            .replicates(20)
            .run()
            .rows()
            .get(0);
    assertThat(row.failed())
        .isStrictlyBetween(0, 20)
        .isEqualTo(row.failures().values().stream().mapToInt(count -> count).sum());
    assertThat(row.failures().keySet()).allMatch(cause -> cause.contains("folds"));
  }

  @Test
  void smoothTermsHaveSelectionRatesAndCoverage() {
    Row row =
        Study.of(PENFIT, "partially-linear:n=300,noise=true")
            .method("plain", Map.of("penalty", "none"))
            .replicates(12)
            .run()
            .rows()
            .get(0);
    assertThat(row.smooths().get("s(w1)").get("selectionRate").value()).isEqualTo(1);
    assertThat(row.smooths().get("s(w2)").get("selectionRate").value()).isLessThan(0.3);
    assertThat(row.smooths().get("s(w1)").get("coverage").value()).isGreaterThan(0.8);
  }

  @Test
  void aBadMethodOrFileIsRefusedBeforeAnyWork(@TempDir Path folder) throws IOException {
    assertThatThrownBy(() -> Study.of(PENFIT, "marginl").run())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("'marginal'");
    assertThatThrownBy(
            () -> Study.of(PENFIT, "cox").method("mine", Map.of("penalty", "laso")).run())
        .hasMessageContainingAll("mine", "'lasso'");
    Path file =
        Files.writeString(
            folder.resolve("s.yaml"), "scenario: cox\nmethods:\n  - {name: a, penalti: scad}\n");
    assertThatThrownBy(() -> Study.read(PENFIT, file))
        .hasMessageContainingAll("line 2", "'penalty'");
  }
}
