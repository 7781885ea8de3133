/**
 * Contract tests for components, one class for each extension point. Extend one in a JUnit test and
 * return the provider:
 *
 * <pre>{@code
 * class MyPenaltyTest extends PenaltyContract {
 *   protected PenaltyProvider provider() {
 *     return new MyPenalty();
 *   }
 * }
 * }</pre>
 *
 * <p>Each rule that applies becomes one test, and a failure names the rule and gives the numbers.
 * The rules show that a component is consistent, not that it is the method intended: compare it
 * with an independent implementation too.
 */
@NullMarked
package org.penfit.testkit;

import org.jspecify.annotations.NullMarked;
