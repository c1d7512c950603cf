package org.quasipotential.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.quasipotential.expression.Derivatives;
import org.quasipotential.expression.Graph;
import org.quasipotential.expression.Kernel;
import org.quasipotential.expression.Node;
import org.quasipotential.expression.Scatter;
import org.quasipotential.expression.Tape;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.support.Lazy;
import org.quasipotential.support.PerThread;

/**
 * The Hamiltonian of a model's formulas. H is one formula in z = (x, p), and each method
 * differentiates it when it is first called. Only entries that are not 0 are computed, once each.
 */
final class SymbolicHamiltonian implements Hamiltonian {
  private final int n;
  private final boolean quadratic;
  private final Scales scales;
  private final Map<String, Double> parameters;
  private final Graph g = new Graph();
  private final List<Node> h;
  private final Lazy<Table> value;
  private final Lazy<Table> gradient;
  private final Lazy<Table> momentum;
  private final Lazy<Table> hessian;
  private final Lazy<Table> byParameters;

  SymbolicHamiltonian(Formulas formulas, Scales scales) {
    n = scales.dimension();
    quadratic = formulas.terms().noise() != NoiseKind.JUMP;
    this.scales = scales;
    parameters = formulas.parameters();
    h = List.of(formulas.terms().hamiltonian(g));
    value = table(() -> List.of(h));
    gradient = table(() -> List.of(by(h, 0), by(h, n)));
    momentum = table(() -> List.of(by(h, n), symmetric(n), h));
    hessian = table(() -> List.of(symmetric(0), by(by(h, n), 0), symmetric(n)));
    byParameters = table(() -> List.of(byParameters(formulas.varied().get().terms())));
  }

  @Override
  public boolean isQuadratic() {
    return quadratic;
  }

  @Override
  public double value(double[] x, double[] p) {
    return value.get().at(x, p)[0];
  }

  @Override
  public void gradient(double[] x, double[] p, double[] hx, double[] hp) {
    Table table = gradient.get();
    double[] values = table.at(x, p);
    table.scatter.write(values, 0, hx);
    table.scatter.write(values, 1, hp);
  }

  @Override
  public double momentum(double[] x, double[] p, double[] hp, double[] hpp) {
    Table table = momentum.get();
    double[] values = table.at(x, p);
    table.scatter.write(values, 0, hp);
    table.scatter.write(values, 1, hpp);
    return table.scatter.single(values, 2);
  }

  @Override
  public void hessian(double[] x, double[] p, double[] hxx, double[] hpx, double[] hpp) {
    Table table = hessian.get();
    double[] values = table.at(x, p);
    table.scatter.write(values, 0, hxx);
    table.scatter.write(values, 1, hpx);
    table.scatter.write(values, 2, hpp);
  }

  @Override
  public Map<String, Double> parameters() {
    return parameters;
  }

  @Override
  public void byParameters(double[] x, double[] p, double[] out) {
    Table table = byParameters.get();
    table.scatter.write(table.at(x, p), 0, out);
  }

  /** The derivatives by x, for {@code first} = 0, or by p, for n. */
  private List<Node> by(List<Node> formulas, int first) {
    return new Derivatives(g, formulas).matrix(first, n);
  }

  /** H_xx or H_pp, from its upper half. */
  private List<Node> symmetric(int first) {
    List<Node> entries = new ArrayList<>(by(by(h, first), first));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        entries.set(i * n + j, entries.get(j * n + i));
      }
    }
    return entries;
  }

  private List<Node> byParameters(Terms varied) {
    Graph wide = new Graph();
    List<Node> slopes =
        new Derivatives(wide, List.of(varied.hamiltonian(wide)))
            .matrix(Terms.FIRST_PARAMETER, parameters.size());
    return Terms.unvaried(new Graph(), slopes);
  }

  /** The graph is shared, so one table is made at a time. */
  private Lazy<Table> table(Supplier<List<List<Node>>> arrays) {
    return new Lazy<>(
        () -> {
          synchronized (g) {
            return new Table(new Scatter(arrays.get()), scales);
          }
        });
  }

  /** Some of the derivatives, evaluated together. */
  private static final class Table {
    final Scatter scatter;
    private final Scales scales;
    private final Kernel kernel;
    private final int n;
    private final int length;
    private final PerThread<double[][]> scratch;

    Table(Scatter scatter, Scales scales) {
      this.scatter = scatter;
      this.scales = scales;
      int inputs = 2 * scales.dimension();
      int outputs = scatter.distinct().size();
      n = scales.dimension();
      length = outputs;
      kernel = new Tape(scatter.distinct(), inputs);
      scratch =
          new PerThread<>(
              () -> new double[][] {new double[inputs], new double[Math.max(1, outputs)]});
    }

    /** The distinct values, in the thread's own array. */
    double[] at(double[] x, double[] p) {
      double[][] arrays = scratch.get();
      double[] z = arrays[0];
      double[] values = arrays[1];
      for (int i = 0; i < n; i++) {
        z[i] = x[i];
        z[n + i] = p[i];
      }
      kernel.at(z, values);
      if (hasNaN(values) && Matrices.finite(z) && hasNaNAtRest(x)) {
        Kernel ofX =
            (near, out) -> {
              System.arraycopy(near, 0, z, 0, n);
              kernel.at(z, out);
            };
        Bridge.mendObliquely(ofX, length, scales, x, values);
      }
      return values;
    }

    /**
     * Whether there are NaNs at p = 0 too. If not, they come from an overflow and have no limit.
     */
    private boolean hasNaNAtRest(double[] x) {
      double[] values = new double[length];
      double[] z = new double[2 * n];
      System.arraycopy(x, 0, z, 0, n);
      kernel.at(z, values);
      return hasNaN(values);
    }

    private boolean hasNaN(double[] values) {
      double sum = 0;
      for (int k = 0; k < length; k++) {
        sum += values[k];
      }
      return Double.isNaN(sum);
    }
  }
}
