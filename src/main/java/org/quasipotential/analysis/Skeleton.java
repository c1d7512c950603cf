package org.quasipotential.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipotential.action.Crossing;
import org.quasipotential.action.GraphRule;
import org.quasipotential.action.Network;
import org.quasipotential.analysis.projection.Axes;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.support.Numbers;

/**
 * The attractors from which a field is to rise, with the exits from them: all that is known before
 * there is a mesh. Exits number these attractors from 1, and any other has the number 0.
 */
public final class Skeleton {
  /** A box holds the exits up to this multiple of the one that it must hold. */
  private static final double RIVAL = 1.15;

  private final Network network;
  private final Axes axes;
  private final List<Invariant> attractors;
  private final List<Way> ways;
  private final Remarks remarks;

  /** The least action from each attractor to each other, by any chain of exits. */
  private final double[][] actions;

  private final double[] heights;

  private Skeleton(
      Network network, Axes axes, List<Invariant> attractors, List<Way> ways, Remarks remarks) {
    this.network = network;
    this.axes = axes;
    this.attractors = List.copyOf(attractors);
    this.ways =
        ways.stream().sorted(Comparator.comparingDouble(way -> way.exit().barrier())).toList();
    this.remarks = remarks;
    actions = chained(this.ways);
    heights = isFinite(actions) ? GraphRule.levels(actions) : new double[attractors.size()];
  }

  /** Some of a network's attractors, with their crossings. */
  static Skeleton of(Network network, Axes axes, List<Invariant> attractors, Remarks remarks) {
    Skeleton bare = new Skeleton(network, axes, attractors, List.of(), remarks);
    return bare.with(
        network.crossings().stream().map(bare::way).filter(way -> way.exit().from() > 0).toList());
  }

  /** The same attractors with other exits. */
  Skeleton with(List<Way> revised) {
    Network mended = network;
    for (Way way : revised) {
      Crossing better = way.crossing();
      if (better != null && !mended.crossings().contains(better)) {
        mended =
            mended.with(
                mended.crossings().stream().filter(way::hasEndsOf).findFirst().orElseThrow(),
                better);
      }
    }
    return new Skeleton(mended, axes, attractors, revised, remarks);
  }

  /** One of the network's crossings, with the numbers that its attractors have here. */
  Way way(Crossing crossing) {
    Exit exit = Exits.of(network, crossing, axes::at);
    return new Way(crossing, exit.between(number(crossing.from()), number(crossing.to())));
  }

  private int number(int index) {
    return index < 0 ? 0 : attractors.indexOf(network.atlas().attractors().get(index)) + 1;
  }

  /** The network, which may have further attractors. */
  public Network network() {
    return network;
  }

  /** The axes of the field, in whose coordinates the exits are. */
  public Axes axes() {
    return axes;
  }

  /** The attractors, in the independent variables. */
  public List<Invariant> attractors() {
    return attractors;
  }

  /** The exits whose barriers are known, the lowest first. */
  public List<Exit> exits() {
    return ways.stream().filter(Way::known).map(Way::exit).toList();
  }

  /** Those out of one attractor, by its index. */
  public List<Exit> exits(int index) {
    return exits().stream().filter(exit -> exit.from() == index + 1).toList();
  }

  /** Those from one attractor, by its index, to the one with a number. */
  public List<Exit> exits(int index, int to) {
    return exits(index).stream().filter(exit -> exit.to() == to).toList();
  }

  /** What there is to say of the choice of attractors. */
  public Remarks remarks() {
    return remarks;
  }

  /** The height of an attractor by the graph rule; 0 until the exits join all attractors. */
  public double height(int index) {
    return heights[index];
  }

