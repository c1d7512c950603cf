package org.quasipotential;

import java.util.ArrayList;
import java.util.List;
import org.quasipotential.mesh.Field;
import org.quasipotential.support.Numbers;

/** U at the points that the user asked about. */
final class Probes {
  private Probes() {}

  /** Adds the probes to a report, with a warning for each that has no value. */
  static void report(
      List<String> variables, List<double[]> points, Field field, Report.Builder report) {
    List<Report.Probe> probes = new ArrayList<>();
    for (double[] point : points) {
      double value = field.valueAt(point);
      probes.add(new Report.Probe(point, value));
      if (Double.isNaN(value)) {
        String cause =
            field.mesh().box().contains(point)
                ? "lies beyond where the front stopped. Set stop to full or to a higher level."
                : "lies outside the box. Give a larger domain.";
        report.warn(List.of("The probe at " + Numbers.point(variables, point) + " " + cause));
      }
    }
    report.probes(probes);
  }
}
