package org.quasipotential.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.solver.Method;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.Progress;

/** Models and small runs for the tests of the analysis. */
final class Cases {
  static final String DOUBLE_WELL = "x'=x-x^3; y'=-y; init x=-1, y=0";

  private Cases() {}

  /** A model whose lines are parted by semicolons. */
  static Model model(String lines) {
    return Model.parse(lines.replace(';', '\n'), "test");
  }

  static Model maierStein(double beta) {
    return model("x'=x-x^3-" + beta + "*x*y^2; y'=-(1+x^2)*y; init x=-1, y=0");
  }

  /** Two wells of equal depth, U = 2V + ½, whose prefactors are πe from x = −1 and π/e from 1. */
  static Model unequalTimes(int start) {
    return model("vx=x^3-x+x*y^2; vy=(1+x^2)*y; x'=-vx-y*vy; y'=-vy+y*vx; init y=0, x=" + start);
  }

  static Attractor attractor(Model model) {
    return Attractors.from(model, Progress.NONE);
  }

  /** A quick run to just past the first exit. */
  static Escape escape(Model model) {
    return escape(model, null);
  }

  static Escape escape(Model model, @Nullable Stop stop) {
    int[] nodes = new int[model.dimension()];
    Arrays.fill(nodes, nodes.length == 2 ? 97 : 33);
    return escape(model, nodes, stop);
  }

  static Escape escape(Model model, int @Nullable [] nodes, @Nullable Stop stop) {
    Escape.Request request = request(nodes, stop);
    return Escape.solve(Skeletons.fromInit(model, request, Progress.NONE), request, Progress.NONE);
  }

  /** The attractor's exits, with no field. */
  static Skeleton skeleton(Model model) {
    return Skeletons.fromInit(model, request(null, null), Progress.NONE);
  }

  /** All attractors and their exits, with no field. */
  static Skeleton landscape(Model model) {
    return Skeletons.all(model, request(null, Stop.FULL), Progress.NONE);
  }

  private static Escape.Request request(int @Nullable [] nodes, @Nullable Stop stop) {
    return new Escape.Request(axes -> nodes, Method.CLASSIC, 0, 0, stop, 1, null, null, List.of());
  }

  /** A function on a mesh, rounded as a saved result is; NaN is left out. */
  static Field sampled(Mesh mesh, ToDoubleFunction<double[]> function) {
    Field.Builder builder = Field.builder(mesh);
    for (int k = 0; k < mesh.nodes(2); k++) {
      for (int j = 0; j < mesh.nodes(1); j++) {
        for (int i = 0; i < mesh.nodes(0); i++) {
          builder.set(i, j, k, (float) function.applyAsDouble(mesh.point(i, j, k)));
        }
      }
    }
    return builder.build();
  }

  /**
   * The same process in variables that are rotated, rescaled by up to 1000 either way, and shifted,
   * which changes no barrier and no time.
   */
  static Model disguised(Model model, long seed) {
    Random random = new Random(seed);
    int n = model.dimension();
    double[] scales = random.doubles(n, -3, 3).map(power -> Math.pow(10, power)).toArray();
    double[] shift = new double[n];
    Arrays.setAll(shift, a -> 10 * scales[a] * random.nextGaussian());
    double[] forward = RandomMatrices_DDRM.orthogonal(n, n, random).getData();
    Arrays.setAll(forward, e -> scales[e / n] * forward[e]);
    double[] backward = Matrices.inverse(forward);
    double[][] sigma = new double[n][];
    Arrays.setAll(sigma, r -> Arrays.copyOfRange(forward, r * n, r * n + n));
    return Model.of(
            List.of("p", "q", "r").subList(0, n),
            (y, out) -> {
              double[] b = new double[n];
              model.drift(Matrices.apply(backward, Matrices.minus(Arrays.copyOf(y, n), shift)), b);
              System.arraycopy(Matrices.apply(forward, b), 0, out, 0, n);
            })
        .withNoise(sigma)
        .withInit(Matrices.plus(shift, 1, Matrices.apply(forward, model.init())));
  }
}
