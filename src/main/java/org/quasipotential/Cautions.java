package org.quasipotential;

import java.util.ArrayList;
import java.util.List;
import org.quasipotential.analysis.Times;
import org.quasipotential.support.Numbers;

/** The warnings that follow from a report's own numbers, and so change with its ε and probes. */
final class Cautions {
  private static final String STRONG_NOISE = "The mean time holds for weak noise only";
  private static final String PROBE = "The probe at ";

  private Cautions() {}

  /** Whether a warning is one of these. */
  static boolean includes(String warning) {
    return warning.startsWith(STRONG_NOISE) || warning.startsWith(PROBE);
  }

  static List<String> of(Report report) {
    List<String> warnings = new ArrayList<>();
    for (Report.Probe probe : report.probes()) {
      if (Double.isNaN(probe.value())) {
        String place = Numbers.point(report.variables(), probe.point());
        warnings.add(PROBE + place + " lies " + whereUnknown(report, probe.point()));
      }
    }
    double least = Times.LOW_BARRIER * report.epsilon();
    if (report.exits().stream()
        .anyMatch(exit -> !Double.isNaN(exit.prefactor()) && exit.barrier() < least)) {
      warnings.add(
          STRONG_NOISE
              + ", and a barrier here is less than "
              + Times.LOW_BARRIER
              + " times epsilon. "
              + (report.simulation() == null
                  ? "Check the time with simulate."
                  : "Compare it with the simulated time."));
    }
    return warnings;
  }

  private static String whereUnknown(Report report, double[] point) {
    if (!report.mesh().box().contains(report.wrapped(point))) {
      return "outside the box. Give a domain that holds it.";
    } else if (report.simulation() != null) {
      return "where no sample fell. Raise epsilon or the time, or compute the landscape.";
    }
    return report.stopReason().equals("full")
        ? "where no state exists, or where no path arrived. Choose another point."
        : "beyond where the front stopped. Set stop to full or to a higher level.";
  }
}
