package org.penfit.cli;

/**
 * Adds the Vector API to the running JVM. The flag --add-modules does the same, but makes the JVM
 * start slowly and print a warning that cannot be turned off. The jar's manifest grants the access.
 */
final class VectorModule {
  private VectorModule() {}

  /** Returns whether it succeeded; if not, the plain loops serve. */
  static boolean load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
      return true;
    } catch (ReflectiveOperationException unavailable) {
      return false;
    }
  }
}
