package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.model.StateSpace;
import org.quasipotential.numerics.Matrices;

/** The faces where an amount that cannot be negative is 0, those that laws determine included. */
final class Walls {
  /** The amount {@code offset + slopes·x}. */
  private record Wall(String name, double offset, double[] slopes) {
    double at(double[] x) {
      return offset + Matrices.dot(slopes, x);
    }

    double rounding(double[] x) {
      double size = Math.abs(offset);
      for (int a = 0; a < slopes.length; a++) {
        size += Math.abs(slopes[a] * x[a]);
      }
      return 1e-13 * size;
    }
  }

  private final int n;
  private final boolean[] confined;
  private final List<String> names = new ArrayList<>();
  private final List<Wall> dependent = new ArrayList<>();
  private final boolean any;

  Walls(StateSpace space, double[] init) {
    n = init.length;
    confined = new boolean[n];
    boolean some = false;
    for (int a = 0; a < n; a++) {
      confined[a] = space.isConfined(a);
      some |= confined[a];
      names.add(space.names().get(space.index(a)));
    }
    if (space.names().size() > n) {
      addDependent(space);
    }
    any = some || !dependent.isEmpty();
  }

  private void addDependent(StateSpace space) {
    double[] offsets = space.expand(new double[n]);
    double step = Math.scalb(1.0, 20 + Math.getExponent(Matrices.largest(offsets) + 1e-30));
    double[][] moved = new double[n][];
    for (int a = 0; a < n; a++) {
      double[] x = new double[n];
      x[a] = step;
      moved[a] = Matrices.minus(space.expand(x), offsets);
    }
    for (int i = 0; i < offsets.length; i++) {
      String name = space.names().get(i);
      double[] slopes = new double[n];
      for (int a = 0; a < n; a++) {
        slopes[a] = moved[a][i] / step;
      }
      if (!names.contains(name) && space.isConfined(name) && Matrices.largest(slopes) > 0) {
        dependent.add(new Wall(name, offsets[i], slopes));
      }
    }
  }

  boolean any() {
    return any;
  }

  /** Which coordinates have a face at 0. The array must not be changed. */
  boolean[] confined() {
    return confined;
  }

  /** Whether no amount is negative by more than rounding. */
  boolean admit(double[] x) {
    return !any || crossed(x, 0, x).isEmpty();
  }

  /** The name of an amount that is below 0 by more than a share of the scale; empty if none is. */
  String crossed(double[] x, double share, double[] scale) {
    for (int a = 0; a < n; a++) {
      if (confined[a] && x[a] < -share * scale[a]) {
        return names.get(a);
      }
    }
    for (Wall wall : dependent) {
      double value = wall.at(x);
      if (value < 0 && value < -wall.rounding(x) - 1e13 * share * wall.rounding(scale)) {
        return wall.name;
      }
    }
    return "";
  }

  /** The names of the amounts that are 0 at x. */
  List<String> absent(double[] x) {
    List<String> absent = new ArrayList<>();
    for (int a = 0; a < n; a++) {
      if (confined[a] && x[a] <= 0) {
        absent.add(names.get(a));
      }
    }
    for (Wall wall : dependent) {
      if (wall.at(x) <= wall.rounding(x)) {
        absent.add(wall.name);
      }
    }
    return absent;
  }

  /** Whether x lies on a face. */
  boolean touch(double[] x) {
    return !absent(x).isEmpty();
  }

  /** The point with 0 in place of negative coordinates. */
  double[] clamped(double[] x) {
    double[] clamped = Arrays.copyOf(x, n);
    for (int a = 0; a < n; a++) {
      clamped[a] = confined[a] && x[a] < 0 ? 0 : x[a];
    }
    return clamped;
  }

  /**
   * A point near {@code to} at which each amount keeps a share of what it has at {@code from}. The
   * coordinates are held back one by one, and the whole move is shortened for the other amounts.
   */
  double[] within(double[] from, double[] to, double kept) {
    if (!any) {
      return to;
    }
    double[] held = to.clone();
    for (int a = 0; a < n; a++) {
      held[a] = confined[a] && to[a] < 0 ? kept * Math.max(0, from[a]) : to[a];
    }
    double share = 1;
    for (Wall wall : dependent) {
      double before = Math.max(0, wall.at(from));
      double after = wall.at(held);
      if (after < -wall.rounding(held)) {
        share = Math.min(share, (1 - kept) * before / (before - after));
      }
    }
    return share < 1 ? Matrices.between(from, held, share) : held;
  }

  /**
   * Scales down the coordinates that overdraw a conserved total, until the amount that is left of
   * it is about this share of the total.
   */
  void fit(double[] x, double share) {
    for (int sweep = 0; sweep < 8 && !admit(x); sweep++) {
      for (Wall wall : dependent) {
        double drawn = 0;
        for (int a = 0; a < n; a++) {
          drawn -= Math.min(0, wall.slopes[a] * x[a]);
        }
        double left = wall.at(x);
        for (int a = 0; a < n && left < 0; a++) {
          if (left + drawn >= 0 && wall.slopes[a] * x[a] < 0) {
            x[a] *= (1 - share) * (left + drawn) / drawn;
          } else if (left + drawn < 0 && wall.slopes[a] > 0) {
            x[a] -= (1 + share) * left / wall.slopes[a];
          }
        }
      }
    }
  }
}
