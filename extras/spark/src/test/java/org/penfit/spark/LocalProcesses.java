package org.penfit.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.ExternalClusterManager;
import org.apache.spark.scheduler.SchedulerBackend;
import org.apache.spark.scheduler.TaskScheduler;
import org.apache.spark.scheduler.TaskSchedulerImpl;
import org.apache.spark.scheduler.cluster.CoarseGrainedSchedulerBackend;

/**
 * The master "local-processes": two of Spark's ordinary executors, each a process on loopback.
 * Spark's own local-cluster needs a Spark distribution, and starts web servers.
 */
public final class LocalProcesses implements ExternalClusterManager {
  static final String MASTER = "local-processes";

  @Override
  public boolean canCreate(String master) {
    return master.equals(MASTER);
  }

  @Override
  public TaskScheduler createTaskScheduler(SparkContext spark, String master) {
    return new TaskSchedulerImpl(spark);
  }

  @Override
  public SchedulerBackend createSchedulerBackend(
      SparkContext spark, String master, TaskScheduler scheduler) {
    return new Backend((TaskSchedulerImpl) scheduler, spark);
  }

  @Override
  public void initialize(TaskScheduler scheduler, SchedulerBackend backend) {
    ((TaskSchedulerImpl) scheduler).initialize(backend);
  }

  static final class Backend extends CoarseGrainedSchedulerBackend {
    final List<Process> executors = new CopyOnWriteArrayList<>();
    private final SparkContext spark;

    Backend(TaskSchedulerImpl scheduler, SparkContext spark) {
      super(scheduler, spark.env().rpcEnv());
      this.spark = spark;
    }

    @Override
    public void start() {
      super.start();
      for (int id = 0; id < 2; id++) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        Collections.addAll(
            command,
            "-Xmx" + spark.executorMemory() + "m",
            "-cp",
            System.getProperty("java.class.path"),
            "org.apache.spark.executor.CoarseGrainedExecutorBackend",
            "--driver-url",
            "spark://CoarseGrainedScheduler@" + spark.env().rpcEnv().address().hostPort(),
            "--executor-id",
            String.valueOf(id),
            "--bind-address",
            "127.0.0.1",
            "--hostname",
            "127.0.0.1",
            "--cores",
            "1",
            "--app-id",
            applicationId());
        try {
          Path folder =
              Files.createDirectories(
                  Path.of(spark.getConf().get("spark.local.dir"), "executor" + id));
          executors.add(
              new ProcessBuilder(command)
                  .directory(folder.toFile())
                  .redirectErrorStream(true)
                  .redirectOutput(folder.resolve("log").toFile())
                  .start());
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }

    @Override
    public boolean sufficientResourcesRegistered() {
      return totalRegisteredExecutors().get() == 2;
    }

    @Override
    public void stop() {
      try {
        super.stop();
      } finally {
        executors.forEach(executor -> executor.destroyForcibly().onExit().join());
      }
    }
  }
}
