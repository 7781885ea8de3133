package org.penfit.api;

/** Refusal of data or options. The message names the cause, the place and what to do about it. */
public final class InvalidInputException extends PenfitException {
  /** Creates a refusal. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates a refusal with its cause. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
