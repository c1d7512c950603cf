package org.quasipotential.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.quasipotential.action.Crossing;
import org.quasipotential.mesh.Field;
import org.quasipotential.model.Model;
import org.quasipotential.model.Samples;
import org.quasipotential.solver.KnownField;
import org.quasipotential.solver.Method;
import org.quasipotential.solver.Settings;
import org.quasipotential.solver.Solution;
import org.quasipotential.solver.Stop;

/**
 * One solve of one of the paper's examples, from its typed model, in a new JVM with a 4 GB heap.
 *
 * @param k the update factor, or 0 for the method's own
 */
record Run(int example, Method method, int nodes, int k, double factoring, int threads) {
  static final String HEADER =
      "example,method,N,K,factoring,threads,seconds,nodes,max error,rms error,peak MB";

  /**
   * What a run measured. The errors are normalised as in the paper; for Examples 6 and 7 they are
   * the absolute errors on the orbit.
   */
  record Measured(
      Run run, int k, double seconds, long nodes, double max, double rms, long megabytes) {
    String row() {
      return String.format(
          Locale.ROOT,
          "%d,%s,%d,%d,%s,%d,%.2f,%d,%.2e,%.2e,%d",
          run.example,
          run.method.name().toLowerCase(Locale.ROOT),
          run.nodes,
          k,
          run.factoring,
          run.threads,
          seconds,
          nodes,
          max,
          rms,
          megabytes);
    }
  }

  /** The usual run: classic on one thread, refined on all, neither warmed up. */
  static Run of(int example, Method method, int nodes) {
    int threads = method == Method.CLASSIC ? 1 : Runtime.getRuntime().availableProcessors();
    return new Run(example, method, nodes, 0, 0, threads);
  }

  /** Starts the JVM, waits for it and prints the row. */
  Measured measure() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    String request =
        List.of(example, method, nodes, k, factoring, threads).toString().replace(" ", "");
    Process process =
        new ProcessBuilder(java, "-Xmx4g", "-cp", classes, Run.class.getName(), request)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String reply = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException("The run " + request + " failed.");
    }
    double[] v = Arrays.stream(parts(reply.strip())).mapToDouble(Double::parseDouble).toArray();
    Measured measured = new Measured(this, (int) v[0], v[1], (long) v[2], v[3], v[4], (long) v[5]);
    System.out.println(measured.row());
    return measured;
  }

  /** The new JVM's side of {@link #measure}. */
  public static void main(String[] args) {
    String[] a = parts(args[0]);
    int example = Integer.parseInt(a[0]);
    Model model = Samples.model("example" + example);
    // A little above the barrier, so that the orbit is inside the field.
    Stop stop = example < 6 ? Stop.BOUNDARY : Stop.at(1.02 * barrier(example));
    Settings settings =
        new Settings(
            Method.valueOf(a[1]),
            Integer.parseInt(a[3]),
            Double.parseDouble(a[4]),
            stop,
            Integer.parseInt(a[5]));
    List<Crossing> exits = example >= 6 ? KnownField.exits(model) : List.of();
    Solution solution = KnownField.solve(model, exits, settings, Integer.parseInt(a[2]));
    double peak = peakBytes() / 1e6;
    Field field = solution.field();
    double[] errors = example < 6 ? errors(example, field) : orbitErrors(example, field);
    System.out.println(
        Arrays.toString(
            new double[] {
              solution.k(), solution.seconds(), (double) field.count(), errors[0], errors[1], peak
            }));
  }

  private static String[] parts(String list) {
    return list.substring(1, list.length() - 1).split(",", -1);
  }

  private static double barrier(int example) {
    return example == 6 ? 0.5 : 5.0 / 6;
  }

  private static double[] errors(int example, Field field) {
    KnownField known = KnownField.example(example);
    double[] squares = new double[2];
    field.forEach(
        (i, j, k, u) -> {
          double exact = known.exact().applyAsDouble(field.mesh().point(i, j, k));
          squares[0] += (u - exact) * (u - exact);
          squares[1] += exact * exact;
        });
    return new double[] {known.error(field), Math.sqrt(squares[0] / squares[1])};
  }

  /** At 360 points of x² + y² = 1 or x⁴ + y⁴ = 16, in the plane z = 0. */
  private static double[] orbitErrors(int example, Field field) {
    double most = 0;
    double squares = 0;
    for (int degree = 0; degree < 360; degree++) {
      double c = Math.cos(Math.toRadians(degree));
      double s = Math.sin(Math.toRadians(degree));
      double r = example == 6 ? 1 : 2 / Math.pow(c * c * c * c + s * s * s * s, 0.25);
      double error = field.valueAt(new double[] {r * c, r * s, 0}) - barrier(example);
      most = Math.max(most, Math.abs(error));
      squares += error * error;
    }
    return new double[] {most, Math.sqrt(squares / 360)};
  }

  /** The sum of the heap pools' peaks, garbage included, so an upper bound. */
  private static double peakBytes() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .map(MemoryPoolMXBean::getPeakUsage)
        .mapToDouble(usage -> (double) usage.getUsed())
        .sum();
  }
}
