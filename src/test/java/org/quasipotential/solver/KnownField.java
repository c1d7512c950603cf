package org.quasipotential.solver;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.RotationOrder;
import org.quasipotential.action.Crossing;
import org.quasipotential.action.Network;
import org.quasipotential.dynamics.Atlas;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.model.Noise;
import org.quasipotential.support.Progress;

/**
 * A model whose quasipotential is known. For any U, the drift b = −½D∇U + a × ∇U has U as its
 * quasipotential around U's minimum, because then ½∇U·D∇U + b·∇U = 0.
 */
public record KnownField(Model model, ToDoubleFunction<double[]> exact) {
  private static final List<String> NAMES = List.of("x", "y", "z");

  /** How a generated model's noise depends on direction and place. */
  public enum Kind {
    UNIT,
    MATRIX,
    STATE
  }

  /** A potential and its gradient. */
  private interface Potential {
    double at(double[] x, double[] gradient);
  }

  /** The paper's Example 1 to 5, written in Java. */
  public static KnownField example(int number) {
    return switch (number) {
      case 1 ->
          linear(
              new double[][] {{-3, -4, -1}, {3, -4, -1}, {3, 4, -1}},
              new double[] {3, 4, 1},
              Rotation.IDENTITY);
      case 2 -> spiral(Math.sqrt(3) / 2);
      case 3 -> spiral(5);
      default -> doubleWell(number == 4 ? 1 : 10);
    };
  }

  /** A random smooth well that is no polynomial, off the mesh's nodes, with rotation. */
  public static KnownField generated(int dimension, Kind kind, double rotation, long seed) {
    Random random = new Random(seed);
    double[] centre = random.doubles(dimension, -0.15, 0.15).toArray();
    double[][] rows = new double[dimension + 1][];
    for (int r = 0; r <= dimension; r++) {
      rows[r] = random.doubles(dimension, -0.5, 0.5).toArray();
      rows[r][r % dimension] += r < dimension ? 1.2 : 0;
    }
    Potential well =
        (x, gradient) -> {
          double sum = 0;
          for (int r = 0; r <= dimension; r++) {
            double s = 0;
            for (int a = 0; a < dimension; a++) {
              s += rows[r][a] * (x[a] - centre[a]);
            }
            double e = Math.exp(s);
            sum += r % 2 == 0 ? e - 1 - s : Math.log((e + 1 / e) / 2);
            double slope = r % 2 == 0 ? e - 1 : (e * e - 1) / (e * e + 1);
            for (int a = 0; a < dimension; a++) {
              gradient[a] += slope * rows[r][a];
            }
          }
          return sum;
        };
    double[] axis = random.doubles(3, 0.3, 1).map(v -> v * rotation).toArray();
    return around(well, axis, 0, noise(dimension, kind, random), kind, cube(dimension, 1))
        .from(centre);
  }

  /** A cycle that lies in no plane: the unit circle lifted onto the saddle z = lift·(x² − y²). */
  public static KnownField warpedCycle(double lift) {
    Potential ring =
        (x, gradient) -> {
          double f = x[0] * x[0] + x[1] * x[1] - 1;
          double g = x[2] - lift * (x[0] * x[0] - x[1] * x[1]);
          gradient[0] = 2 * f * x[0] - 4 * g * lift * x[0];
          gradient[1] = 2 * f * x[1] + 4 * g * lift * x[1];
          gradient[2] = 2 * g;
          return f * f / 2 + g * g;
        };
    Box box = new Box(new double[] {-1.4, -1.4, -1.1}, new double[] {1.4, 1.4, 1.1});
    return around(ring, new double[3], lift, noise(3, Kind.UNIT, new Random(0)), Kind.UNIT, box)
        .from(1, 0, lift);
  }

  /** The box from −half to half on every axis. */
  public static Box cube(int dimension, double half) {
    return dimension == 2
        ? new Box(new double[] {-half, -half}, new double[] {half, half})
        : new Box(new double[] {-half, -half, -half}, new double[] {half, half, half});
  }

  /** Solves a model on its own box, with one size for all axes or one for each. */
  public static Solution solve(Model model, Settings settings, int... nodes) {
    return solve(model, List.of(), settings, nodes);
  }

  /** The same, guided by some exits. */
  public static Solution solve(Model model, List<Crossing> exits, Settings settings, int... nodes) {
    Box box = model.domain();
    Mesh mesh = nodes.length == 1 ? Mesh.uniform(box, nodes[0]) : new Mesh(box, nodes);
    Source source = new Source(Attractors.from(model, Progress.NONE), 0, exits);
    return Solver.solve(model, List.of(source), mesh, settings, Progress.NONE);
  }

  /** The exits from the attractor that the model's start leads to. */
  public static List<Crossing> exits(Model model) {
    Atlas atlas = Atlas.around(model, 1, Progress.NONE);
    return Network.from(model, atlas, atlas.reachedFromInit(), 1, Progress.NONE).crossings();
  }

