package org.quasipotential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.numerics.Spectrum;

/**
 * A model with a known quasipotential: b = (A − ½D)∇U for a constant antisymmetric A, and U = f(y₁)
 * + Σ aₖ (yₖ − cₖ sin yₖ₋₁)² with a polynomial f. Its wells and saddles lie in a row along the
 * floor of that valley. The model's variables are x = M y + shift.
 *
 * @param wells in the order of the row
 * @param saddles saddle s lies between wells s and s + 1
 * @param scale about one unit of y along each axis
 */
public record Generated(String text, List<Rest> wells, List<Rest> saddles, double[] scale) {
  /**
   * An equilibrium.
   *
   * @param curvature f″, which is det ∇²U but for a factor that all share
   * @param rate the greatest real part of an eigenvalue of the Jacobian
   */
  public record Rest(double[] point, double level, double curvature, double rate) {}

  /** The model, which starts beside the first well and has no domain. */
  public Model model() {
    return Model.parse(text, "generated");
  }

  /** The barrier from a well over a saddle beside it. */
  public double barrier(int well, int saddle) {
    return saddles.get(saddle).level - wells.get(well).level;
  }

  /** The prefactor of the mean time from a well over a saddle beside it. */
  public double prefactor(int well, int saddle) {
    Rest top = saddles.get(saddle);
    return 2 * Math.PI / top.rate * Math.sqrt(-top.curvature / wells.get(well).curvature);
  }

  /** The index of the well at x, or −1. */
  public int well(double[] x) {
    return index(wells, x);
  }

  /** The index of the saddle at x, or −1. */
  public int saddle(double[] x) {
    return index(saddles, x);
  }

  private int index(List<Rest> rests, double[] x) {
    return IntStream.range(0, rests.size())
        .filter(r -> Matrices.distance(rests.get(r).point, x, scale) < 1e-6)
        .findFirst()
        .orElse(-1);
  }

  /** U = (x₁² − 1)² + Σ (xₖ − sin xₖ₋₁)², A = ±1 beside the diagonal, D = 0.1, 1, 10, 0.1, …. */
  public static Generated ladder(int n) {
    Plan plan = new Plan(n, new double[] {-1, 0, 1}, 4);
    for (int k = 0; k < n; k++) {
      plan.sigma[k * n + k] = Math.sqrt(Math.pow(10, k % 3 - 1));
      if (k > 0) {
        plan.rotation[(k - 1) * n + k] = 1;
        plan.rotation[k * n + k - 1] = -1;
      }
    }
    return plan.build();
  }

  /** Two or three wells, scales from 10⁻³ to 10³, and a stiffness of up to 10⁴. */
  public static Generated random(long seed, int n) {
    return random(seed, n, 2 + (int) (seed & 1), 3, 1e4);
  }

  /**
   * A sheared, shifted and rotating model with a full noise matrix.
   *
   * @param decades each axis is stretched by 10 to a power of up to this, either way
   * @param stiffness the greatest aₖ is between 1 and this
   */
  public static Generated random(long seed, int n, int wells, double decades, double stiffness) {
    Random random = new Random(new Random(seed).nextLong() + 1000L * n + wells);
    double[] roots = new double[2 * wells - 1];
    Arrays.setAll(roots, r -> (r - wells + 1 + random.nextDouble(-0.25, 0.25)));
    double softest = Double.POSITIVE_INFINITY;
    for (double root : roots) {
      softest = Math.min(softest, Math.abs(value(derivative(polynomial(roots, 1)), root)));
    }
    Plan plan = new Plan(n, roots, random.nextDouble(1, 4) / softest);
    double stiffest = Math.pow(stiffness, random.nextDouble());
    double turning = random.nextDouble(0, 1) / Math.sqrt(n);
    for (int r = 0; r < n; r++) {
      plan.depth[r] = r == 1 ? stiffest : Math.pow(stiffest, random.nextDouble());
      plan.bend[r] = random.nextDouble(-1, 1);
      plan.scale[r] = Math.pow(10, decades * random.nextDouble(-1, 1));
      plan.shift[r] = plan.scale[r] * random.nextDouble(-5, 5);
      for (int c = 0; c < n; c++) {
        double one = r == c ? 1 : 0;
        plan.map[r * n + c] = plan.scale[r] * (one + random.nextDouble(-0.6, 0.6) / Math.sqrt(n));
        plan.sigma[r * n + c] = one + random.nextDouble(-0.6, 0.6) / Math.sqrt(n);
        if (c < r) {
          plan.rotation[r * n + c] = turning * random.nextDouble(-1, 1);
          plan.rotation[c * n + r] = -plan.rotation[r * n + c];
        }
      }
    }
    return plan.build();
  }

  /** The coefficients, the constant first, of factor·Π (y − root). */
  private static double[] polynomial(double[] roots, double factor) {
    double[] p = {factor};
    for (double root : roots) {
      double[] q = new double[p.length + 1];
      for (int k = 0; k < p.length; k++) {
        q[k] -= root * p[k];
        q[k + 1] += p[k];
      }
      p = q;
    }
    return p;
  }

