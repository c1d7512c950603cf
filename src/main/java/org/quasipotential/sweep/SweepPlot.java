package org.quasipotential.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.quasipotential.analysis.Times;
import org.quasipotential.figure.Figure;
import org.quasipotential.figure.LinePlot;
import org.quasipotential.io.Table;
import org.quasipotential.support.Numbers;

/** Barrier and mean time against the first parameter, with a curve for each value of the second. */
record SweepPlot(Grid grid, List<Branch.Start> starts) {
  /** As many curves as there are colours; of more, evenly spaced ones are drawn. */
  private static final int MOST_CURVES = 8;

  Figure draw(Table table, double epsilon) {
    double[] barriers = table.numbers("barrier");
    double[] times = table.numbers("log10_mean_time");
    double[] prefactors = table.numbers("prefactor");
    List<Figure> panels = new ArrayList<>(List.of(panel(barriers, "barrier", row -> false)));
    if (Arrays.stream(times).anyMatch(Double::isFinite)) {
      panels.add(
          panel(
              times,
              "log₁₀ of the mean time at ε = " + Numbers.format(epsilon),
              row -> barriers[row] < Times.LOW_BARRIER * epsilon));
    } else if (Arrays.stream(prefactors).anyMatch(Double::isFinite)) {
      panels.add(panel(prefactors, "prefactor of the mean time", row -> false));
    }
    return Figure.row(panels);
  }

  private Figure panel(double[] y, String title, IntPredicate doubtful) {
    Vary first = grid.axes().get(0);
    double[] x = IntStream.range(0, grid.width()).mapToDouble(first::value).toArray();
    LinePlot plot = LinePlot.of(first.name(), title);
    plot = first.log() && first.from() > 0 ? plot.logX() : plot;
    int rows = grid.size() / grid.width();
    int curves = Math.min(rows, MOST_CURVES);
    for (int c = 0; c < curves; c++) {
      int row = c * (rows - 1) / Math.max(1, curves - 1);
      int start = row * x.length;
      String name = "";
      if (grid.axes().size() == 2) {
        name = grid.axes().get(1).name() + " = " + Numbers.format(grid.axes().get(1).value(row));
      }
      double[] ends =
          starts.subList(start, start + x.length).stream()
              .mapToDouble(Branch.Start::change)
              .filter(Double::isFinite)
              .toArray();
      plot =
          plot.with(
              LinePlot.Series.of(name, x, Arrays.copyOfRange(y, start, start + x.length))
                  .hollow(
                      n -> doubtful.test(start + n),
                      "barrier below " + Times.LOW_BARRIER + "ε: only a rough time")
                  .ruled(ends, "bifurcation"));
    }
    return plot.draw();
  }
}
