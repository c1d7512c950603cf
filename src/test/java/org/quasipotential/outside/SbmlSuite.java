package org.quasipotential.outside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.quasipotential.Options;
import org.quasipotential.Quasipotential;
import org.quasipotential.TimeCourse;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;

/**
 * Runs a checkout of the SBML Test Suite: {@code CHECKOUT semantic|stochastic [CASE...]}. It prints
 * each case in scope that does not pass and each wrong curve, then the counts.
 */
public final class SbmlSuite {
  private static final int RUNS = Integer.getInteger("runs", 10_000);

  /** By the suite's advice, a correct simulator misses a range about once in a case. */
  private static final int MISSES = 1;

  private SbmlSuite() {}

  /** Exits with 1 if any curve is wrong. */
  public static void main(String[] args) throws IOException {
    boolean semantic = args[1].equals("semantic");
    List<String> chosen = List.of(args).subList(2, args.length);
    Map<String, Integer> counts = new TreeMap<>();
    for (Path folder : folders(Path.of(args[0], "cases", args[1]), chosen)) {
      SuiteCase test = SuiteCase.read(folder);
      String verdict = verdict(test, semantic);
      String kind = verdict.split(":", 2)[0];
      counts.merge((test.isInScope() ? "in scope, " : "others, ") + kind, 1, Integer::sum);
      if (kind.equals("WRONG")
          || !chosen.isEmpty()
          || (test.isInScope() && !verdict.equals("pass"))) {
        System.out.println(test.number() + " " + verdict);
      }
    }
    counts.forEach((kind, count) -> System.out.println(count + "\t" + kind));
    System.exit(counts.keySet().stream().anyMatch(kind -> kind.endsWith("WRONG")) ? 1 : 0);
  }

  private static List<Path> folders(Path cases, List<String> chosen) throws IOException {
    try (Stream<Path> all = Files.list(cases)) {
      return all.filter(path -> path.getFileName().toString().matches("\\d{5}"))
          .filter(path -> chosen.isEmpty() || chosen.contains(path.getFileName().toString()))
          .sorted()
          .toList();
    }
  }

  /** A semantic case passes if it does in every level and version in which it is written. */
  private static String verdict(SuiteCase test, boolean semantic) throws IOException {
    List<Path> files = test.files();
    String verdict = "pass";
    for (Path file : semantic ? files : files.subList(files.size() - 1, files.size())) {
      // One file of case 01399 has lost the attribute that its results depend on.
      if (test.tags().contains("FastReaction")
          && !Files.readString(file).contains("fast=\"true\"")) {
        continue;
      }
      try {
        Model model = Model.read(file);
        String own = semantic ? compare(test, model) : sample(test, model);
        if (own.startsWith("WRONG")) {
          return own + " in " + file.getFileName();
        }
        verdict = own.equals("pass") ? verdict : own;
      } catch (InputException refusal) {
        verdict = "refused: " + refusal.getMessage().lines().findFirst().orElse("");
      } catch (RuntimeException | StackOverflowError fault) {
        return "WRONG: " + fault + " at " + fault.getStackTrace()[0];
      }
    }
    return verdict;
  }

  private static String compare(SuiteCase test, Model model) {
    TimeCourse course = Quasipotential.trajectory(model, Options.defaults(), test.options());
    List<double[]> columns = new ArrayList<>(test.expected().values());
    for (int c = 0; c < columns.size(); c++) {
      for (int r = 0; r < columns.get(c).length; r++) {
        double expected = columns.get(c)[r];
        double got = course.rows()[r][c];
        double allowed = test.number("absolute") + test.number("relative") * Math.abs(expected);
        boolean near = Double.isFinite(expected) && Math.abs(got - expected) <= allowed;
        if (!near && Double.compare(got, expected) != 0) {
          return "WRONG: %s is %s, not %s, in row %d"
              .formatted(course.columns().get(c), got, expected, r);
        }
      }
    }
    return "pass";
  }

  /**
   * The suite's statistics Z of the means and Y of the variances. The times of a run are
   * correlated, so chance misses come in clusters; as the suite advises, a case with several is run
   * again with other seeds, and is wrong if they persist.
   */
  private static String sample(SuiteCase test, Model model) {
    List<Integer> misses = new ArrayList<>();
    for (int seed = 1; seed <= 3; seed++) {
      TimeCourse course =
          Quasipotential.trajectory(
              model,
              Options.defaults().withEpsilon(1),
              test.options().with("runs", "" + RUNS).with("seed", "" + seed));
      misses.add(misses(test, course));
      if (misses.get(seed - 1) <= MISSES) {
        return seed == 1 ? "pass" : "pass with another seed: misses " + misses;
      }
    }
    return "WRONG: misses " + misses;
  }

  private static int misses(SuiteCase test, TimeCourse course) {
    int misses = 0;
    for (String output : test.list("output")) {
      String variable = output.substring(0, output.lastIndexOf('-'));
      boolean ofMean = output.endsWith("-mean");
      double[] got = course.column(test.column(variable) + output.substring(variable.length()));
      double[] expected = test.expected().get(output);
      double[] sigma = test.expected().get(variable + "-sd");
      double limit =
          Double.parseDouble(test.list(ofMean ? "meanRange" : "sdRange").get(1).replace(")", ""));
      for (int r = 0; r < got.length; r++) {
        double statistic =
            ofMean
                ? Math.sqrt(RUNS) * (got[r] - expected[r]) / sigma[r]
                : Math.sqrt(RUNS / 2.0) * (got[r] * got[r] / (sigma[r] * sigma[r]) - 1);
        boolean met =
            sigma[r] == 0 ? Math.abs(got[r] - expected[r]) < 1e-9 : Math.abs(statistic) < limit;
        misses += met ? 0 : 1;
      }
    }
    return misses;
  }
}
