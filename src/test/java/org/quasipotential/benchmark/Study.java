package org.quasipotential.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.quasipotential.benchmark.Run.Measured;
import org.quasipotential.figure.LinePlot;
import org.quasipotential.figure.LinePlot.Series;
import org.quasipotential.solver.Method;

/**
 * The paper's study of Examples 1 to 5, with both methods: error and time against N and K, with and
 * without factoring, and the fitted orders.
 */
final class Study {
  /** The paper's radius of local factoring. */
  private static final double FACTORING = 0.1;

  private static final int[] FACTORS = {2, 4, 8, 12};

  /**
   * Seconds and maximum errors of the authors' C solver on Example 4, at N = 65, 129 and 257 on a
   * machine like the one in the manual. The last pair is the paper's own fit for N = 513.
   */
  private static final double[][] AUTHORS = {
    {0.96, 18.4, 318, 6360}, {9.90e-3, 4.01e-3, 2.54e-3, 1.33e-3}
  };

  private final int largest;
  private final List<String> rows = new ArrayList<>(List.of(Run.HEADER));
  private final List<String> fits =
      new ArrayList<>(List.of("example,method,factoring,max error order,rms order,time order"));

  /** A study on meshes of up to so many nodes a side. The refined method goes one mesh further. */
  Study(int largest) {
    this.largest = largest;
  }

  void run(Path folder) throws IOException, InterruptedException {
    LinePlot plot = LinePlot.of("seconds", "normalised maximum error").logX().logY();
    plot = plot.titled("Example 4");
    plot = plot.with(Series.of("authors' C", AUTHORS[0], AUTHORS[1]).dashed().hollowFrom(3));
    for (int example = 1; example <= 5; example++) {
      for (Method method : Method.values()) {
        List<Measured> plain = againstN(example, method, 0);
        againstN(example, method, FACTORING);
        for (int k : FACTORS) {
          measure(example, method, 65, k, 0);
        }
        if (example == 4) {
          String name = method.name().toLowerCase(Locale.ROOT);
          plot =
              plot.with(
                  Series.of(name, column(plain, Measured::seconds), column(plain, Measured::max)));
        }
      }
    }
    fits.forEach(System.out::println);
    Files.createDirectories(folder);
    Files.write(folder.resolve("runs.csv"), rows);
    Files.write(folder.resolve("orders.csv"), fits);
    Files.write(folder.resolve("error-against-time.png"), plot.draw().png());
  }

  private List<Measured> againstN(int example, Method method, double factoring)
      throws IOException, InterruptedException {
    boolean further = method == Method.REFINED && factoring == 0;
    List<Measured> series = new ArrayList<>();
    for (int nodes = 33; nodes <= (further ? 2 * largest - 1 : largest); nodes = 2 * nodes - 1) {
      series.add(measure(example, method, nodes, 0, factoring));
    }
    fits.add(
        String.format(
            Locale.ROOT,
            "%d,%s,%s,%.2f,%.2f,%.2f",
            example,
            method.name().toLowerCase(Locale.ROOT),
            factoring,
            -order(series, Measured::max),
            -order(series, Measured::rms),
            order(series, Measured::seconds)));
    return series;
  }

  private Measured measure(int example, Method method, int nodes, int k, double factoring)
      throws IOException, InterruptedException {
    int threads = Run.of(example, method, nodes).threads();
    Measured measured = new Run(example, method, nodes, k, factoring, threads).measure();
    rows.add(measured.row());
    return measured;
  }

  /** The exponent q of the least-squares fit C·(N − 1)^q. */
  private static double order(List<Measured> series, ToDoubleFunction<Measured> quantity) {
    SimpleRegression fit = new SimpleRegression();
    for (Measured one : series) {
      fit.addData(Math.log(one.run().nodes() - 1.0), Math.log(quantity.applyAsDouble(one)));
    }
    return fit.getSlope();
  }

  private static double[] column(List<Measured> series, ToDoubleFunction<Measured> quantity) {
    return series.stream().mapToDouble(quantity).toArray();
  }
}
