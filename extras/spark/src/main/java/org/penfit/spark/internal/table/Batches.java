package org.penfit.spark.internal.table;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into lists of a given size, or longer where neighbours must stay together. */
public final class Batches<T, R> implements Iterator<R> {
  private final Iterator<T> source;
  private final int size;
  private final BiPredicate<T, T> together;
  private final Function<List<T>, R> finish;
  private @Nullable T waiting;

  public Batches(
      Iterator<T> source, int size, BiPredicate<T, T> together, Function<List<T>, R> finish) {
    this.source = source;
    this.size = size;
    this.together = together;
    this.finish = finish;
    waiting = source.hasNext() ? source.next() : null;
  }

  @Override
  public boolean hasNext() {
    return waiting != null;
  }

  @Override
  public R next() {
    if (waiting == null) {
      throw new NoSuchElementException();
    }
    List<T> batch = new ArrayList<>();
    while (waiting != null
        && (batch.size() < size || together.test(batch.get(batch.size() - 1), waiting))) {
      batch.add(waiting);
      waiting = source.hasNext() ? source.next() : null;
    }
    return finish.apply(batch);
  }
}
