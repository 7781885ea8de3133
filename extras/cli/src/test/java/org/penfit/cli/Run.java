package org.penfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What one command line gave. */
record Run(int status, String out, String err) {
  static final Path EXAMPLES = Path.of(System.getProperty("penfit.root"), "examples");
  static final Path LUNG = EXAMPLES.resolve("data/lung.csv");
  static final Path PBC = EXAMPLES.resolve("pbc.yaml");
  static final String LUNG_FORMULA = "Surv(time, status) ~ age + sex + ph.ecog";

  static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Run(
        status, out.toString().replace("\r\n", "\n"), err.toString().replace("\r\n", "\n"));
  }

  /** The ordinary Cox fit of three columns of lung.csv, with further options. */
  static Run lung(Object... options) {
    return of(
        Stream.concat(
                Stream.of("fit", LUNG, "--formula", LUNG_FORMULA, "--penalty", "none"),
                Arrays.stream(options))
            .toArray());
  }

  Run succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  JsonNode json() throws JsonProcessingException {
    return new ObjectMapper().readTree(succeeded().out);
  }

  /** Bad input gives status 2, no result, and a message without a stack trace. */
  void refusedWith(String... parts) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).contains("penfit: ").contains(parts).doesNotContain("\tat ", "Exception");
  }

  static List<String> keys(JsonNode object) {
    return object.properties().stream().map(Map.Entry::getKey).toList();
  }
}
