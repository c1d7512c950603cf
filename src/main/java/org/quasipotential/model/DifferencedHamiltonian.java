package org.quasipotential.model;

import java.util.Arrays;
import java.util.Map;

/**
 * H = b·p + ½ p·Dp for a model without formulas. H_x takes the model's Jacobian, and every other
 * derivative by x is a central difference of fourth order.
 */
final class DifferencedHamiltonian implements Hamiltonian {
  /** f′ = Σ WEIGHTS[k] f(x + OFFSETS[k] h)/h. */
  private static final double[] OFFSETS = {-2, -1, 1, 2};

  private static final double[] WEIGHTS = {1 / 12.0, -8 / 12.0, 8 / 12.0, -1 / 12.0};

  private final Model model;
  private final Scales scales;
  private final int n;
  private final ThreadLocal<Workspace> workspaces;

  private record Workspace(
      double[] matrix, double[] inner, double[] outer, double[] hx, double[] hp) {}

  DifferencedHamiltonian(Model model, Scales scales) {
    this.model = model;
    this.scales = scales;
    int n = model.dimension();
    this.n = n;
    workspaces =
        ThreadLocal.withInitial(
            () ->
                new Workspace(
                    new double[n * n], new double[n], new double[n], new double[n], new double[n]));
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public double value(double[] x, double[] p) {
    double[] b = workspaces.get().hp();
    model.drift(x, b);
    double h = spread(x, p);
    for (int i = 0; i < n; i++) {
      h += b[i] * p[i];
    }
    return h;
  }

  @Override
  public void momentum(double[] x, double[] p, double[] hp, double[] hpp) {
    model.drift(x, hp);
    model.diffusion(x, hpp);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        hp[i] += hpp[i * n + j] * p[j];
      }
    }
  }

  @Override
  public void gradient(double[] x, double[] p, double[] hx, double[] hp) {
    Workspace workspace = workspaces.get();
    double[] matrix = workspace.matrix();
    momentum(x, p, hp, matrix);
    model.jacobian(x, matrix);
    Arrays.fill(hx, 0, n, 0);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        hx[j] += matrix[i * n + j] * p[i];
      }
    }
    double[] near = workspace.inner();
    System.arraycopy(x, 0, near, 0, n);
    for (int j = 0; j < n && !model.hasConstantNoise(); j++) {
      double h = scales.smoothStep(j, x[j]);
      for (int k = 0; k < OFFSETS.length; k++) {
        near[j] = x[j] + OFFSETS[k] * h;
        hx[j] += WEIGHTS[k] * spread(near, p) / h;
      }
      near[j] = x[j];
    }
  }

  @Override
  public void hessian(double[] x, double[] p, double[] hxx, double[] hpx, double[] hpp) {
    Workspace workspace = workspaces.get();
    double[] near = workspace.outer();
    System.arraycopy(x, 0, near, 0, n);
    Arrays.fill(hxx, 0, n * n, 0);
    Arrays.fill(hpx, 0, n * n, 0);
    for (int j = 0; j < n; j++) {
      double h = scales.smoothStep(j, x[j]);
      for (int k = 0; k < OFFSETS.length; k++) {
        near[j] = x[j] + OFFSETS[k] * h;
        gradient(near, p, workspace.hx(), workspace.hp());
        for (int i = 0; i < n; i++) {
          double half = WEIGHTS[k] * workspace.hx()[i] / h / 2;
          hxx[i * n + j] += half;
          hxx[j * n + i] += half;
          hpx[i * n + j] += WEIGHTS[k] * workspace.hp()[i] / h;
        }
      }
      near[j] = x[j];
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
    double[] d = workspaces.get().matrix();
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
