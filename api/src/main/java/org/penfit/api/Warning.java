package org.penfit.api;

import java.io.Serializable;

/**
 * Something the user must know about a result.
 *
 * @param code a stable name for scripts, such as {@code rows-dropped}
 * @param message the explanation
 */
public record Warning(String code, String message) implements Serializable {}
