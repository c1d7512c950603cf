package org.quasipotential.dynamics;

import org.quasipotential.numerics.Matrices;

/**
 * A periodic orbit.
 *
 * @param points one turn in the order of travel, closely spaced; the first is not repeated. Angles
 *     are unwrapped along it.
 * @param times the time at which each point is reached, from 0
 * @param multipliers the moduli of the Floquet multipliers across the orbit, the largest first: one
 *     fewer than there are variables
 */
public record Orbit(
    double[][] points, double[] times, double period, double[] multipliers, double[] periods)
    implements Invariant {
  /** A multiplier this close to 1 cannot be told from it. */
  private static final double NEUTRAL = 2e-4;

  @Override
  public double[] point() {
    return points[0].clone();
  }

  @Override
  public int unstable() {
    int count = 0;
    for (double multiplier : multipliers) {
      count += multiplier > 1 + NEUTRAL ? 1 : 0;
    }
    return count;
  }

  @Override
  public boolean hyperbolic() {
    for (double multiplier : multipliers) {
      if (!(Math.abs(multiplier - 1) > NEUTRAL)) {
        return false;
      }
    }
    return true;
  }

  /** What one turn adds to each variable: whole periods of the angles in which it runs, or 0. */
  public double[] advance() {
    double[] first = points[0];
    return Matrices.minus(Angles.near(first, points[points.length - 1], periods), first);
  }

  /** The time from one point to the next. */
  double interval(int index) {
    return (index + 1 < times.length ? times[index + 1] : period) - times[index];
  }
}
