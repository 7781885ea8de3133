package org.penfit.api;

import java.util.List;
import java.util.SplittableRandom;

/** Runs folds, resamples and replicates. Results depend on neither the executor nor the threads. */
public interface TaskExecutor {
  /**
   * Runs a task for each index below {@code count}, with {@link #seedOf} its index, and returns the
   * results in order. A failure of a task is rethrown.
   *
   * @param label what the tasks are, in the plural, for the progress display
   */
  <T> List<T> map(String label, int count, long seed, Task<T> task);

  /** Returns an executor that stays in this process, for tasks that cannot be serialized. */
  default TaskExecutor local() {
    return this;
  }

  /** Returns the executor that uses the threads of the running fit. */
  static TaskExecutor onThreads(ProgressListener listener) {
    return new ThreadExecutor(listener);
  }

  /** Derives the seed of a task from its index, by the SplitMix64 generator. */
  static long seedOf(long seed, int index) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + index).nextLong();
  }
}
