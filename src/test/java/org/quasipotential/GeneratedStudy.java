package org.quasipotential;

import java.util.Locale;
import org.quasipotential.analysis.Exit;
import org.quasipotential.support.InputException;

/**
 * Runs of {@link Generated} models with two to five wells in two and three variables, scaled by
 * 10⁻⁶ to 10⁶, against their known barriers. The mesh is coarse on purpose: it must not spoil a
 * barrier.
 */
public final class GeneratedStudy {
  /** A barrier may differ from the known one by so many times its stated error. */
  private static final double SAFETY = 3;

  int models;
  int refused;
  int wells;
  int wellsFound;
  int barriers;
  int right;
  int warned;
  int wrong;
  int spurious;
  double worst;

  /**
   * Runs the seeds from the first argument up to the second, under {@code barriers} or {@code
   * landscape}.
   */
  public static void main(String[] arguments) {
    GeneratedStudy study = new GeneratedStudy();
    for (int seed = Integer.parseInt(arguments[0]); seed < Integer.parseInt(arguments[1]); seed++) {
      study.add(seed, arguments[2].equals("landscape"));
      System.out.println("seed " + seed + ": " + study);
    }
  }

  void add(int seed, boolean field) {
    int n = 2 + seed % 2;
    Generated known = Generated.random(seed, n, 2 + seed / 2 % 4, 6, 1e3);
    models++;
    wells += known.wells().size();
    barriers += 2 * known.saddles().size();
    Report report;
    try {
      Options options = Options.defaults().withMesh(n == 2 ? 33 : 17).with("method", "classic");
      report =
          (field
                  ? Quasipotential.landscape(known.model(), options)
                  : Quasipotential.barriers(known.model(), Options.defaults()))
              .report();
    } catch (InputException e) {
      refused++;
      System.out.println("seed " + seed + " is refused: " + e.getMessage());
      return;
    }
    int[] index = report.attractors().stream().mapToInt(site -> known.well(site.point())).toArray();
    for (int well : index) {
      wellsFound += well < 0 ? 0 : 1;
      spurious += well < 0 ? 1 : 0;
    }
    for (Report.Site site : report.equilibria()) {
      spurious += known.well(site.point()) < 0 && known.saddle(site.point()) < 0 ? 1 : 0;
    }
    for (Exit exit : report.exits()) {
      int saddle = known.saddle(exit.point());
      int well = index[exit.from() - 1];
      if (saddle < 0 || well < 0) {
        spurious++;
      } else {
        judge(exit, known.barrier(well, saddle), report);
      }
    }
  }

  private void judge(Exit exit, double barrier, Report report) {
    double miss = Math.abs(exit.barrier() - barrier);
    if (miss <= SAFETY * exit.barrierError()) {
      right++;
      worst = Math.max(worst, miss / barrier);
    } else if (report.warnings().stream().anyMatch(text -> text.contains("barrier"))) {
      warned++;
    } else {
      wrong++;
    }
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d models, %d refused; %d of %d wells; of %d barriers %d right (to %.1e), %d warned of, %d wrong; %d spurious",
        models,
        refused,
        wellsFound,
        wells,
        barriers,
        right,
        worst,
        warned,
        wrong,
        spurious);
  }
}
