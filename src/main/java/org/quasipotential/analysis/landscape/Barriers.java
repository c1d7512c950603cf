package org.quasipotential.analysis.landscape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quasipotential.action.GraphRule;
import org.quasipotential.analysis.Escape;
import org.quasipotential.analysis.Exit;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Basins;
import org.quasipotential.dynamics.Scales;
import org.quasipotential.mesh.Field;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;

/**
 * The least action between attractors. It is taken from the exits, whose barriers have more digits
 * than the mesh, and checked against each field's value at the other attractors.
 */
final class Barriers {
  /** A mesh value lower than the exits' by this share shows a route that they lack. */
  private static final double MISSED = 0.1;

  private final List<Attractor> attractors;
  private final List<Escape> escapes;
  private final List<List<Integer>> targets = new ArrayList<>();
  private final double[][] least;

  /** A pair for which only the mesh has a value adds to the warnings. */
  Barriers(Model model, List<Attractor> attractors, List<Escape> escapes, List<String> warnings) {
    this.attractors = attractors;
    this.escapes = escapes;
    double[] scale = Scales.of(field(0).mesh().box());
    Basins basins = new Basins(model, attractors.stream().map(Attractor::set).toList(), scale);
    for (int from = 0; from < escapes.size(); from++) {
      List<Integer> leads = new ArrayList<>();
      for (Exit exit : escapes.get(from).exits()) {
        double[] destination = exit.destination();
        int to = destination == null ? Basins.NONE : basins.of(destination);
        leads.add(to == Basins.NONE ? Landscape.ELSEWHERE : to);
      }
      targets.add(List.copyOf(leads));
    }
    least = checked(warnings);
  }

  static List<Exit> exitsTo(List<Exit> exits, List<Integer> targets, int target) {
    return IntStream.range(0, exits.size())
        .filter(e -> targets.get(e) == target)
        .mapToObj(exits::get)
        .sorted(Comparator.comparingDouble(Exit::barrier))
        .toList();
  }

  /** V(i, j) for all pairs. */
  double[][] actions() {
    return least;
  }

  /** The attractors at their heights. */
  List<Landscape.Well> wells() {
    double[] levels = GraphRule.levels(least);
    return IntStream.range(0, levels.length)
        .mapToObj(
            w -> new Landscape.Well(attractors.get(w), levels[w], escapes.get(w), targets.get(w)))
        .toList();
  }

  private double[][] checked(List<String> warnings) {
    int n = attractors.size();
    double[][] actions = chained(Exit::barrier);
    // Mesh values are compared with mesh values, or a coarse mesh would pass for a missed route.
    double[][] expected =
        chained(exit -> Double.isNaN(exit.meshValue()) ? exit.barrier() : exit.meshValue());
    double[] onMesh = IntStream.range(0, n * n).mapToDouble(p -> meshValue(p / n, p % n)).toArray();
    // The cheapest first, so that a missing route is made up for once and not in every chain.
    List<Integer> pairs =
        IntStream.range(0, n * n)
            .boxed()
            .sorted(Comparator.comparingDouble(p -> onMesh[p]))
            .toList();
    for (int pair : pairs) {
      int from = pair / n;
      int to = pair % n;
      if (from != to
          && onMesh[pair] < (1 - MISSED) * Math.min(expected[from][to], actions[from][to])) {
        warnings.add(missed(from, to, onMesh[pair], actions[from][to]));
        actions[from][to] = onMesh[pair];
        expected[from][to] = onMesh[pair];
        actions = GraphRule.chained(actions);
        expected = GraphRule.chained(expected);
      }
    }
    requireFinite(actions);
    return actions;
  }

  /** The least cost between each pair, by any chain of exits. */
  private double[][] chained(ToDoubleFunction<Exit> cost) {
    double[][] direct = new double[attractors.size()][attractors.size()];
    for (int from = 0; from < direct.length; from++) {
      for (int to = 0; to < direct.length; to++) {
        List<Exit> exits = exitsTo(escapes.get(from).exits(), targets.get(from), to);
        direct[from][to] = exits.stream().mapToDouble(cost).min().orElse(Double.POSITIVE_INFINITY);
      }
    }
    return GraphRule.chained(direct);
  }

  private static String missed(int from, int to, double onMesh, double byExits) {
    return "The barrier from attractor "
        + (from + 1)
        + " to "
        + (to + 1)
        + ", "
        + Numbers.format(onMesh)
        + ", is the mesh's value and has only its accuracy: "
        + (Double.isFinite(byExits)
            ? "the exits that were found give " + Numbers.format(byExits)
            : "no exit was found that leads there")
        + ". Check it on a finer mesh and in a larger box.";
  }

  /** The least value of one attractor's field on another; infinite if it was not reached. */
  private double meshValue(int from, int to) {
    return Arrays.stream(attractors.get(to).points())
        .mapToDouble(field(from)::valueAt)
        .filter(Double::isFinite)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private Field field(int index) {
    return escapes.get(index).solution().field();
  }

  private static void requireFinite(double[][] actions) {
    for (int from = 0; from < actions.length; from++) {
      for (int to = 0; to < actions.length; to++) {
        if (!Double.isFinite(actions[from][to])) {
          throw new InputException(
              "No path in the box leads from attractor "
                  + (from + 1)
                  + " to attractor "
                  + (to + 1)
                  + ", so their heights cannot be compared. Look for a place between them where the"
                  + " noise vanishes, or solve from each on its own.");
        }
      }
    }
  }
}
