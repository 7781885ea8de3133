package org.penfit.spark.internal.job;

import java.io.Serializable;

/** A function that runs on an executor. */
@FunctionalInterface
public interface Work<T, R> extends Serializable {
  R on(T input);
}
