package org.penfit.spark.internal.risk;

import java.io.Serializable;

/** Rows that can share a phantom: those of one stratum and one kind of subject. */
record Cell(int stratum, int kind) implements Comparable<Cell>, Serializable {
  @Override
  public int compareTo(Cell other) {
    return stratum != other.stratum
        ? Integer.compare(stratum, other.stratum)
        : Integer.compare(kind, other.kind);
  }
}
