package org.quasipotential.analysis.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Orbit;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Lyapunov;
import org.quasipotential.numerics.Matrices;

/**
 * The neighbourhood of an attractor in which a path has arrived. It is well inside the basin, so
 * that a path which hovers about a saddle makes one transition and not many.
 *
 * <p>With C the covariance at an equilibrium, an offset d is inside if it goes only a small share
 * of the way to each landmark ℓ, as d·C⁻¹ℓ / ℓ·C⁻¹ℓ measures it, and if ½ d·C⁻¹d is small but for
 * the nε that noise in n variables keeps up. About a cycle it is a tube.
 */
final class Core {
  private static final double SHARE = 0.22;

  /** A cycle is represented by about this many of its points. */
  private static final int PROBES = 64;

  /** The variance, as a share of the largest, that is lent to a direction without noise. */
  private static final double LENT = 1e-6;

  private final List<double[]> centres;
  private final double[] periods;
  private final double[] metric;
  private final List<double[]> normals = new ArrayList<>();
  private final double level;

  /** The core of a stable set, which keeps clear of the landmarks unless they are on the set. */
  Core(Model model, Invariant set, List<double[]> landmarks, double[] scale, double epsilon) {
    int n = scale.length;
    boolean cycle = set instanceof Orbit;
    centres = probes(set);
    periods = new double[n];
    Arrays.setAll(periods, model.space()::period);
    double[] covariance = cycle ? new double[n * n] : covariance(model, set.point());
    metric = inverse(covariance, scale);
    double least = Double.POSITIVE_INFINITY;
    for (double[] landmark : landmarks) {
      for (double[] centre : set.distance(landmark, scale) > 1e-5 ? centres : List.<double[]>of()) {
        for (double[] offset : images(offset(landmark, centre, new double[n]))) {
          double square = Matrices.form(metric, offset);
          least = Math.min(least, square);
          if (!cycle) {
            normals.add(Matrices.times(1 / square, Matrices.apply(metric, offset)));
          }
        }
      }
    }
    level = SHARE * SHARE * least + (Matrices.trace(covariance) > 0 ? 2 * n * epsilon : 0);
  }

  /** The equilibrium, or some points spread along the cycle. */
  static List<double[]> probes(Invariant set) {
    List<double[]> probes = new ArrayList<>();
    for (int p = 0; p < set.points().length; p += 1 + set.points().length / PROBES) {
      probes.add(set.points()[p]);
    }
    return probes;
  }

  /** Whether x is in the core. The other array is scratch space. */
  boolean contains(double[] x, double[] offset) {
    for (double[] centre : centres) {
      offset(x, centre, offset);
      for (double[] normal : normals) {
        if (Matrices.dot(normal, offset) > SHARE) {
          return false;
        }
      }
      if (Matrices.form(metric, offset) < level) {
        return true;
      }
    }
    return false;
  }

  /** Writes x − centre, with each angle within half a turn. */
  double[] offset(double[] x, double[] centre, double[] offset) {
    for (int i = 0; i < offset.length; i++) {
      double d = x[i] - centre[i];
      offset[i] = periods[i] == 0 ? d : d - periods[i] * Math.rint(d / periods[i]);
    }
    return offset;
  }

  /** An offset, and the same the other way round each angle. */
  private List<double[]> images(double[] offset) {
    List<double[]> images = new ArrayList<>(List.of(offset));
    for (int i = 0; i < offset.length; i++) {
      if (periods[i] > 0) {
        double[] image = offset.clone();
        image[i] -= Math.copySign(periods[i], offset[i]);
        images.add(image);
      }
    }
    return images;
  }

  private static double[] covariance(Model model, double[] point) {
    double[] jacobian = new double[point.length * point.length];
    double[] diffusion = new double[jacobian.length];
    model.jacobian(point, jacobian);
    model.diffusion(point, diffusion);
    double[] covariance = Lyapunov.of(jacobian).roughly(diffusion);
    return Matrices.finite(covariance) ? covariance : new double[jacobian.length];
  }

  private static double[] inverse(double[] covariance, double[] scale) {
    int n = scale.length;
    double[] regular = covariance.clone();
    double largest = 0;
    for (int i = 0; i < n; i++) {
      largest = Math.max(largest, regular[i * n + i] / (scale[i] * scale[i]));
    }
    for (int i = 0; i < n; i++) {
      regular[i * n + i] += scale[i] * scale[i] * (largest > 0 ? LENT * largest : 1);
    }
    return Matrices.inverse(regular);
  }
}
