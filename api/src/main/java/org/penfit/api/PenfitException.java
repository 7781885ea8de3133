package org.penfit.api;

/** A failure whose message is written for the user. Thrown as is, it means a computation failed. */
public class PenfitException extends RuntimeException {
  /** Creates a failure with a message for the user. */
  public PenfitException(String message) {
    super(message);
  }

  /** Creates a failure with a message for the user and its cause. */
  public PenfitException(String message, Throwable cause) {
    super(message, cause);
  }
}
