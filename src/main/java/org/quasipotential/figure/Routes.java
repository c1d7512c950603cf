package org.quasipotential.figure;

import java.awt.Color;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.quasipotential.Report;
import org.quasipotential.analysis.Exit;

/** The name and colour of each directed transition of a report, the same in every figure. */
public final class Routes {
  /** By where they start, then by where they lead. */
  static final Comparator<Exit> ORDER =
      Comparator.comparingInt(Exit::from).thenComparingInt(Exit::to);

  private final List<Exit> exits;
  private final List<List<Integer>> pairs;
  private final boolean named;

  private Routes(Report report) {
    exits = report.exits();
    pairs =
        report.exits().stream()
            .sorted(ORDER)
            .map(exit -> List.of(exit.from(), exit.to()))
            .distinct()
            .toList();
    named = report.attractors().size() > 1 && pairs.stream().anyMatch(pair -> pair.get(1) > 0);
  }

  /** Those of a report's exits. */
  public static Routes of(Report report) {
    return new Routes(report);
  }

  /** Such as {@code 1 → 2}. */
  public String name(int from, int to) {
    return from + " → " + (to == 0 ? beyond(from) : to);
  }

  /** Where an attractor's lowest way to no other attractor leads. */
  String beyond(int from) {
    boolean extinct =
        lowest().stream().anyMatch(exit -> exit.from() == from && exit.isExtinction());
    return extinct ? "extinction" : "elsewhere";
  }

  /** For a legend. Where colours are too few, all ways out of an attractor share one. */
  String label(Exit exit) {
    if (!named) {
      return Curve.Kind.PATH.label;
    }
    return isCrowded() ? "from " + exit.from() : name(exit.from(), exit.to());
  }

  /** The colour of a transition. */
  public Color color(int from, int to) {
    return Palette.route(!named ? 0 : isCrowded() ? from - 1 : pairs.indexOf(List.of(from, to)));
  }

  /** The lowest exit of each transition, the lowest first. */
  List<Exit> lowest() {
    Set<List<Integer>> seen = new HashSet<>();
    return exits.stream().filter(exit -> seen.add(List.of(exit.from(), exit.to()))).toList();
  }

  /** Whether there are more transitions than colours. */
  boolean isCrowded() {
    return pairs.size() > Palette.ROUTES;
  }
}
