package org.quasipotential.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Where a model's states lie. A point x, and an index i, are in the coordinates of the model that
 * gave this space; a <i>state</i> has all the variables of its file. The two differ only for a
 * {@linkplain Model#reduced reduced} model, where laws determine the rest.
 */
public final class StateSpace {
  /** What the face at 0 is to a variable. */
  enum Sign {
    /** Nothing. */
    FREE,
    /** The flow stays on its positive side, but noise may cross it. */
    AMOUNT,
    /** Nothing crosses it. */
    CONFINED
  }

  /** A variable that laws determine: {@code offset + slopes·x}. */
  record Dependent(int index, double offset, double[] slopes) {
    double at(double[] x) {
      double sum = offset;
      for (int i = 0; i < slopes.length; i++) {
        sum += slopes[i] * x[i];
      }
      return sum;
    }
  }

  private final List<String> names;
  private final List<Sign> signs;
  private final double[] periods;
  private final List<Law> laws;
  private final List<Dependent> dependents;
  private final int[] kept;

  StateSpace(
      List<String> names,
      List<Sign> signs,
      double[] periods,
      List<Law> laws,
      List<Dependent> dependents) {
    this.names = names;
    this.signs = signs;
    this.periods = periods;
    this.laws = laws;
    this.dependents = dependents;
    BitSet free = new BitSet();
    free.set(0, names.size());
    dependents.forEach(dependent -> free.clear(dependent.index()));
    kept = free.stream().toArray();
  }

  /** This space with some of its variables determined by the laws. */
  StateSpace without(List<Dependent> determined) {
    return new StateSpace(names, signs, periods, laws, determined);
  }

  /** The names of all variables, those that laws determine included. */
  public List<String> names() {
    return names;
  }

  /** The place of a coordinate among {@link #names}. */
  public int index(int i) {
    return kept[i];
  }

  /** The conservation laws, with the totals that the starting point gives them. */
  public List<Law> laws() {
    return laws;
  }

  /** The values of all variables at x. */
  public double[] expand(double[] x) {
    double[] state = new double[names.size()];
    for (int i = 0; i < kept.length; i++) {
      state[kept[i]] = x[i];
    }
    for (Dependent dependent : dependents) {
      state[dependent.index()] = dependent.at(x);
    }
    return state;
  }

  /** The coordinates of a state. */
  public double[] reduce(double[] state) {
    double[] x = new double[kept.length];
    Arrays.setAll(x, i -> state[kept[i]]);
    return x;
  }

  /**
   * Whether the coordinate counts something: it is a species, or it starts at no less than 0 and
   * the flow keeps it so.
   */
  public boolean isAmount(int i) {
    return signs.get(kept[i]) != Sign.FREE;
  }

  /** Whether the coordinate is an amount that the noise cannot take below 0 either. */
  public boolean isConfined(int i) {
    return signs.get(kept[i]) == Sign.CONFINED;
  }

  /** Whether one of all the {@link #names} is an amount. */
  public boolean isAmount(String name) {
    return names.contains(name) && signs.get(names.indexOf(name)) != Sign.FREE;
  }

  /** Whether one of all the {@link #names} is an amount that nothing takes below 0. */
  public boolean isConfined(String name) {
    return names.contains(name) && signs.get(names.indexOf(name)) == Sign.CONFINED;
  }

  /** The period of a coordinate that is an angle, and 0 for any other. */
  public double period(int i) {
    return periods[kept[i]];
  }

  /**
   * Whether there is a state at x: no confined amount is negative, nor, by more than rounding, an
   * amount that a law determines.
   */
  public boolean admits(double[] x) {
    for (int i = 0; i < kept.length; i++) {
      if (Double.isNaN(x[i]) || (x[i] < 0 && isConfined(i))) {
        return false;
      }
    }
    for (Dependent dependent : dependents) {
      double value = dependent.at(x);
      if (value < 0 && signs.get(dependent.index()) == Sign.CONFINED) {
        double size = Math.abs(dependent.offset());
        for (int i = 0; i < kept.length; i++) {
          size += Math.abs(dependent.slopes()[i] * x[i]);
        }
        if (value < -1e-13 * size) {
          return false;
        }
      }
    }
    return true;
  }
}
