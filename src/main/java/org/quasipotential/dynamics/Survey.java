package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.dynamics.Destination.Fate;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;

/**
 * What the flow does in a box.
 *
 * @param stable the stable equilibria and cycles that lie in the box, in the order of their centres
 * @param equilibria all equilibria in the box
 * @param outside stable sets that the flow reaches from the box but that are not wholly in it
 */
public record Survey(
    List<Invariant> stable, List<Equilibrium> equilibria, List<Invariant> outside) {
  /**
   * Finds the equilibria by Newton's method, and the cycles by following the flow from beside each
   * unstable equilibrium, from {@code init} and from 64 points spread over the box.
   *
   * @throws InputException if the box holds an attractor of another kind, such as a chaotic one
   */
  public static Survey of(Model model, Box box, Progress progress) {
    double[] scale = Scales.of(box);
    List<Equilibrium> equilibria = Equilibria.within(model, box);
    List<Invariant> sets = new ArrayList<>(equilibria);
    sets.removeIf(set -> !set.stable());
    List<double[]> seeds = seeds(model, box, equilibria);
    Basins basins = new Basins(model, sets, scale);
    for (int s = 0; s < seeds.size(); s++) {
      double done = (double) s / seeds.size();
      progress.step("Finding the attractors", done);
      if (basins.of(seeds.get(s)) == Basins.NONE) {
        Progress silent = (stage, fraction) -> progress.step("Finding the attractors", done);
        Destination end = Flow.destination(model, seeds.get(s), scale, silent);
        refuseOtherKinds(model, box, end);
        Invariant set = end.set();
        if (set != null
            && set.stable()
            && sets.stream().allMatch(known -> known.distance(set.point(), scale) > 1e-4)) {
          sets.add(set);
          basins = new Basins(model, sets, scale);
        }
      }
    }
    sets.sort((one, other) -> Equilibria.compare(centre(one), centre(other), scale));
    return new Survey(
        sets.stream().filter(set -> inside(set, box)).toList(),
        equilibria,
        sets.stream().filter(set -> !inside(set, box)).toList());
  }

  private static void refuseOtherKinds(Model model, Box box, Destination end) {
    Invariant set = end.set();
    if (!box.contains(end.point())) {
      return;
    } else if (end.fate() == Fate.CHAOTIC || end.fate() == Fate.WANDERS) {
      throw Refusals.of(model, end, Numbers.point(model.variables(), end.path()[0]));
    } else if (set != null && !set.hyperbolic() && set.unstable() == 0) {
      throw Refusals.of(model, set);
    }
  }

  private static List<double[]> seeds(Model model, Box box, List<Equilibrium> equilibria) {
    double[] scale = Scales.of(box);
    List<double[]> seeds = new ArrayList<>();
    for (Equilibrium equilibrium : equilibria) {
      if (equilibrium.hyperbolic() && !equilibrium.stable()) {
        double[] direction = equilibrium.unstableDirection();
        double length = 1e-3 / Scales.norm(direction, scale);
        seeds.add(Matrices.plus(equilibrium.point(), length, direction));
        seeds.add(Matrices.plus(equilibrium.point(), -length, direction));
      }
    }
    if (box.contains(model.init())) {
      seeds.add(model.init());
    }
    // An additive recurrence covers the box evenly and avoids its planes of symmetry.
    double[] stride = Scales.oblique(scale.length);
    for (int s = 1; s <= 64; s++) {
      double[] x = box.min();
      for (int a = 0; a < x.length; a++) {
        x[a] += scale[a] * (s * (a == 2 ? Math.sqrt(2) : stride[a]) % 1);
      }
      seeds.add(x);
    }
    return seeds;
  }

  private static boolean inside(Invariant set, Box box) {
    return Arrays.stream(set.points()).allMatch(box::contains);
  }

  private static double[] centre(Invariant set) {
    double[] sum = new double[set.point().length];
    for (double[] point : set.points()) {
      sum = Matrices.plus(sum, 1.0 / set.points().length, point);
    }
    return sum;
  }
}
