package org.penfit.api;

import java.io.Serializable;

/**
 * One of many independent pieces of work. It is serializable so that it can run on another machine.
 *
 * @param <T> its result, which must be serializable too
 */
@FunctionalInterface
public interface Task<T> extends Serializable {
  /** Does the piece of this index, drawing random numbers from this seed alone. */
  T run(int index, long seed);
}
