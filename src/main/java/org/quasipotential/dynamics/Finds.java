package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Catalogue.Entry;
import org.quasipotential.dynamics.Falls.Side;
import org.quasipotential.model.Box;
import org.quasipotential.numerics.Matrices;

/** How the sets that a {@link Search} has met are joined, and which of them make the atlas. */
final class Finds {
  private final Dynamics dynamics;
  private final Catalogue catalogue;
  private final Map<Entry, List<Side>> gates = new LinkedHashMap<>();
  private final Set<Entry> reached = new LinkedHashSet<>();

  private final Map<Entry, Boolean> meant = new HashMap<>();
  private @Nullable Entry home;

  Finds(Dynamics dynamics, Catalogue catalogue) {
    this.dynamics = dynamics;
    this.catalogue = catalogue;
  }

  /** Notes that the flow leads to a set from where the search was asked to look. */
  void reach(Entry entry) {
    reached.add(entry);
  }

  /** Notes the attractor that {@code init} reaches. */
  void start(Entry entry) {
    home = entry;
    reach(entry);
  }

  void addGate(Entry gate, List<Side> sides) {
    gates.put(gate, sides);
  }

  /** The number of attractors and gates, which grows with every find that matters. */
  int count() {
    return wantedAttractors() + gates.size();
  }

  int wantedAttractors() {
    return (int) catalogue.stable().stream().filter(this::wanted).count();
  }

  /** Whether a set lies where the search was asked to look, or the flow from there leads to it. */
  boolean wanted(Entry entry) {
    return (reached.contains(entry) || inDomain(entry))
        && meant.computeIfAbsent(
            entry,
            each ->
                each == home
                    || (dynamics.defined(each.set.point()) && !behindPole(each.set.point())));
  }

  private boolean inDomain(Entry entry) {
    Box domain = dynamics.model.domain();
    return domain == null || Arrays.stream(entry.set.points()).anyMatch(domain::contains);
  }

  /** Whether a gate has an attractor on one side and this on the other; null for none at all. */
  boolean joined(Entry one, @Nullable Entry other) {
    for (List<Side> sides : gates.values()) {
      Entry first = sides.get(0).to();
      Entry last = sides.get(sides.size() - 1).to();
      if ((first == one && last == other) || (last == one && first == other)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a gate has a fall to the attractor. */
  boolean borders(Entry gate, Entry attractor) {
    return gates.getOrDefault(gate, List.of()).stream().anyMatch(side -> side.to() == attractor);
  }

  /** The attractors that can be reached from some by way of gates. */
  Set<Entry> connected(List<Entry> from) {
    Set<Entry> part = new LinkedHashSet<>(from);
    for (int size = 0; size < part.size(); ) {
      size = part.size();
      for (List<Side> sides : gates.values()) {
        if (sides.stream().anyMatch(side -> part.contains(side.to()))) {
          sides.stream().map(Side::to).filter(to -> to != null).forEach(part::add);
        }
      }
    }
    return part;
  }

  /** The attractors to report. One with a negative amount counts only if gates lead to it. */
  List<Entry> attractors() {
    return List.copyOf(
        connected(
            catalogue.stable().stream()
                .filter(entry -> entry == home || (wanted(entry) && !negative(entry.set.point())))
                .toList()));
  }

  /** Whether a point lies where the model was not meant to hold. A domain says otherwise. */
  boolean remote(double[] x) {
    return negative(x) || behindPole(x);
  }

  /** Behind a pole, such as that of (1 − x)/(K + 1 − x), there are states that mean nothing. */
  private boolean behindPole(double[] x) {
    if (dynamics.model.domain() != null) {
      return false;
    }
    dynamics.spend(2000 / (4 + dynamics.n));
    return Poles.between(dynamics.model, known(), x);
  }

  private double[] known() {
    return home != null ? home.set.point() : dynamics.model.init();
  }

  private boolean negative(double[] x) {
    double[] known = known();
    for (int a = 0; a < x.length && dynamics.model.domain() == null; a++) {
      if (dynamics.isAmount(a) && x[a] < -1e-6 * Math.abs(known[a])) {
        return true;
      }
    }
    return false;
  }

  /** The attractor and those behind its gates. */
  List<Entry> neighbourhood(Entry attractor) {
    Set<Entry> near = new LinkedHashSet<>(List.of(attractor));
    gates.forEach(
        (gate, sides) -> {
          if (borders(gate, attractor)) {
            sides.stream().map(Side::to).filter(to -> to != null).forEach(near::add);
          }
        });
    return List.copyOf(near);
  }

  /** The gates with a fall to one of the attractors. */
  List<Entry> gatesOf(List<Entry> attractors) {
    return gates.keySet().stream()
        .filter(gate -> attractors.stream().anyMatch(each -> borders(gate, each)))
        .toList();
  }

  /** The passes through some gates, with their ways down to attractors numbered as in the list. */
  List<Pass> passes(List<Entry> chosen, List<Entry> attractors, double[] scale) {
    List<Pass> passes = new ArrayList<>();
    for (Entry gate : sorted(chosen, scale)) {
      List<Fall> falls = new ArrayList<>();
      for (Side side : gates.getOrDefault(gate, List.of())) {
        int index = side.to() == null ? Atlas.ELSEWHERE : attractors.indexOf(side.to());
        falls.add(Falls.record(dynamics, gate, side, index, scale));
      }
      passes.add(new Pass(gate.set, List.copyOf(falls)));
    }
    return List.copyOf(passes);
  }

  /** The equilibria in the domain, in the order of their coordinates. */
  List<Equilibrium> equilibria(double[] scale) {
    List<Equilibrium> equilibria = new ArrayList<>();
    for (Entry entry : sorted(catalogue.entries(), scale)) {
      if (entry.set instanceof Equilibrium point && inDomain(entry) && wanted(entry)) {
        equilibria.add(point);
      }
    }
    return List.copyOf(equilibria);
  }

  /**
   * The range of the sets along each axis. Where they hardly differ, it is the reach of the noise
   * in the proportion that the other axes have, but no more than the search's scale.
   */
  double[] scale(List<Entry> sets, double[] searched) {
    if (dynamics.model.domain() != null) {
      return searched.clone();
    }
    List<double[]> points = new ArrayList<>();
    sets.forEach(entry -> points.addAll(Arrays.asList(entry.set.points())));
    double[] extent = Scales.extent(points);
    double[] reach = Scales.at(dynamics.model, points.get(0));
    double ratio = Scales.norm(extent, reach);
    double[] scale = new double[extent.length];
    for (int a = 0; a < scale.length; a++) {
      double least = ratio > 0 ? Math.min(searched[a], ratio * reach[a] / 2) : searched[a];
      scale[a] = dynamics.periods[a] > 0 ? dynamics.periods[a] : Math.max(extent[a], least);
    }
    return scale;
  }

  /** In the order of their centres. */
  static List<Entry> sorted(List<Entry> entries, double[] scale) {
    Map<Entry, double[]> centres = new LinkedHashMap<>();
    entries.forEach(entry -> centres.put(entry, centre(entry.set)));
    Comparator<double[]> order = (one, other) -> Equilibria.compare(one, other, scale);
    return centres.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(order))
        .map(Map.Entry::getKey)
        .toList();
  }

  static double[] centre(Invariant set) {
    double[] sum = new double[set.point().length];
    for (double[] point : set.points()) {
      sum = Matrices.plus(sum, 1.0 / set.points().length, point);
    }
    return sum;
  }
}
