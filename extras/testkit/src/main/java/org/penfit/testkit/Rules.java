package org.penfit.testkit;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;

/** Collects named rules as tests whose failures name the rule. */
final class Rules {
  private final String subject;
  private final List<DynamicTest> tests;

  Rules(String subject) {
    this(subject, new ArrayList<>());
  }

  private Rules(String subject, List<DynamicTest> tests) {
    this.subject = subject;
    this.tests = tests;
  }

  /** Returns a view whose rules are labelled with the case that they are tried on. */
  Rules on(String example) {
    return new Rules(subject + ", " + example, tests);
  }

  void add(String rule, Runnable check) {
    tests.add(
        DynamicTest.dynamicTest(
            rule + " (" + subject + ")",
            () -> {
              try {
                check.run();
              } catch (AssertionError | RuntimeException e) {
                String detail = e instanceof AssertionError ? e.getMessage() : "it threw " + e;
                throw new AssertionError(
                    "The rule \"" + rule + "\" is broken (" + subject + "): " + detail, e);
              }
            }));
  }

  List<DynamicTest> tests() {
    return List.copyOf(tests);
  }
}
