package org.quasipotential.analysis.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.quasipotential.expression.Names;
import org.quasipotential.model.Model;
import org.quasipotential.model.NoiseKind;
import org.quasipotential.numerics.Integrator;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.numerics.Ode;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;

/**
 * The solution of ẋ = b(x) from a model's start. It is found twice, at two tolerances, since small
 * errors in each step do not make a small error in the end.
 *
 * @param states at evenly spaced times, from 0
 */
public record Course(double[][] states, List<String> warnings) {
  private static final double TOLERANCE = 1e-10;
  private static final double ROUGH = 1e-8;

  /** A value below this share of its variable's largest so far is held to an absolute error. */
  private static final double SMALL = 1e-4;

  /** The two solutions may differ by this share of a variable's largest value. */
  private static final double AGREED = 1e-3;

  private static final long MOST_STEPS = 20_000_000;

  /** Integrates to a time, and keeps the states after so many equal parts of it. */
  public static Course of(Model given, double time, int parts, Progress progress) {
    // Under unit noise the rates are as written, also where they are negative.
    Model model = given.reactions().size() == 0 ? given : given.withNoise(NoiseKind.UNIT);
    double[][] rough =
        solve(
            model,
            model.init(),
            time,
            parts,
            ROUGH,
            done -> progress.step("Integrating", done / 3));
    double[][] fine =
        solve(
            model,
            model.init(),
            time,
            parts,
            TOLERANCE,
            done -> progress.step("Integrating", (1 + 2 * done) / 3));
    List<String> warnings = new ArrayList<>(warnOfDoubt(model, time, rough, fine));
    List<String> negative =
        Arrays.stream(fine)
            .flatMap(x -> given.reactions().clampedAt(x).stream())
            .distinct()
            .toList();
    if (!negative.isEmpty()) {
      warnings.add(
          "The one-way rate of "
              + Names.list(negative)
              + " turns negative. This trajectory takes it as written, but with noise and in barriers"
              + " it counts as 0. If it is a net rate, write its two directions as reactions.");
    }
    return new Course(fine, warnings);
  }

  private static List<String> warnOfDoubt(
      Model model, double time, double[][] rough, double[][] fine) {
    int parts = fine.length - 1;
    double[] size = new double[model.dimension()];
    for (double[] state : fine) {
      Arrays.setAll(size, a -> Math.max(size[a], Math.abs(state[a])));
    }
    double[] floor = floor(model, model.init(), time);
    for (int r = 0; r <= parts; r++) {
      for (int a = 0; a < size.length; a++) {
        if (Math.abs(rough[r][a] - fine[r][a]) > AGREED * (size[a] + floor[a])) {
          return List.of(
              "From time "
                  + Numbers.format(time * r / parts, 3)
                  + " on, "
                  + model.variables().get(a)
                  + " depends on errors of "
                  + Numbers.format(ROUGH)
                  + ", as in chaos or near a threshold. Do not rely on single values after that.");
        }
      }
    }
    return List.of();
  }

  /** States that show roughly where the flow goes from a point. */
  static List<double[]> outline(
      Model model, double[] start, double time, int parts, Progress progress) {
    return List.of(
        solve(model, start, time, parts, 1e-6, done -> progress.step("Integrating", done)));
  }

  private static double[][] solve(
      Model model, double[] start, double time, int parts, double tolerance, DoubleConsumer done) {
    double[] scale = floor(model, start, time);
    Integrator integrator = Integrator.of(Ode.of(model::drift, model::jacobian), tolerance, scale);
    integrator.start(start);
    double[] x = integrator.x();
    double[][] states = new double[parts + 1][];
    states[0] = x.clone();
    int row = 1;
    for (long step = 1; row <= parts; step++) {
      Arrays.setAll(scale, a -> Math.max(scale[a], SMALL * Math.abs(x[a])));
      double before = integrator.time();
      if (!integrator.step(time) || (step % 4096 == 0 && isStalled(before, integrator, time))) {
        throw stopped(model, integrator);
      }
      for (;
          row <= parts && (row == parts ? time : time * row / parts) <= integrator.time();
          row++) {
        states[row] = new double[x.length];
        integrator.interpolate(row == parts ? time : time * row / parts, states[row]);
      }
      if (step % 256 == 0) {
        done.accept(integrator.time() / time);
      }
    }
    return states;
  }

  private static boolean isStalled(double before, Integrator integrator, double time) {
    return integrator.time() - before < 1e-14 * before
        || (integrator.work() > MOST_STEPS / 20
            && integrator.work() * time > 50.0 * MOST_STEPS * before);
  }

  /** What counts as 0 in a variable that starts there: far less than any other, or than a move. */
  private static double[] floor(Model model, double[] init, double time) {
    double[] b = new double[init.length];
    model.drift(init, b);
    double least = Double.POSITIVE_INFINITY;
    for (int a = 0; a < init.length; a++) {
      double size = init[a] != 0 ? Math.abs(init[a]) : Math.abs(b[a]) * time;
      least = size > 0 ? Math.min(least, size) : least;
    }
    double zero = Double.isFinite(least) ? Math.max(1e-200, 1e-3 * least) : 1;
    return Arrays.stream(init).map(x -> SMALL * (x != 0 ? Math.abs(x) : zero)).toArray();
  }

  private static InputException stopped(Model model, Integrator integrator) {
    double[] x = integrator.x();
    double[] b = integrator.derivative();
    int worst = 0;
    for (int a = 0; a < x.length && Double.isFinite(b[worst]); a++) {
      worst = Math.abs(b[a]) <= Math.abs(b[worst]) ? worst : a;
    }
    String name = model.variables().get(worst);
    String place = name + " = " + Numbers.format(x[worst]) + ", " + name + "'";
    if (integrator.time() == 0 && !Matrices.finite(b)) {
      return new InputException(
          "At the start, where "
              + place
              + " is not a finite number. Give another start with init.");
    }
    return new InputException(
        "The trajectory cannot be followed past the time "
            + Numbers.format(integrator.time())
            + ", where "
            + place
            + (Double.isFinite(b[worst]) ? " = " + Numbers.format(b[worst]) : " is undefined")
            + ": it runs off, meets an undefined formula, or needs too many steps. Give a shorter"
            + " time.");
  }
}
