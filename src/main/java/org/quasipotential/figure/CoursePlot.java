package org.quasipotential.figure;

import java.util.Arrays;
import java.util.List;
import org.quasipotential.TimeCourse;
import org.quasipotential.figure.LinePlot.Series;

/** A time course as curves; of several runs, their means. */
public final class CoursePlot {
  /** More curves than this could not be told apart. */
  private static final int MOST = 16;

  /** The colours repeat after so many curves, and the later ones are dashed. */
  private static final int COLOURS = 8;

  /** Curves whose sizes differ by more than this factor get a logarithmic axis. */
  private static final double WIDE = 1000;

  private CoursePlot() {}

  /** Draws the first 16 columns against the time. */
  public static Figure draw(TimeCourse course) {
    List<String> names =
        course.columns().stream().skip(1).filter(name -> !name.endsWith("-sd")).toList();
    LinePlot plot = LinePlot.of("time", names.size() == 1 ? names.get(0) : "value");
    double[] times = course.column("time");
    double least = Double.POSITIVE_INFINITY;
    double greatest = 0;
    boolean signed = false;
    for (String name : names.subList(0, Math.min(MOST, names.size()))) {
      double[] values = course.column(name);
      double peak = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
      least = peak > 0 ? Math.min(least, peak) : least;
      greatest = Math.max(greatest, peak);
      signed |= Arrays.stream(values).anyMatch(value -> value < -1e-6 * peak);
      // What has died out would stretch a logarithmic axis over hundreds of decades.
      Arrays.setAll(values, r -> Math.abs(values[r]) < 1e-6 * peak ? 0 : values[r]);
      Series curve = Series.of(names.size() == 1 ? "" : name, times, values);
      plot = plot.with(plot.series().size() < COLOURS ? curve : curve.dashed());
    }
    if (names.size() > MOST) {
      plot = plot.titled("The first " + MOST + " of " + names.size() + " columns");
    }
    return (!signed && greatest > WIDE * least ? plot.logY() : plot).draw();
  }
}
