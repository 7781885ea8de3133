package org.penfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @Test
  void helpAndVersionGoToStandardOutput() {
    Run help = Run.of("--help").succeeded();
    assertThat(help.out()).contains("fit", "predict", "compare", "components");
    assertThat(help.err()).isEmpty();
    assertThat(Run.of("fit", "--help").succeeded().out())
        .contains("--formula", "--report", "--save");
    assertThat(Run.of("--version").succeeded().out()).matches("penfit \\d+\\.\\d+\\.\\d+\\S*\n");
  }

  @Test
  void misuseIsRefusedWithTheNearestName() {
    Run.of().refusedWith("Usage:");
    Run.of("fti").refusedWith("'fti'", "nearest is 'fit'");
    Run.of("fit").refusedWith("DATA_OR_ANALYSIS", "penfit fit --help");
    Run.of("fit", Run.PBC, "--penatly=lasso").refusedWith("'--penatly'", "nearest is '--penalty'");
    Run.of("fit", "--penatly", "lasso", Run.PBC).refusedWith("nearest is '--penalty'");
    Run.of("fit", Run.LUNG, "--formula", "time", "~", "age").refusedWith("'~'", "quotes");
  }

  @Test
  void aStackTraceNeedsDebugWhichMayStandOnEitherSideOfTheCommand() {
    Run.of("fit", "absent.yaml").refusedWith("absent.yaml");
    for (Run run :
        List.of(Run.of("--debug", "fit", "absent.yaml"), Run.of("fit", "absent.yaml", "--debug"))) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("InvalidInputException", "\tat org.penfit.");
    }
  }

  @Test
  void outputThatCannotBeWrittenIsAFailure() {
    PrintWriter closed = new PrintWriter(new StringWriter());
    closed.close();
    StringWriter err = new StringWriter();
    assertThat(Main.run(new String[] {"components"}, closed, new PrintWriter(err))).isEqualTo(1);
    assertThat(err.toString()).contains("could not be written");
  }

  @Test
  void anUnexpectedFailureGivesStatusOneAndOneLine() {
    PrintWriter broken =
        new PrintWriter(new StringWriter()) {
          @Override
          public void write(String text) {
            throw new IllegalStateException("broken stream");
          }
        };
    StringWriter err = new StringWriter();
    assertThat(Main.run(new String[] {"components"}, broken, new PrintWriter(err))).isEqualTo(1);
    assertThat(err.toString()).hasLineCount(1).contains("broken stream", "--debug");
  }

  @Test
  void aMessageCannotSteerTheTerminal() {
    Run value = Run.of("components", "a\033[2Jb");
    Run option = Run.of("components", "--a\033[2Jb");
    value.refusedWith("a [2Jb");
    option.refusedWith("a [2Jb");
  }

  /** A decimal comma, a dotless i, and other digits. */
  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void nothingDependsOnTheLocale(String tag, @TempDir Path folder) throws IOException {
    List<String> expected = outputs(folder);
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      assertThat(outputs(folder)).isEqualTo(expected);
    } finally {
      Locale.setDefault(before);
    }
  }

  private static List<String> outputs(Path folder) throws IOException {
    Path model = folder.resolve("model.json");
    Path page = folder.resolve("report.html");
    Run fit =
        Run.of(
                "fit",
                Run.LUNG,
                "--formula",
                Run.LUNG_FORMULA + " + I(age^2) + s(wt.loss)",
                "--lambda",
                "0.1,0.05,0.001",
                "--save",
                model,
                "--report",
                page)
            .succeeded();
    return List.of(
        fit.out(),
        fit.err(),
        Files.readString(page),
        Run.of("predict", model, Run.LUNG, "--times", "182.5").succeeded().out(),
        Run.of("components", "penalty").succeeded().out());
  }
}
