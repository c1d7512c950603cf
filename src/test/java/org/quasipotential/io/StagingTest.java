package org.quasipotential.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagingTest {
  private static final List<String> OLD = List.of("a.tif", "gone.csv", "report.json");
  private static final List<String> NEW = List.of("a.tif", "added.csv", "report.json");
  private static final int MOVES = OLD.size() + NEW.size();

  @TempDir Path root;

  /** The different renamings that were tried, in order. */
  private final List<List<Path>> tried = new ArrayList<>();

  @Test
  void afterEachOperationFailsInTurnBothResultsAreWholeWhereTheMessageSays() throws IOException {
    for (int turn = 0; turn < MOVES; turn++) {
      int failing = turn;
      Path folder = root.resolve("run" + turn);
      String message = commit(folder, move -> move == failing, Integer.MAX_VALUE);
      Path kept = folder.resolve("new-result");
      Path file = folder.resolve(tried.get(turn).get(0).getFileName());
      assertThat(message).contains(file + ": permission denied", "as they were", "is in " + kept);
      new Staging(folder).close();
      assertThat(contents(folder)).isEqualTo(set("old", OLD));
      assertThat(contents(kept)).isEqualTo(set("new", NEW));
      assertThat(children(folder)).hasSize(OLD.size() + 1);
    }
  }

  @Test
  void aFileThatIsHeldForAMomentIsWaitedFor() throws IOException {
    for (int turn = 0; turn < MOVES; turn++) {
      int failing = turn;
      Path folder = root.resolve("run" + turn);
      assertThat(commit(folder, move -> move == failing, 3)).isEmpty();
      assertThat(tried).hasSize(MOVES);
      assertThat(contents(folder)).isEqualTo(set("new", NEW));
      assertThat(children(folder)).hasSize(NEW.size());
    }
  }

  @Test
  void ifNothingCanBeMovedBackNoFileIsLostAndNoReportListsAMixture() throws IOException {
    for (int turn = 1; turn < MOVES; turn++) {
      int first = turn;
      Path folder = root.resolve("run" + turn);
      String message = commit(folder, move -> move >= first, Integer.MAX_VALUE);
      assertThat(message).doesNotContain("as they were");
      List<String> found = new ArrayList<>(contents(folder).values());
      new Staging(folder).close();
      for (Path child : children(folder)) {
        if (Files.isDirectory(child) && message.contains(child.toString())) {
          found.addAll(contents(child).values());
        }
      }
      assertThat(found).containsAll(set("old", OLD).values()).containsAll(set("new", NEW).values());
      assertThat(folder.resolve("report.json")).doesNotExist();
    }
  }

  /** Replaces the old set while some renamings fail so many times, and returns the message. */
  private String commit(Path folder, IntPredicate fails, int times) throws IOException {
    Files.createDirectory(folder);
    for (String name : OLD) {
      Files.writeString(folder.resolve(name), "old " + name);
    }
    tried.clear();
    int[] failures = {0};
    Staging.Renaming renaming =
        (from, to) -> {
          if (!tried.contains(List.of(from, to))) {
            tried.add(List.of(from, to));
          }
          if (fails.test(tried.indexOf(List.of(from, to))) && failures[0]++ < times) {
            throw new AccessDeniedException(from.toString());
          }
          Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        };
    try (Staging staging = new Staging(folder, renaming, 0)) {
      for (String name : NEW) {
        staging.add(name, AtomicFiles.text("new " + name));
      }
      staging.commit(OLD);
      return "";
    } catch (WriteException e) {
      return e.getMessage();
    }
  }

  private static Map<String, String> set(String age, List<String> names) {
    Map<String, String> set = new HashMap<>();
    names.forEach(name -> set.put(name, age + " " + name));
    return set;
  }

  private static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new HashMap<>();
    for (Path file : children(folder)) {
      if (Files.isRegularFile(file)) {
        contents.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    return contents;
  }

  private static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children.toList();
    }
  }
}
