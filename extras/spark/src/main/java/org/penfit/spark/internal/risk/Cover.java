package org.penfit.spark.internal.risk;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.penfit.spark.internal.rows.Field;

/**
 * A window's rows of one cell that are at risk throughout the earlier windows from {@code reach}.
 */
record Cover(int reach, Cell cell) implements Comparable<Cover>, Serializable {
  static Optional<Cover> of(double[] row, int window) {
    return row[Field.VISITOR] == 0 && row[Field.REACH] < window
        ? Optional.of(
            new Cover(
                (int) row[Field.REACH], new Cell((int) row[Field.STRATUM], (int) row[Field.KIND])))
        : Optional.empty();
  }

  /** Turns the totals that each window offers into those of each window's phantoms, only adding. */
  static <T> List<SortedMap<Cell, T>> phantoms(
      List<SortedMap<Cover, T>> offered, BinaryOperator<T> plus) {
    Deque<SortedMap<Cell, T>> phantoms = new ArrayDeque<>();
    SortedMap<Cover, T> later = new TreeMap<>();
    for (int w = offered.size() - 1; w >= 0; w--) {
      int window = w;
      later.keySet().removeIf(cover -> cover.reach > window);
      SortedMap<Cell, T> totals = new TreeMap<>();
      later.forEach((cover, total) -> totals.merge(cover.cell, total, plus));
      phantoms.addFirst(totals);
      offered.get(w).forEach((cover, total) -> later.merge(cover, total, plus));
    }
    return List.copyOf(phantoms);
  }

  @Override
  public int compareTo(Cover other) {
    return reach != other.reach ? Integer.compare(reach, other.reach) : cell.compareTo(other.cell);
  }
}
