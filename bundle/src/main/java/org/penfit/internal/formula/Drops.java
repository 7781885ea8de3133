package org.penfit.internal.formula;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.penfit.api.InvalidInputException;
import org.penfit.api.Warning;
import org.penfit.api.internal.Text;

/** Why some of so many rows were dropped. */
record Drops(int rows, Map<String, Integer> missingByColumn, int zeroWeights)
    implements Serializable {
  Drops plus(Drops other) {
    Map<String, Integer> missing = new LinkedHashMap<>(missingByColumn);
    other.missingByColumn.forEach((name, count) -> missing.merge(name, count, Integer::sum));
    return new Drops(rows + other.rows, missing, zeroWeights + other.zeroWeights);
  }

  void requireSome(int kept) {
    if (kept == 0) {
      throw new InvalidInputException(
          rows == 0
              ? "The data have no rows."
              : "None of the "
                  + rows
                  + " rows is usable."
                  + reasons()
                  + " Leave the columns that are mostly missing out of the formula, or correct the"
                  + " data.");
    }
  }

  Optional<Warning> warning(int kept) {
    return kept == rows
        ? Optional.empty()
        : Optional.of(
            new Warning(
                "rows-dropped", "Dropped " + (rows - kept) + " of " + rows + " rows." + reasons()));
  }

  private String reasons() {
    List<String> counts =
        missingByColumn.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
            .toList();
    return (counts.isEmpty() ? "" : " Missing values: " + Text.list(counts) + ".")
        + (zeroWeights == 0 ? "" : " Rows of weight zero: " + zeroWeights + ".");
  }
}
