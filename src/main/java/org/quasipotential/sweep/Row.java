package org.quasipotential.sweep;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Report;
import org.quasipotential.Result;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.Times;

/**
 * What one value of a sweep gave, as it is stored.
 *
 * @param status one of the constants here
 * @param note all that there is to say, the warnings included
 * @param warnings null in a row of version 1.0, whose note may hold some
 * @param solved null unless the attractor's exits were sought
 */
record Row(
    Map<String, Double> values,
    String status,
    String note,
    @Nullable List<String> warnings,
    @Nullable Solved solved) {
  static final String OK = "ok";
  static final String NO_EXIT = "no exit";
  static final String GONE = "attractor gone";
  static final String FAILED = "failed";
  static final String MISSING = "not computed";

  /**
   * The parts of a report that the table and the hyperstack need. Points have all variables.
   *
   * @param alike the exits whose barriers cannot be told from the lowest, that one included
   * @param axes the names of the field's axes; null in a row of version 1.0
   * @param mesh empty, like the box's corners, if no field was computed
   */
  record Solved(
      String attractorKind,
      double[] attractor,
      @Nullable FirstExit exit,
      @Nullable List<FirstExit> alike,
      double[] probes,
      @Nullable List<String> axes,
      double[] min,
      double[] max,
      int[] mesh,
      double highest) {}

  /**
   * An exit with the lowest barrier.
   *
   * @param twins how many exits share that barrier
   * @param log10MeanTime through all exits together
   */
  record FirstExit(
      String kind,
      double[] point,
      double barrier,
      double barrierError,
      double meshValue,
      double prefactor,
      int twins,
      double log10MeanTime) {}

  Row {
    requireNonNull(status);
    requireNonNull(note);
  }

  /** A row with no numbers. */
  static Row without(Map<String, Double> values, String status, String note) {
    return new Row(values, status, note, List.of(), null);
  }

  /** The row of a result; {@code found} tells how its attractor was found, if that is of note. */
  static Row of(Map<String, Double> values, String found, Result result) {
    Report report = result.report();
    List<Exit> twins = Times.twins(report.exits());
    List<FirstExit> alike =
        twins.stream()
            .filter(exit -> isAlike(exit, twins.get(0)))
            .map(exit -> first(exit, twins.size(), report))
            .toList();
    List<String> notes = new ArrayList<>(report.warnings());
    if (!found.isEmpty() && !notes.contains(found)) {
      notes.add(found);
    }
    if (!twins.isEmpty() && twins.get(0).prefactorNote() != null) {
      notes.add("No prefactor: " + twins.get(0).prefactorNote());
    }
    notes.addAll(report.notes());
    boolean field = result.hasField();
    Solved solved =
        new Solved(
            report.attractor().kind(),
            report.attractor().state(),
            alike.isEmpty() ? null : alike.get(0),
            alike,
            report.probes().stream().mapToDouble(Report.Probe::value).toArray(),
            field ? report.variables() : List.of(),
            field ? report.mesh().box().min() : new double[0],
            field ? report.mesh().box().max() : new double[0],
            field ? report.mesh().nodes() : new int[0],
            field ? result.field().max() : Double.NaN);
    return new Row(
        values, alike.isEmpty() ? NO_EXIT : OK, String.join(" ", notes), report.warnings(), solved);
  }

  private static boolean isAlike(Exit exit, Exit lowest) {
    double errors = exit.barrierError() + lowest.barrierError();
    double slack = 1e-7 * lowest.barrier() + (Double.isNaN(errors) ? 0 : 3 * errors);
    return exit.barrier() - lowest.barrier() <= slack;
  }

  private static FirstExit first(Exit exit, int twins, Report report) {
    return new FirstExit(
        exit.kind(),
        exit.state(),
        exit.barrier(),
        exit.barrierError(),
        exit.meshValue(),
        exit.prefactor(),
        twins,
        report.log10MeanTime());
  }

  /** What the user should act on. */
  List<String> cautions() {
    if (status.equals(FAILED) || (warnings == null && solved != null && !note.isEmpty())) {
      return List.of(note);
    }
    return warnings == null ? List.of() : warnings;
  }

  /** The exits that may stand in the table for this row; none if it has no barrier. */
  List<FirstExit> exits() {
    if (solved == null || solved.exit() == null) {
      return List.of();
    }
    return solved.alike() == null ? List.of(solved.exit()) : solved.alike();
  }
}