  /** The paper's maximum error: the greatest |U − exact| over the greatest exact value. */
  public double error(Field field) {
    double[] most = new double[2];
    field.forEach(
        (i, j, k, u) -> {
          double right = exact.applyAsDouble(field.mesh().point(i, j, k));
          most[0] = Math.max(most[0], Math.abs(u - right));
          most[1] = Math.max(most[1], right);
        });
    return most[0] / most[1];
  }

  private KnownField from(double... init) {
    return new KnownField(model.withInit(init), exact);
  }

  private static Noise noise(int n, Kind kind, Random random) {
    double[] base = random.doubles((long) n * n, -0.4, 0.4).toArray();
    return (x, sigma) -> {
      for (int e = 0; e < n * n; e++) {
        double s = x[(e / n + 1) % n] + 0.5 * x[e / n];
        double matrix = (e % (n + 1) == 0 ? 1 : 0) + (kind == Kind.UNIT ? 0 : base[e]);
        sigma[e] = kind == Kind.STATE ? matrix * Math.sqrt(1 + 0.3 * s + 0.5 * s * s) : matrix;
      }
    };
  }

  /** The model for a potential. A lift other than 0 adds the flow along {@link #warpedCycle}. */
  private static KnownField around(
      Potential u, double[] axis, double lift, Noise noise, Kind kind, Box box) {
    int n = box.dimension();
    Model model =
        Model.of(
            NAMES.subList(0, n),
            (x, b) -> {
              double[] g = new double[3];
              double[] sigma = new double[9];
              u.at(x, g);
              noise.at(x, sigma);
              b[0] = axis[1] * g[2] - axis[2] * g[1] - (lift == 0 ? 0 : x[1]);
              b[1] = axis[2] * g[0] - axis[0] * g[2] + (lift == 0 ? 0 : x[0]);
              if (n == 3) {
                b[2] = axis[0] * g[1] - axis[1] * g[0] - 4 * lift * x[0] * x[1];
              }
              for (int w = 0; w < n; w++) {
                double along = 0;
                for (int a = 0; a < n; a++) {
                  along += sigma[a * n + w] * g[a];
                }
                for (int a = 0; a < n; a++) {
                  b[a] -= 0.5 * sigma[a * n + w] * along;
                }
              }
            });
    if (kind == Kind.STATE) {
      model = model.withNoise(n, noise);
    } else if (kind == Kind.MATRIX) {
      double[] flat = new double[9];
      noise.at(new double[3], flat);
      double[][] sigma = new double[n][n];
      for (int e = 0; e < n * n; e++) {
        sigma[e / n][e % n] = flat[e];
      }
      model = model.withNoise(sigma);
    }
    return new KnownField(model.withDomain(box), x -> u.at(x, new double[3]));
  }

  private static KnownField spiral(double rho) {
    Rotation turn =
        new Rotation(
            RotationOrder.XYZ,
            RotationConvention.VECTOR_OPERATOR,
            2 * Math.PI / 3,
            Math.PI / 8,
            Math.PI / 5);
    return linear(
        new double[][] {{-1, 0, 0}, {0, -0.5, -rho}, {0, rho, -0.5}},
        new double[] {1, 0.5, 0.5},
        turn);
  }

  /** The drift RᵀJRx, whose quasipotential is Σ q (Rx)². */
  private static KnownField linear(double[][] j, double[] q, Rotation turn) {
    double[][] r = turn.getMatrix();
    double[] m = new double[9];
    for (int e = 0; e < 81; e++) {
      m[e % 9] += r[e / 27][e % 9 / 3] * j[e / 27][e / 9 % 3] * r[e / 9 % 3][e % 3];
    }
    Model model =
        Model.of(
            NAMES,
            (x, b) -> {
              for (int a = 0; a < 3; a++) {
                b[a] = m[3 * a] * x[0] + m[3 * a + 1] * x[1] + m[3 * a + 2] * x[2];
              }
            });
    return new KnownField(
        model.withDomain(cube(3, 1)),
        x -> {
          double sum = 0;
          for (int a = 0; a < 3; a++) {
            double s = r[a][0] * x[0] + r[a][1] * x[1] + r[a][2] * x[2];
            sum += q[a] * s * s;
          }
          return sum;
        });
  }

  private static KnownField doubleWell(double rho) {
    Model model =
        Model.of(
            NAMES,
            (x, b) -> {
              double g = 2 * (x[0] * x[0] * x[0] - x[0]);
              b[0] = -g - rho * (x[1] + x[2]);
              b[1] = -x[1] + rho * g;
              b[2] = -x[2] + rho * g;
            });
    Box box = new Box(new double[] {-2, -1, -1}, new double[] {0, 1, 1});
    return new KnownField(
        model.withDomain(box).withInit(-1, 0, 0),
        x -> (x[0] * x[0] - 1) * (x[0] * x[0] - 1) + x[1] * x[1] + x[2] * x[2]);
  }
}
