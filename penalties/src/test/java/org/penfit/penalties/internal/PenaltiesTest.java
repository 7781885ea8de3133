package org.penfit.penalties.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.penfit.api.Options;
import org.penfit.api.PenaltyProvider;

class PenaltiesTest {
  /** The expected values are the papers' formulas for q(t), worked by hand at λ = 0.5. */
  @ParameterizedTest
  @CsvSource({
    "none,1,0",
    "lasso,3,0.5",
    "adaptive-lasso,3,0.5",
    "ridge,3,1.5",
    "elastic-net,3,1",
    "scad,0.5,0.5",
    "scad,1.31,0.2",
    "scad,2,0",
    "mcp,0.6,0.3",
    "mcp,2,0",
    "hard,0.2,0.6",
    "hard,0.6,0",
    "bridge,4,0.125",
    "log,4,0.125",
    "l0,1,0"
  })
  void derivative(String name, double magnitude, double expected) {
    PenaltyProvider provider =
        ServiceLoader.load(PenaltyProvider.class).stream()
            .map(ServiceLoader.Provider::get)
            .filter(each -> each.descriptor().name().equals(name))
            .findFirst()
            .orElseThrow();
    assertThat(
            provider.create(Options.of(provider.descriptor(), Map.of())).derivative(magnitude, 0.5))
        .isCloseTo(expected, within(1e-15));
  }

  @Test
  void anOptionOutOfRangeIsRefusedWithItsRange() {
    assertThatThrownBy(() -> Options.of(new ScadProvider().descriptor(), Map.of("a", "2")))
        .hasMessage("Option 'a' of scad must be a number > 2, not '2'.");
  }
}
