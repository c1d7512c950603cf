package org.quasipotential.analysis.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
 * The solution of ẋ = b(x) from a model's start. Small errors in each step do not make a small
 * error in the end, so it is found at ever finer tolerances, and the last two are compared.
 *
 * @param states at evenly spaced times, from 0
 */
public record Course(double[][] states, List<String> warnings) {
  private static final double ROUGH = 1e-6;
  private static final double FINE = 1e-8;
  private static final double FINEST = 1e-10;

  /** A solution of fewer steps than this is refined whether or not it needs to be. */
  private static final long CHEAP = 2000;

  /** A value below this share of its variable's largest so far is held to an absolute error. */
  private static final double SMALL = 1e-3;

  /** Two solutions agree if they differ by less than this share of each variable's size. */
  private static final double AGREED = 1e-3;

  /** After so many steps, a solution that would need a thousand times as many is given up. */
  private static final long PATIENCE = 1_000_000;

  /** Integrates to a time, and keeps the states after so many equal parts of it. */
  public static Course of(Model given, double time, int parts, Progress progress) {
    // Under unit noise the rates are as written, also where they are negative.
    Model model = given.reactions().size() == 0 ? given : given.withNoise(NoiseKind.UNIT);
    Problem problem = new Problem(model, model.init(), time, parts, progress);
    Solution rough = problem.solve(ROUGH, 0, 0.2);
    Solution fine = problem.solve(FINE, 0.2, 0.8);
    if (fine.work < CHEAP || rough.agreedRows(fine) <= parts) {
      rough = fine;
      fine = problem.solve(FINEST, 0.8, 1);
    }
    List<String> warnings = new ArrayList<>();
    int agreed = rough.agreedRows(fine);
    if (agreed <= parts) {
      warnings.add(
          "From time "
              + Numbers.format(problem.at(agreed), 3)
              + " on, the trajectory depends on errors of "
              + Numbers.format(FINE)
              + ", as in chaos or near a threshold. Do not rely on single values after that.");
    }
    List<String> negative =
        Arrays.stream(fine.states)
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
    return new Course(fine.states, warnings);
  }

  /** States that show roughly where the flow goes from a point. */
  static List<double[]> outline(
      Model model, double[] start, double time, int parts, Progress progress) {
    return List.of(new Problem(model, start, time, parts, progress).solve(ROUGH, 0, 1).states);
  }

  /** Its {@code scale} is {@link #SMALL} times each variable's size. */
  private record Solution(double[][] states, double[] scale, long work) {
    int agreedRows(Solution other) {
      int row = 0;
      while (row < states.length
          && Matrices.largest(Matrices.minus(states[row], other.states[row]), scale) * SMALL
              < AGREED) {
        row++;
      }
      return row;
    }
  }

  private record Problem(Model model, double[] start, double time, int parts, Progress progress) {
    double at(int row) {
      return row == parts ? time : time * row / parts;
    }

    /** Reports its progress from one fraction to another. */
    Solution solve(double tolerance, double from, double to) {
      double[] scale = firstScale();
      Integrator integrator =
          Integrator.of(Ode.of(model::drift, model::jacobian), tolerance, scale);
      integrator.start(start);
      double[] x = integrator.x();
      double[][] states = new double[parts + 1][x.length];
      states[0] = start.clone();
      for (int row = 1, step = 0; row <= parts; step++) {
        Arrays.setAll(scale, a -> Math.max(scale[a], SMALL * Math.abs(x[a])));
        double before = integrator.time();
        if (!integrator.step(time) || (step % 4096 == 4095 && isStalled(before, integrator))) {
          throw stopped(integrator);
        }
        for (; row <= parts && at(row) <= integrator.time(); row++) {
          integrator.interpolate(at(row), states[row]);
        }
        if (step % 64 == 0) {
          progress.step("Integrating", from + (to - from) * integrator.time() / time);
        }
      }
      return new Solution(states, scale, integrator.work());
    }

    private boolean isStalled(double before, Integrator integrator) {
      return integrator.time() - before < 1e-14 * before
          || (integrator.work() > PATIENCE && before < time * 1e-3);
    }

    /** A variable that starts at 0 is far smaller than any other, or else than the largest move. */
    private double[] firstScale() {
      double[] b = new double[start.length];
      model.drift(start, b);
      double move = time * Arrays.stream(b).map(Math::abs).max().orElseThrow();
      double[] sizes = Arrays.stream(start).map(Math::abs).filter(x -> x > 0).sorted().toArray();
      double typical = sizes.length > 0 ? sizes[sizes.length / 2] : move > 0 ? SMALL * move : 1;
      // One tiny start must not make the steps chase the rounding errors of the others.
      double least = Math.max(sizes.length > 0 ? sizes[0] : typical, SMALL * SMALL * typical);
      return Arrays.stream(start)
          .map(x -> Math.max(1e-200, SMALL * (x != 0 ? Math.abs(x) : SMALL * least)))
          .toArray();
    }

    private InputException stopped(Integrator integrator) {
      double[] x = integrator.x();
      double[] b = integrator.derivative();
      int worst = 0;
      for (int a = 0; a < x.length && Double.isFinite(b[worst]); a++) {
        worst = Math.abs(b[a]) <= Math.abs(b[worst]) ? worst : a;
      }
      String name = model.variables().get(worst);
      String place = name + " = " + Numbers.format(x[worst]) + " and " + name + "'";
      if (integrator.time() == 0 && !Matrices.finite(b)) {
        return new InputException(
            "At the start, " + place + " is not a finite number. Give another start with init.");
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
}
