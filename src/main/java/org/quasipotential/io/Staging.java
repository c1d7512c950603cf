package org.quasipotential.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * A set of files that are all written in a hidden folder before any is moved into place. The writer
 * holds a lock in that folder, so a later run can tell what a killed one left behind.
 */
final class Staging implements Closeable {
  /** The one operation that changes a result's folder. */
  @FunctionalInterface
  interface Renaming {
    void rename(Path from, Path to) throws IOException;
  }

  private record Move(Path from, Path to) {}

  private static final String LOCK = ".lock";

  /** Virus scanners and indexers hold a file for a moment; the pauses add up to 1.3 s. */
  private static final int ATTEMPTS = 8;

  private static final long FIRST_PAUSE = 10_000_000;

  private final Path target;
  private final Path folder;
  private final FileChannel lock;
  private final Renaming renaming;
  private final long firstPause;
  private final List<String> names = new ArrayList<>();
  private boolean kept;

  Staging(Path target) throws IOException {
    this(target, (from, to) -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE), FIRST_PAUSE);
  }

  /** With the nanoseconds to wait before a failed renaming is first tried again. */
  Staging(Path target, Renaming renaming, long firstPause) throws IOException {
    this.target = target;
    this.renaming = renaming;
    this.firstPause = firstPause;
    String own = "-" + ProcessHandle.current().pid();
    for (Path other : children(target)) {
      String name = other.getFileName().toString();
      if (name.startsWith(AtomicFiles.UNFINISHED) && !name.endsWith(own) && isAbandoned(other)) {
        remove(other);
      }
    }
    folder = Files.createDirectory(target.resolve(AtomicFiles.unfinishedName() + own));
    lock =
        FileChannel.open(
            folder.resolve(LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    tryLock(lock);
  }

  /** Writes one file of the set. */
  void add(String name, AtomicFiles.Content content) throws IOException {
    AtomicFiles.writeNew(folder.resolve(name), content);
    names.add(name);
  }

  /** The names of the files so far. */
  List<String> names() {
    return List.copyOf(names);
  }

  /**
   * Puts the files in place of an earlier set, which is first moved aside so that it can come back.
   * The file that was added last goes first and comes last, so where it is found, the others are of
   * its set.
   *
   * @param earlier the names of the earlier set, of which those that are not replaced are removed
   * @throws WriteException if that fails; it names the file, and says where each set now is
   */
  void commit(List<String> earlier) {
    Path aside = target.resolve(".earlier-" + AtomicFiles.uniqueName());
    Deque<Move> done = new ArrayDeque<>();
    Path file = target;
    try {
      Files.createDirectory(aside);
      Set<String> leaving = new LinkedHashSet<>(List.of(names.get(names.size() - 1)));
      leaving.addAll(names);
      leaving.addAll(earlier);
      for (String name : leaving) {
        file = target.resolve(name);
        if (names.contains(name) && Files.isDirectory(file)) {
          throw new IOException("a folder of that name is in the way");
        } else if (Files.isRegularFile(file)) {
          done.push(move(file, aside.resolve(name)));
        }
      }
      for (String name : names) {
        file = target.resolve(name);
        done.push(move(folder.resolve(name), file));
      }
    } catch (IOException e) {
      throw new WriteException(file, e, rollBack(done, aside));
    }
    AtomicFiles.force(target);
    remove(aside);
  }

  @Override
  public void close() throws IOException {
    lock.close();
    if (!kept) {
      remove(folder);
    }
  }

  /** Undoes the moves, the latest first, and says where everything is. */
  private String rollBack(Deque<Move> done, Path aside) {
    try {
      for (Move move : done) {
        move(move.to(), move.from());
      }
    } catch (IOException e) {
      return "The folder could not be put back either, but no file is lost: those that it lacks of"
          + (" the earlier result are in " + aside + ", and of the new one in " + keep() + ".");
    }
    AtomicFiles.discard(aside);
    return "Earlier results are as they were, and the new result is in "
        + keep()
        + ". Close any program that has the file open, then move the new files over the old.";
  }

  /** Saves the files from this and later clean-ups, in a visible folder if possible. */
  private Path keep() {
    kept = true;
    Path place = target.resolve("new-result");
    for (int n = 2; Files.exists(place, LinkOption.NOFOLLOW_LINKS); n++) {
      place = target.resolve("new-result-" + n);
    }
    try {
      lock.close();
      Files.delete(folder.resolve(LOCK));
      move(folder, place);
    } catch (IOException e) {
      place = folder;
    }
    AtomicFiles.force(place);
    AtomicFiles.force(target);
    return place;
  }

  private Move move(Path from, Path to) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        renaming.rename(from, to);
        return new Move(from, to);
      } catch (IOException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
        LockSupport.parkNanos(firstPause << (attempt - 1));
      }
    }
  }

  private static boolean isAbandoned(Path other) {
    try (FileChannel channel = FileChannel.open(other.resolve(LOCK), StandardOpenOption.WRITE)) {
      return !Files.isSymbolicLink(other) && tryLock(channel);
    } catch (IOException e) {
      return false;
    }
  }

  /** False also on a file system without locks, where leftovers are therefore left alone. */
  private static boolean tryLock(FileChannel channel) {
    try {
      FileLock held = channel.tryLock();
      return held != null;
    } catch (IOException | OverlappingFileLockException e) {
      return false;
    }
  }

  private static void remove(Path folder) {
    children(folder).forEach(AtomicFiles::discard);
    AtomicFiles.discard(folder);
  }

  /** None of a folder that cannot be listed, as when another process has just removed it. */
  private static List<Path> children(Path folder) {
    try (Stream<Path> children = Files.list(folder)) {
      return children.toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }
}
