package org.quasipotential.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import org.quasipotential.support.InputException;

/**
 * Files that appear whole or not at all: each is written under a hidden name, forced to the disk,
 * and then renamed.
 */
public final class AtomicFiles {
  /** What a file holds. */
  @FunctionalInterface
  public interface Content {
    /** Writes all of it, and leaves the stream open. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** How the names of unfinished files and folders start. */
  static final String UNFINISHED = ".unfinished-";

  private AtomicFiles() {}

  /** Writes text as UTF-8. */
  public static void write(Path file, String text) {
    write(file, text(text));
  }

  /** Writes bytes. */
  public static void write(Path file, byte[] bytes) {
    write(file, out -> out.write(bytes));
  }

  /**
   * Writes a file into a folder that exists. An earlier file of that name stays whole on failure.
   *
   * @throws InputException if the name or the folder is at fault
   * @throws WriteException if writing fails on the way, as on a full disk
   */
  public static void write(Path file, Content content) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder. Give the name of a file.");
    }
    Path unfinished = file.toAbsolutePath().resolveSibling(unfinishedName());
    try {
      writeNew(unfinished, content);
      Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
      force(unfinished.resolveSibling("."));
    } catch (NoSuchFileException | AccessDeniedException e) {
      throw new InputException(
          "Cannot write " + file + ": " + reason(e) + ". Choose another folder.", e);
    } catch (IOException e) {
      throw new WriteException(file, e);
    } finally {
      discard(unfinished);
    }
  }

  static Content text(String text) {
    return out -> out.write(text.getBytes(UTF_8));
  }

  static String unfinishedName() {
    return UNFINISHED + uniqueName();
  }

  /** Unlike a UUID, it does not load Java's cryptography. A clash fails, and overwrites nothing. */
  static String uniqueName() {
    return Long.toHexString(ThreadLocalRandom.current().nextLong() ^ ProcessHandle.current().pid());
  }

  /** Writes a file that does not exist yet, and waits until the disk has it. */
  static void writeNew(Path file, Content content) throws IOException {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      DurableStream durable = new DurableStream(channel);
      OutputStream out = new BufferedOutputStream(durable, 1 << 16);
      content.writeTo(out);
      out.flush();
      durable.finish();
    }
  }

  /** Waits until the disk has a folder's entries, where the system allows that. */
  static void force(Path folder) {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException e) {
      // Windows and some network file systems cannot open or force a folder.
    }
  }

  /** Removes a leftover if it can; the failure that left it is the one to report. */
  static void discard(Path leftover) {
    try {
      Files.deleteIfExists(leftover);
    } catch (IOException e) {
      // It is hidden, and part of no result.
    }
  }

  /** The cause of a failure in words; Java's own message is often just the file's name. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileAlreadyExistsException) {
      return "a file of that name is in the way";
    } else if (e instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    return e.getMessage() == null ? "the system gave no reason" : e.getMessage();
  }
}