  private static double[] derivative(double[] p) {
    return IntStream.range(1, p.length).mapToDouble(k -> k * p[k]).toArray();
  }

  private static double value(double[] p, double y) {
    return IntStream.range(0, p.length).mapToDouble(k -> p[k] * Math.pow(y, k)).sum();
  }

  /** The numbers of a model; f′ is factor·Π (y₁ − root). */
  private static final class Plan {
    final int n;
    final double[] roots;
    final double factor;
    final double[] depth;
    final double[] bend;
    final double[] scale;
    final double[] shift;
    final double[] map;
    final double[] sigma;
    final double[] rotation;

    Plan(int n, double[] roots, double factor) {
      this.n = n;
      this.roots = roots;
      this.factor = factor;
      depth = new double[n];
      Arrays.fill(depth, 1);
      bend = depth.clone();
      scale = depth.clone();
      shift = new double[n];
      map = Matrices.identity(n);
      sigma = new double[n * n];
      rotation = new double[n * n];
    }

    Generated build() {
      double[] mobility =
          Matrices.plus(rotation, -0.5, Matrices.product(sigma, Matrices.transpose(sigma)));
      List<Rest> wells = new ArrayList<>();
      List<Rest> saddles = new ArrayList<>();
      for (int r = 0; r < roots.length; r++) {
        (r % 2 == 0 ? wells : saddles).add(rest(roots[r], mobility));
      }
      double[] init = Matrices.plus(shift, 1, Matrices.apply(map, floor(roots[0] - 0.1)));
      return new Generated(text(mobility, init), wells, saddles, scale);
    }

    private double[] floor(double first) {
      double[] y = new double[n];
      Arrays.setAll(y, k -> k == 0 ? first : bend[k] * Math.sin(y[k - 1]));
      return y;
    }

    private Rest rest(double root, double[] mobility) {
      double[] slope = polynomial(roots, factor);
      double[] y = floor(root);
      double[] hessian = new double[n * n];
      hessian[0] = value(derivative(slope), root);
      double curvature = hessian[0];
      for (int k = 1; k < n; k++) {
        double pull = -bend[k] * Math.cos(y[k - 1]);
        hessian[k * n + k] += 2 * depth[k];
        hessian[k * n + k - 1] += 2 * depth[k] * pull;
        hessian[(k - 1) * n + k] += 2 * depth[k] * pull;
        hessian[(k - 1) * n + k - 1] += 2 * depth[k] * pull * pull;
      }
      double level =
          IntStream.range(0, slope.length)
              .mapToDouble(k -> slope[k] * Math.pow(root, k + 1) / (k + 1))
              .sum();
      return new Rest(
          Matrices.plus(shift, 1, Matrices.apply(map, y)),
          level,
          curvature,
          Spectrum.of(Matrices.product(mobility, hessian)).real()[0]);
    }

    private String text(double[] mobility, double[] init) {
      double[] back = Matrices.inverse(map);
      double[] drift = Matrices.product(map, mobility);
      double[] noise = Matrices.product(map, sigma);
      List<String> lines = new ArrayList<>();
      for (int k = 0; k < n; k++) {
        lines.add("wiener w" + (k + 1));
        lines.add(
            "y" + (k + 1) + " = " + sum(back, k, c -> "(x" + c + " - (" + shift[c - 1] + "))"));
      }
      for (int k = 1; k < n; k++) {
        lines.add(
            "r%d = (%s)*(y%d - (%s)*sin(y%d))".formatted(k + 1, 2 * depth[k], k + 1, bend[k], k));
      }
      String slope =
          Arrays.stream(roots)
              .mapToObj(root -> "*(y1 - (" + root + "))")
              .collect(Collectors.joining("", "" + factor, ""));
      for (int k = 1; k <= n; k++) {
        String next = k < n ? " - (%s)*cos(y%d)*r%d".formatted(bend[k], k, k + 1) : "";
        lines.add("g" + k + " = " + (k == 1 ? slope : "r" + k) + next);
      }
      for (int k = 0; k < n; k++) {
        lines.add(
            "x"
                + (k + 1)
                + "' = "
                + sum(drift, k, c -> "g" + c)
                + " + "
                + sum(noise, k, c -> "w" + c));
        lines.add("init x" + (k + 1) + "=" + init[k]);
      }
      return String.join("\n", lines) + "\n";
    }

    /** A row of a matrix times terms that are numbered from 1. */
    private String sum(double[] matrix, int row, IntFunction<String> term) {
      return IntStream.range(0, n)
          .filter(c -> matrix[row * n + c] != 0)
          .mapToObj(c -> "(" + matrix[row * n + c] + ")*" + term.apply(c + 1))
          .collect(Collectors.joining(" + "));
    }
  }
}
