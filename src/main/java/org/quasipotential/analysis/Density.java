package org.quasipotential.analysis;

import java.util.List;
import org.quasipotential.action.Crossing;
import org.quasipotential.action.Network;
import org.quasipotential.dynamics.Atlas;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Orbit;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/** The invariant density C exp(−U/ε) within the attractor's basin, normalised to 1. */
final class Density {
  private Density() {}

  /** The density and its prefactor C, at the nodes below the first barrier. */
  static List<Derived.Channel> compute(
      Model model,
      Attractor attractor,
      Field field,
      double barrier,
      double epsilon,
      Progress progress) {
    if (!(epsilon > 0 && Double.isFinite(epsilon))) {
      throw new InputException("The density needs a noise strength. Give epsilon, above 0.");
    }
    Mesh mesh = field.mesh();
    Well well = Well.in(mesh.box(), model, attractor);
    Field logarithm =
        new Transport(well, field, progress)
            .below(Double.isNaN(barrier) ? Double.POSITIVE_INFINITY : barrier);
    double mass =
        resolved(well, mesh, epsilon) ? sum(field, logarithm, epsilon) : laplace(well, epsilon);
    Field.Builder density = Field.builder(mesh);
    Field.Builder prefactor = Field.builder(mesh);
    logarithm.forEach(
        (i, j, k, logC) -> {
          density.set(i, j, k, Math.exp(logC - Math.max(0, field.at(i, j, k)) / epsilon) / mass);
          prefactor.set(i, j, k, Math.exp(logC) / mass);
        });
    return List.of(
        new Derived.Channel("density", density.build()),
        new Derived.Channel("prefactor", prefactor.build()));
  }

  /** The lowest barrier out of an attractor's basin; NaN if there is no exit. */
  static double barrier(Model model, Attractor attractor, Progress progress) {
    Model started = model.withInit(attractor.point());
    Atlas atlas = Atlas.around(started, 1, progress);
    return Network.from(started, atlas, atlas.reachedFromInit(), 1, progress).crossings().stream()
        .filter(Crossing::known)
        .mapToDouble(Crossing::barrier)
        .min()
        .orElse(Double.NaN);
  }

  /** Whether the peak's standard deviation is most of a cell on every axis, so that sums hold. */
  private static boolean resolved(Well well, Mesh mesh, double epsilon) {
    double[][] points = well.attractor().points();
    int n = mesh.dimension();
    for (int i = 0; i < points.length; i += 1 + points.length / 16) {
      double[] hessian = well.hessian(points[i]);
      for (int a = 0; a < n; a++) {
        if (Math.sqrt(epsilon / hessian[a * n + a]) < 0.6 * mesh.step(a)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The integral of C exp(−U/ε) by the trapezoidal rule. */
  private static double sum(Field field, Field logarithm, double epsilon) {
    Mesh mesh = field.mesh();
    double[] sum = {0};
    logarithm.forEach(
        (i, j, k, logC) ->
            sum[0] +=
                Math.exp(logC - Math.max(0, field.at(i, j, k)) / epsilon)
                    * weight(mesh, 0, i)
                    * weight(mesh, 1, j)
                    * weight(mesh, 2, k));
    return sum[0];
  }

  private static double weight(Mesh mesh, int axis, int index) {
    boolean face = axis < mesh.dimension() && (index == 0 || index == mesh.nodes(axis) - 1);
    return mesh.step(axis) * (face ? 0.5 : 1);
  }

  /** The same integral by Laplace's method, for C as {@link Transport} starts it. */
  private static double laplace(Well well, double epsilon) {
    int n = well.dynamics().dimension();
    if (!(well.attractor().set() instanceof Orbit cycle)) {
      return Math.pow(2 * Math.PI * epsilon, n / 2.0);
    }
    return Math.pow(2 * Math.PI * epsilon, (n - 1) / 2.0) * cycle.period();
  }
}