  /** The lowest barrier out of an attractor's basin; infinite if none is known. */
  public double depth(int index) {
    return ways(index).stream()
        .filter(Way::known)
        .mapToDouble(way -> way.exit().barrier())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  Model model() {
    return network.model();
  }

  int size() {
    return attractors.size();
  }

  List<Way> ways() {
    return ways;
  }

  List<Way> ways(int index) {
    return ways.stream().filter(way -> way.exit().from() == index + 1).toList();
  }

  /** Whether known exits lead from every attractor to every other. */
  boolean isJoined() {
    return isFinite(actions);
  }

  /** The least action from one attractor to another; infinite if no known exits lead there. */
  double action(int from, int to) {
    return actions[from][to];
  }

  /** The error of a height: that of the two trees of barriers behind it. */
  double heightError() {
    double error = 0;
    for (int w = 0; w < size() && size() > 1; w++) {
      error +=
          2
              * ways(w).stream()
                  .filter(Way::known)
                  .mapToDouble(way -> way.exit().barrierError())
                  .max()
                  .orElse(0);
    }
    return error;
  }

  /** The height at which an exit lies in the landscape. */
  double pass(Way way) {
    return heights[way.exit().from() - 1] + way.exit().barrier();
  }

  /** The greatest height of an attractor's lowest exit; 0 if there is no exit. */
  double highestPass() {
    return IntStream.range(0, size())
        .mapToDouble(w -> heights[w] + depth(w))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  /**
   * The exit that a field must reach to show the way out of a single attractor, or the ways between
   * several: the last that is needed to join them, going from the lowest up.
   */
  Optional<Way> crux() {
    List<Way> rising =
        ways.stream().filter(Way::known).sorted(Comparator.comparingDouble(this::pass)).toList();
    int low = 0;
    int high = rising.size();
    while (low < high) {
      int middle = (low + high) / 2;
      if (isFinite(chained(rising.subList(0, middle + 1)))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low < rising.size() ? Optional.of(rising.get(low)) : Optional.empty();
  }

  /**
   * The exits up to the crux and its near rivals; all of them if there is none. A rival orbit is
   * left out, since it may circle another well, and the way to it is the dearest part of a field.
   */
  List<Way> relevant() {
    double top = crux().map(this::pass).orElse(Double.POSITIVE_INFINITY);
    return ways.stream()
        .filter(
            way ->
                way.known()
                    ? pass(way) <= (way.exit().orbit() == null ? RIVAL : 1) * top
                    : Double.isInfinite(top))
        .toList();
  }

  /** The points that a chosen box holds: the attractors and the relevant ways from them. */
  List<double[]> landmarks() {
    List<double[]> points = new ArrayList<>();
    attractors.forEach(set -> Arrays.stream(set.points()).map(axes::at).forEach(points::add));
    for (Way way : relevant()) {
      Exit exit = way.exit();
      Path path = exit.path();
      // A way to extinction has no end on a log axis.
      boolean endless =
          exit.fall() == null && IntStream.range(0, axes.dimension()).anyMatch(axes::isLog);
      for (int p = 0;
          p < path.points().length && !(endless && path.values()[p] > 0.98 * exit.barrier());
          p++) {
        points.add(path.points()[p]);
      }
      points.addAll(endless ? List.of() : way.gate());
      Path fall = exit.fall();
      if (fall != null && exit.to() > 0) {
        points.addAll(Arrays.asList(fall.points()));
      }
    }
    points.removeIf(point -> !Matrices.finite(point));
    return points;
  }

  /** A point on the axes, in their names. */
  String name(double[] point) {
    return Numbers.point(axes.names(), point);
  }

  /** What starts a remark that holds for one attractor only. */
  String from(int index) {
    return size() == 1 ? "" : "From attractor " + (index + 1) + ": ";
  }

  private double[][] chained(List<Way> open) {
    double[][] direct = new double[size()][size()];
    for (double[] row : direct) {
      Arrays.fill(row, Double.POSITIVE_INFINITY);
    }
    for (Way way : open) {
      Exit exit = way.exit();
      if (way.known() && exit.to() > 0) {
        double[] row = direct[exit.from() - 1];
        row[exit.to() - 1] = Math.min(row[exit.to() - 1], exit.barrier());
      }
    }
    return GraphRule.chained(direct);
  }

  private static boolean isFinite(double[][] actions) {
    return Arrays.stream(actions).allMatch(Matrices::finite);
  }
}
