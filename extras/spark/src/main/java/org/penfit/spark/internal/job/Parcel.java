package org.penfit.spark.internal.job;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.penfit.api.PenfitException;

/**
 * A value in Java's serialized form, which Penfit's types rely on whatever serializer Spark is
 * configured with. It is opened once in each place that it reaches.
 */
public final class Parcel<T> implements Serializable {
  private final byte[] bytes;
  private transient @Nullable T opened;

  public Parcel(T value) {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (ObjectOutputStream output = new ObjectOutputStream(buffer)) {
      output.writeObject(value);
    } catch (IOException e) {
      throw new PenfitException(
          "A task and its result must be serializable to travel through Spark: " + e, e);
    }
    bytes = buffer.toByteArray();
  }

  public static <T> Broadcast<Parcel<T>> broadcast(SparkContext spark, T value) {
    return JavaSparkContext.fromSparkContext(spark).broadcast(new Parcel<>(value));
  }

  int size() {
    return bytes.length;
  }

  @SuppressWarnings("unchecked") // The bytes were written from a T.
  public synchronized T open() {
    if (opened == null) {
      try (ObjectInputStream input = new ContextInput(bytes)) {
        opened = (T) input.readObject();
      } catch (ClassNotFoundException e) {
        throw new PenfitException(
            "The class "
                + e.getMessage()
                + " is missing in a Spark process. Give its jar to spark-submit with --jars.",
            e);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return opened;
  }

  /** Spark offers an application's jars through the context class loader. */
  private static final class ContextInput extends ObjectInputStream {
    ContextInput(byte[] bytes) throws IOException {
      super(new ByteArrayInputStream(bytes));
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass type)
        throws IOException, ClassNotFoundException {
      try {
        return Class.forName(type.getName(), false, Thread.currentThread().getContextClassLoader());
      } catch (ClassNotFoundException e) {
        return super.resolveClass(type);
      }
    }
  }
}
