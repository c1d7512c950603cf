package org.quasipotential;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quasipotential.Report.Sensitivity;
import org.quasipotential.analysis.Exit;

/** Which parameters control a report's barriers. */
final class Sensitivities {
  private Sensitivities() {}

  /** Of each exit of a solve; otherwise of the lowest exit between each two attractors. */
  static List<Sensitivity> of(Report report) {
    List<Sensitivity> rows = new ArrayList<>();
    Set<List<Integer>> seen = new HashSet<>();
    for (int e = 0; e < report.exits().size(); e++) {
      Exit exit = report.exits().get(e);
      int to = report.landscape() == null ? e + 1 : exit.to();
      if (seen.add(List.of(exit.from(), to)) && exit.sensitivities().length > 0) {
        int first = rows.size();
        int p = 0;
        for (Map.Entry<String, Double> parameter : report.parameters().entrySet()) {
          double value = parameter.getValue();
          double slope = exit.sensitivities()[p++];
          double elasticity = slope * value / exit.barrier();
          Sensitivity row =
              new Sensitivity(exit.from(), to, parameter.getKey(), value, slope, elasticity);
          if (!repeats(row, rows.subList(first, rows.size()))) {
            rows.add(row);
          }
        }
      }
    }
    rows.sort(
        Comparator.comparingDouble(
            row -> Double.isNaN(row.elasticity()) ? 1 : -Math.abs(row.elasticity())));
    return List.copyOf(rows);
  }

  /** Whether it is of a conserved total that a parameter of the model sets, and so stands for. */
  private static boolean repeats(Sensitivity row, List<Sensitivity> earlier) {
    return row.parameter().startsWith("total(")
        && earlier.stream()
            .anyMatch(
                other ->
                    !other.parameter().startsWith("total(")
                        && Math.abs(other.value() - row.value()) <= 1e-12 * Math.abs(row.value())
                        && Math.abs(other.derivative() - row.derivative())
                            <= 1e-9 * Math.abs(row.derivative()));
  }
}
