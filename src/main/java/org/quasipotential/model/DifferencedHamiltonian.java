package org.quasipotential.model;

import java.util.Arrays;
import java.util.Map;
import org.quasipotential.expression.Kernel;
import org.quasipotential.support.PerThread;

/**
 * H = b·p + ½ p·Dp for a model without formulas. H_x takes the model's Jacobian, and every other
 * derivative by x comes from {@link Slopes}.
 */
final class DifferencedHamiltonian implements Hamiltonian {
  private final Model model;
  private final int n;
  private final PerThread<Workspace> workspaces;

  /** One thread's arrays, with the functions of x that are differenced at its momentum. */
  private final class Workspace {
    final double[] matrix = new double[n * n];
    final double[] p = new double[n];
    final double[] hx = new double[n];
    final double[] hp = new double[n];
    final Slopes ofSpread;
    final Slopes ofGradient;
    final Kernel spread = (x, out) -> out[0] = spread(x, p);
    final Kernel gradient =
        (x, out) -> {
          gradient(x, p, hx, hp);
          System.arraycopy(hx, 0, out, 0, n);
          System.arraycopy(hp, 0, out, n, n);
        };

    Workspace(Scales scales) {
      ofSpread = new Slopes(1, scales);
      ofGradient = new Slopes(2 * n, scales);
    }
  }

  DifferencedHamiltonian(Model model, Scales scales) {
    this.model = model;
    n = model.dimension();
    workspaces = new PerThread<>(() -> new Workspace(scales));
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public double value(double[] x, double[] p) {
    double[] b = workspaces.get().hp;
    model.drift(x, b);
    double h = spread(x, p);
    for (int i = 0; i < n; i++) {
      h += b[i] * p[i];
    }
    return h;
  }

  @Override
  public double momentum(double[] x, double[] p, double[] hp, double[] hpp) {
    model.drift(x, hp);
    model.diffusion(x, hpp);
    double h = 0;
    for (int i = 0; i < n; i++) {
      double drift = hp[i];
      for (int j = 0; j < n; j++) {
        hp[i] += hpp[i * n + j] * p[j];
      }
      h += p[i] * (drift + hp[i]) / 2;
    }
    return h;
  }

  @Override
  public void gradient(double[] x, double[] p, double[] hx, double[] hp) {
    Workspace workspace = workspaces.get();
    double[] matrix = workspace.matrix;
    momentum(x, p, hp, matrix);
    model.jacobian(x, matrix);
    Arrays.fill(hx, 0, n, 0);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        hx[j] += matrix[i * n + j] * p[i];
      }
    }
    System.arraycopy(p, 0, workspace.p, 0, n);
    for (int j = 0; j < n && !model.hasConstantNoise(); j++) {
      hx[j] += workspace.ofSpread.of(workspace.spread, x, j)[0];
    }
  }

  @Override
  public void hessian(double[] x, double[] p, double[] hxx, double[] hpx, double[] hpp) {
    Workspace workspace = workspaces.get();
    System.arraycopy(p, 0, workspace.p, 0, n);
    Arrays.fill(hxx, 0, n * n, 0);
    for (int j = 0; j < n; j++) {
      double[] slopes = workspace.ofGradient.of(workspace.gradient, x, j);
      for (int i = 0; i < n; i++) {
        hxx[i * n + j] += slopes[i] / 2;
        hxx[j * n + i] += slopes[i] / 2;
        hpx[i * n + j] = slopes[n + i];
      }
    }
    if (model.hasConstantNoise()) {
      model.jacobian(x, hpx);
    }
    model.diffusion(x, hpp);
  }

  @Override
  public Map<String, Double> parameters() {
    return Map.of();
  }

  @Override
  public void byParameters(double[] x, double[] p, double[] out) {
    // There are no parameters to write for.
  }

  /** ½ p·D(x)p. */
  private double spread(double[] x, double[] p) {
    double[] d = workspaces.get().matrix;
    model.diffusion(x, d);
    double sum = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        sum += p[i] * d[i * n + j] * p[j];
      }
    }
    return sum / 2;
  }
}
