package org.quasipotential.imagej;

import ij.gui.Plot;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.quasipotential.LandscapeReport;
import org.quasipotential.Report;
import org.quasipotential.Result;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.Path;
import org.quasipotential.figure.Palette;
import org.quasipotential.figure.Routes;
import org.quasipotential.io.Table;
import org.quasipotential.io.Tables;
import org.quasipotential.model.Box;
import org.quasipotential.support.Numbers;

/** Some paths of one result, as a table and as a plot of the heights along them. */
final class PathSet {
  /**
   * A path with its place in the legend.
   *
   * @param to 0 unless it leads to an attractor
   * @param base what its values lack of the landscape's heights
   */
  private record Entry(Path path, int from, int to, double base, String name, Color color) {
    double[] heights() {
      return Arrays.stream(path.values()).map(u -> u + base).toArray();
    }
  }

  private final Result result;
  private final Report report;
  private final List<Entry> entries = new ArrayList<>();

  PathSet(Result result) {
    this.result = result;
    report = result.report();
  }

  /** Adds the path to an exit. */
  void add(Exit exit) {
    LandscapeReport landscape = report.landscape();
    int number = entries.size();
    entries.add(
        landscape == null
            ? new Entry(exit.path(), 1, 0, 0, "exit " + (number + 1), Palette.series(number))
            : new Entry(
                exit.path(),
                exit.from(),
                exit.to(),
                landscape.levels()[exit.from() - 1],
                Routes.of(report).name(exit.from(), exit.to()),
                Routes.of(report).color(exit.from(), exit.to())));
  }

  /** Traces and adds the path to a point. */
  void addTo(double[] end) {
    Path path = result.pathTo(end);
    int from = origin(path.points()[0]);
    String name =
        (report.landscape() == null ? "" : from + " ")
            + "to "
            + Numbers.point(report.variables(), end);
    entries.add(new Entry(path, from, 0, 0, name, Palette.series(entries.size())));
  }

  List<Path> paths() {
    return entries.stream().map(Entry::path).toList();
  }

  Table table() {
    List<String> columns = new ArrayList<>(Tables.path(report, entries.get(0).path()).columns());
    Collections.addAll(columns, "path", "from", "to", "time", "height");
    List<List<Object>> rows = new ArrayList<>();
    for (int e = 0; e < entries.size(); e++) {
      Entry entry = entries.get(e);
      List<List<Object>> points = Tables.path(report, entry.path()).rows();
      double[] times = entry.path().times();
      double[] heights = entry.heights();
      for (int p = 0; p < points.size(); p++) {
        List<Object> row = new ArrayList<>(points.get(p));
        Collections.addAll(
            row,
            e + 1,
            entry.from(),
            entry.to(),
            times == null ? Double.NaN : times[p],
            heights[p]);
        rows.add(row);
      }
    }
    return new Table(columns, rows);
  }

  Plot plot() {
    Plot plot = new Plot("U along the path", "Part of the path travelled", "U");
    plot.setLineWidth(2);
    for (Entry entry : entries) {
      plot.setColor(entry.color());
      plot.add("line", travelled(entry.path().points()), entry.heights());
    }
    plot.setLineWidth(1);
    plot.setColor(Color.BLACK);
    plot.addLegend(entries.stream().map(Entry::name).collect(Collectors.joining("\n")));
    plot.setLimitsToFit(false);
    return plot;
  }

  /** The number of the attractor that is nearest to a point. */
  private int origin(double[] start) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int a = 0; a < report.attractors().size(); a++) {
      for (double[] point : report.attractors().get(a).points()) {
        if (distance(point, start) < least) {
          least = distance(point, start);
          nearest = a;
        }
      }
    }
    return nearest + 1;
  }

  /** Length from 0 to 1. */
  private double[] travelled(double[][] points) {
    double[] length = new double[points.length];
    for (int p = 1; p < points.length; p++) {
      length[p] = length[p - 1] + distance(points[p], points[p - 1]);
    }
    double total = length[length.length - 1];
    return Arrays.stream(length).map(part -> total > 0 ? part / total : 0).toArray();
  }

  /** With each axis measured in widths of the box. */
  private double distance(double[] x, double[] y) {
    Box box = report.mesh().box();
    double distance = 0;
    for (int a = 0; a < x.length; a++) {
      distance = Math.hypot(distance, (x[a] - y[a]) / box.width(a));
    }
    return distance;
  }
}
