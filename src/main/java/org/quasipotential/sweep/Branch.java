package org.quasipotential.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/**
 * Where one attractor lies at each value of a sweep. It is worked out before any solve, so that the
 * solves can run in any order and on any machine.
 */
final class Branch {
  static final String BEYOND = "The attractor ends on the way to this value.";

  private static final String STAGE = "Following the attractor";

  /**
   * The attractor at one value.
   *
   * @param point a point of it, in all variables; null if it is gone
   * @param note why it is gone, or how it was found
   * @param bifurcation the parameters at which it ended or changed its stability, if it did so on
   *     the way from its neighbour along the first parameter
   */
  record Start(double @Nullable [] point, String note, @Nullable Map<String, Double> bifurcation) {
    Start(double @Nullable [] point, String note) {
      this(point, note, null);
    }

    /** The first parameter's value at the bifurcation; NaN if there is none. */
    double change() {
      return bifurcation == null ? Double.NaN : bifurcation.values().iterator().next();
    }
  }

  private final Model model;
  private final Grid grid;
  private final Progress progress;
  private final List<Start> starts;
  private final Map<Integer, Invariant> found = new HashMap<>();

  private Branch(Model model, Grid grid, Progress progress) {
    this.model = model.reduced();
    this.grid = grid;
    this.progress =
        new Progress() {
          @Override
          public void report(String stage, double fraction) {
            progress.report(STAGE, (double) found.size() / grid.size());
          }

          @Override
          public boolean cancelled() {
            return progress.cancelled();
          }
        };
    starts = new ArrayList<>(Collections.nCopies(grid.size(), new Start(null, BEYOND)));
  }

  /**
   * The attractor that the flow reaches from init at the first value that has one, followed along
   * the first parameter, and from row to row of the second.
   *
   * @throws InputException if no value has one
   */
  static List<Start> follow(Model model, Grid grid, Progress progress) {
    Branch branch = new Branch(model, grid, progress);
    branch.spread(branch.seed());
    return List.copyOf(branch.starts);
  }

  private int seed() {
    for (int index = 0; index < grid.size(); index++) {
      try {
        List<String> warnings = new ArrayList<>();
        Invariant set =
            Attractors.reached(model.withParameters(grid.at(index)), warnings, progress);
        found.put(index, set);
        starts.set(index, new Start(state(set, index), String.join(" ", warnings)));
        return index;
      } catch (InputException e) {
        starts.set(index, new Start(null, String.valueOf(e.getMessage())));
      }
    }
    throw new InputException(
        "No value of the sweep has an attractor. At "
            + Grid.text(grid.at(0))
            + ": "
            + starts.get(0).note());
  }

  /**
   * Each row is entered at one value only. Entered twice, it could hold two attractors that are
   * joined by a way round a cusp.
   */
  private void spread(int seed) {
    int entry = seed;
    while (entry >= 0) {
      int first = entry - entry % grid.width();
      along(entry, first + grid.width() - 1);
      along(entry, first);
      entry = first + grid.width() < grid.size() ? enterNextRow(first) : -1;
    }
  }

  private void along(int from, int to) {
    int step = Integer.signum(to - from);
    int index = from;
    while (index != to && reach(index, index + step)) {
      index += step;
    }
  }

  /** The first value of the next row that can be reached from the row that starts here; else -1. */
  private int enterNextRow(int first) {
    for (int index = first; index < first + grid.width(); index++) {
      if (reach(index, index + grid.width())) {
        return index + grid.width();
      }
    }
    return -1;
  }

  private boolean reach(int from, int to) {
    Invariant known = found.get(from);
    if (known == null) {
      return false;
    }
    Continuation way = new Continuation(model, grid.at(from), grid.at(to), progress);
    Continuation.End end = way.follow(known);
    boolean along = from / grid.width() == to / grid.width();
    Invariant set = end.set();
    if (set == null) {
      if (known.stable()) {
        String note = "The attractor ends near " + Grid.text(end.last()) + ".";
        starts.set(to, new Start(null, note, along ? end.last() : null));
      }
      return false;
    }
    found.put(to, set);
    boolean changes = along && set.stable() != known.stable();
    starts.set(to, start(set, to, changes ? way.changeOfStability(known) : null));
    return true;
  }

  private double[] state(Invariant set, int index) {
    return model.withParameters(grid.at(index)).space().expand(set.point());
  }

  private Start start(Invariant set, int index, @Nullable Map<String, Double> change) {
    return set.stable()
        ? new Start(state(set, index), "", change)
        : new Start(
            null,
            "The equilibrium is "
                + (set.hyperbolic() ? "unstable" : "degenerate")
                + (change == null ? "." : " from " + Grid.text(change) + " on."),
            change);
  }
}
