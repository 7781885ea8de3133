package org.penfit.api.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** Picking from arrays by index, and sorting indexes. */
public final class Indexes {
  private static final int RADIX_BITS = 11;
  private static final int SHORT_RUN = 48;

  private Indexes() {}

  public static int[] all(int count) {
    int[] indexes = new int[count];
    for (int i = 0; i < count; i++) {
      indexes[i] = i;
    }
    return indexes;
  }

  public static int[] where(int count, IntPredicate test) {
    int[] found = new int[count];
    int size = 0;
    for (int i = 0; i < count; i++) {
      if (test.test(i)) {
        found[size++] = i;
      }
    }
    return size == count ? found : Arrays.copyOf(found, size);
  }

  public static int[] nonZero(double[] values) {
    return where(values.length, i -> values[i] != 0);
  }

  public static double[] pick(double[] values, int[] indexes) {
    double[] picked = new double[indexes.length];
    for (int i = 0; i < indexes.length; i++) {
      picked[i] = values[indexes[i]];
    }
    return picked;
  }

  public static int[] pick(int[] values, int[] indexes) {
    int[] picked = new int[indexes.length];
    for (int i = 0; i < indexes.length; i++) {
      picked[i] = values[indexes[i]];
    }
    return picked;
  }

  public static boolean[] pick(boolean[] values, int[] indexes) {
    boolean[] picked = new boolean[indexes.length];
    for (int i = 0; i < indexes.length; i++) {
      picked[i] = values[indexes[i]];
    }
    return picked;
  }

  /** The inverse of pick: zeros, with {@code values} at {@code indexes}. */
  public static double[] spread(double[] values, int[] indexes, int size) {
    double[] spread = new double[size];
    for (int i = 0; i < indexes.length; i++) {
      spread[indexes[i]] = values[i];
    }
    return spread;
  }

  public static void shuffle(int[] values, SplittableRandom random) {
    for (int i = values.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int value = values[i];
      values[i] = values[other];
      values[other] = value;
    }
  }

  /** One more than the largest code. */
  public static int codeCount(int[] codes) {
    int largest = -1;
    for (int code : codes) {
      largest = Math.max(largest, code);
    }
    return largest + 1;
  }

  /** Reorders {@code order} stably by ascending {@code codes[order[i]]}, in linear time. */
  public static int[] sortByCode(int[] order, int[] codes) {
    int[] next = new int[codeCount(codes) + 1];
    for (int index : order) {
      next[codes[index] + 1]++;
    }
    for (int code = 1; code < next.length; code++) {
      next[code] += next[code - 1];
    }
    int[] sorted = new int[order.length];
    for (int index : order) {
      sorted[next[codes[index]]++] = index;
    }
    return sorted;
  }

  /** The stable ascending order of keys that are not NaN. */
  public static int[] order(double[] keys) {
    int[] order = all(keys.length);
    double[] sorted = keys.clone();
    sort(sorted, order, 0, keys.length, new double[keys.length], new int[keys.length]);
    return order;
  }

  /**
   * Spreads a range over buckets of equal width and sorts each in turn. Data of any ordinary law
   * need two or three rounds, against some fifteen of a merge sort, and nothing is boxed.
   */
  private static void sort(
      double[] keys, int[] order, int from, int to, double[] spareKeys, int[] spareOrder) {
    if (to - from <= SHORT_RUN) {
      insertionSort(keys, order, from, to);
      return;
    }
    double low = keys[from];
    double high = low;
    for (int i = from; i < to; i++) {
      low = keys[i] < low ? keys[i] : low;
      high = keys[i] > high ? keys[i] : high;
    }
    if (low == high) {
      return;
    }
    int buckets = Math.min(1 << RADIX_BITS, (to - from) / 4);
    double density = (buckets - 1) / (high - low);
    if (density == 0 || !Double.isFinite(density)) {
      insertionSort(keys, order, from, to);
      return;
    }
    int[] next = new int[buckets + 1];
    for (int i = from; i < to; i++) {
      next[(int) ((keys[i] - low) * density) + 1]++;
    }
    next[0] = from;
    for (int bucket = 1; bucket <= buckets; bucket++) {
      next[bucket] += next[bucket - 1];
    }
    for (int i = from; i < to; i++) {
      int at = next[(int) ((keys[i] - low) * density)]++;
      spareKeys[at] = keys[i];
      spareOrder[at] = order[i];
    }
    System.arraycopy(spareKeys, from, keys, from, to - from);
    System.arraycopy(spareOrder, from, order, from, to - from);
    for (int bucket = 0; bucket < buckets; bucket++) {
      sort(keys, order, bucket == 0 ? from : next[bucket - 1], next[bucket], spareKeys, spareOrder);
    }
  }

  private static void insertionSort(double[] keys, int[] order, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      double key = keys[i];
      int index = order[i];
      int at = i;
      for (; at > from && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        order[at] = order[at - 1];
      }
      keys[at] = key;
      order[at] = index;
    }
  }
}
