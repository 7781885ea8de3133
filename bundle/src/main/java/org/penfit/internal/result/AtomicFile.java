package org.penfit.internal.result;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.penfit.api.InvalidInputException;
import org.penfit.api.PenfitException;

/** Writes a file so that a failure leaves whatever was there before whole. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Refuses, before any work is done, a file that could not be written afterwards. */
  public static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new InvalidInputException("Cannot write " + file + ": it is a folder. Name a file.");
    }
    if (!Files.isDirectory(folder)) {
      throw new InvalidInputException(
          "Cannot write " + file + ": the folder " + folder + " does not exist.");
    }
    if (Files.exists(file) ? !Files.isWritable(file) : !Files.isWritable(folder)) {
      throw new InvalidInputException("Cannot write " + file + ": permission is denied.");
    }
  }

  public static void write(Path file, String text) {
    requireWritable(file);
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        Files.writeString(file, text);
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file, text);
      }
    } catch (IOException e) {
      throw new PenfitException(
          "Cannot write "
              + file
              + ": "
              + (e instanceof AccessDeniedException ? "permission is denied" : e.getMessage())
              + ". Any earlier file is unchanged.",
          e);
    }
  }

  private static void replace(Path target, String text) throws IOException {
    Path draft = target.resolveSibling(".penfit-" + UUID.randomUUID() + ".tmp");
    try {
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        if (Files.exists(target)
            && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        ByteBuffer bytes = StandardCharsets.UTF_8.encode(text);
        while (bytes.hasRemaining()) {
          channel.write(bytes);
        }
        channel.force(true);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
