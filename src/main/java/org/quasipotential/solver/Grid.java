package org.quasipotential.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.support.Lazy;
import org.quasipotential.support.Workers;

/** U on one mesh while it is refined: on a sublevel set and a rim around it, and NaN elsewhere. */
final class Grid {
  /** Where the present values come from. */
  enum Origin {
    MARCHED,
    INTERPOLATED,
    TRACED
  }

  /** Halving the step divides the error by so much or more, where U is smooth. */
  static final double GAIN = 8;

  final Mesh mesh;
  final Blocks blocks;
  final double[] values;
  final Slopes slopes;

  /** Roughly how long each node's path is, in mesh steps; 0 until it is known. */
  final float[] lengths;

  /** Whether a wall turned each node's path, so that its value is only an upper bound. */
  final boolean[] confined;

  /** An estimate of each value's error; infinite where there is none. */
  final float[] doubts;

  /** The known exits on this mesh. */
  final Lazy<List<List<Guides.Guide>>> routes;

  /** The number of nodes with a value. */
  final int count;

  Origin origin;

  /** What gave the first values, until they are first differentiated. */
  @Nullable Resampling parent;

  /** How many passes have gone over it. */
  int passes;

  Haste haste = Haste.NONE;

  /** The addresses of the nodes beside one that has no value, once they have been asked for. */
  private int @Nullable [] rim;

  private boolean marched;
  private double radius;

  /** The fractional indices of the attractors that are equilibria. */
  private final List<double[]> rests = new ArrayList<>();

  private final int[] last = new int[3];
  private final BitSet besideAttractor = new BitSet();
  private final Map<Integer, Surroundings.Node> surroundings = new HashMap<>();

  Grid(Problem problem, Blocks blocks, double[] values, float[] lengths, Origin origin) {
    this.origin = origin;
    marched = origin == Origin.MARCHED;
    this.lengths = lengths;
    this.blocks = blocks;
    this.values = values;
    mesh = blocks.mesh();
    Arrays.setAll(last, a -> mesh.nodes(a) - 1);
    doubts = new float[values.length];
    Arrays.fill(doubts, Float.POSITIVE_INFINITY);
    confined = new boolean[values.length];
    slopes = new Slopes(blocks, values);
    routes = new Lazy<>(() -> Guides.routes(problem, blocks.mesh()));
    for (Source source : problem.sources()) {
      if (source.attractor().points().length == 1) {
        rests.add(Surroundings.index(mesh, source.attractor().point()));
      }
    }
    int known = 0;
    for (int start = 0; start < values.length; start += blocks.blockSize()) {
      known += known(values, start, start + blocks.blockSize());
    }
    count = known;
    radius = 0.6 * Math.pow(count, 1.0 / mesh.dimension());
    for (Surroundings.Node node : Surroundings.of(problem.sources(), mesh, 2)) {
      int address = blocks.address(node.i(), node.j(), node.k());
      if (address >= blocks.blockSize()) {
        besideAttractor.set(address);
        surroundings.put(address, node);
      }
    }
  }

  private static int known(double[] values, int from, int to) {
    int known = 0;
    for (int at = from; at < to; at++) {
      known += Double.isNaN(values[at]) ? 0 : 1;
    }
    return known;
  }

  /** The radius, in steps, of a ball with as many nodes. */
  double radius() {
    return radius;
  }

  /** Takes the radius that the whole of a coarser grid would have on this mesh. */
  void bePartOf(Grid coarse) {
    double finer = (double) mesh.size() / (double) coarse.mesh.size();
    radius = coarse.radius * Math.pow(finer, 1.0 / mesh.dimension());
  }

  /** Brings {@link #slopes} up to date with the values. */
  void differentiate(double floor, Workers workers) {
    slopes.update(4 / Math.pow(radius(), 3), floor, workers);
    Resampling coarser = parent;
    parent = null;
    if (coarser != null) {
      // Interpolation rings on rugged ground, and its false pits would trap the first traces.
      workers.forEach(
          values.length,
          4096,
          (worker, from, to) -> {
            for (int at = from; at < to; at++) {
              if (!Double.isNaN(values[at])) {
                coarser.steerIfRugged(
                    blocks.i(at), blocks.j(at), blocks.k(at), slopes.gradient, at);
              }
            }
          });
    }
    // Else traces would come to rest beside an equilibrium, and pay for the gap.
    rests.forEach(slopes::levelAt);
  }

  /** The greatest value. */
  double highest() {
    return Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
  }

  /** The mean of the values. */
  double mean() {
    return Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
  }

  /** The address of the lowest corner of a point's cell; one in slot 0 outside the box. */
  int cellAt(double x, double y, double z) {
    boolean inside = x >= 0 && y >= 0 && z >= 0 && x <= last[0] && y <= last[1] && z <= last[2];
    return inside ? blocks.address((int) x, (int) y, (int) z) : 0;
  }

  /**
   * Notes that a trace has changed a node. The first change of an interpolated value is the coarser
   * mesh's error, and the later ones add to it. Of a marched value's changes, the last one counts.
   */
  void doubt(int address, double change) {
    boolean adds = origin == Origin.TRACED && !marched && doubts[address] < Float.POSITIVE_INFINITY;
    doubts[address] = (float) (change / GAIN + (adds ? doubts[address] : 0));
  }

  /** Whether a node lies above a level, and its last trace failed or it has had none. */
  boolean isOutlying(int address, double level) {
    return values[address] > level && Float.isInfinite(doubts[address]);
  }

  /** What a change of a node counts for. A confined value is only an upper bound anyway. */
  double weighed(int address, double change) {
    return confined[address] ? change / 100 : change;
  }

  /** For each cell, by its lowest corner, the greatest doubt in its cubic's stencil. */
  float[] doubtsAround(Workers workers) {
    // The upper half of a float keeps its order.
    short[] halves = new short[doubts.length];
    workers.forEach(
        halves.length,
        4096,
        (worker, from, to) -> {
          for (int at = from; at < to; at++) {
            float doubt = Double.isNaN(values[at]) ? Float.POSITIVE_INFINITY : doubts[at];
            halves[at] = (short) (Float.floatToRawIntBits(doubt) >> 16);
          }
        });
    short[] greatest = Lines.greatest(halves, 1, 2, true, blocks, workers);
    float[] around = new float[greatest.length];
    workers.forEach(
        around.length,
        4096,
        (worker, from, to) -> {
          for (int at = from; at < to; at++) {
            around[at] = Float.intBitsToFloat(greatest[at] << 16);
          }
        });
    return around;
  }

  /** The greatest doubt of a node that is measured, as a share of its value. */
  double worstDoubt(Gauge gauge) {
    double worst = 0;
    for (int at = 0; at < values.length; at++) {
      if (values[at] <= gauge.level()) {
        worst = Math.max(worst, gauge.share(doubts[at], values[at]));
      }
    }
    return worst;
  }

  /** The grid without the nodes that lie well above a cap. It spends this one. */
  Grid trimmed(Problem problem, double cap, Workers workers) {
    Core.keep(problem, blocks, values, cap, 2, workers);
    return successor(problem, values, lengths);
  }

  /**
   * A grid with other values in the same blocks or more, and with what is known of the old nodes.
   */
  Grid successor(Problem problem, double[] newValues, float[] newLengths) {
    Grid next = new Grid(problem, blocks, newValues, newLengths, origin);
    System.arraycopy(confined, 0, next.confined, 0, confined.length);
    System.arraycopy(doubts, 0, next.doubts, 0, doubts.length);
    next.passes = passes;
    next.marched = marched;
    next.haste = haste;
    return next;
  }

  /** Whether the first values came from the march. */
  boolean isMarched() {
    return marched;
  }

  boolean isBesideAttractor(int address) {
    return besideAttractor.get(address);
  }

  /** What is known of a node beside an attractor. */
  Surroundings.Node beside(int address) {
    return Objects.requireNonNull(surroundings.get(address));
  }

  /** The least value at most {@code depth} steps inside the faces; infinite if there is none. */
  double leastAt(Faces faces, int depth) {
    return faces.least(depth, blocks, values);
  }

  /** The level at which to stop, if the box counts as reached {@code depth} steps inside. */
  double level(Problem problem, int depth) {
    return problem.level(depth, blocks, values);
  }

  /** Whether the grid holds all nodes up to the level, on the user's mesh if {@code last}. */
  boolean holdsLevel(Problem problem, boolean last, Workers workers) {
    double rim = leastOnRim(workers);
    return level(problem, last ? 1 : 0) < rim || rim == Double.POSITIVE_INFINITY;
  }

  /** The least value beside a node that has none. Up to it, the grid holds the sublevel set. */
  double leastOnRim(Workers workers) {
    if (rim == null) {
      rim = Rim.of(blocks, values, workers);
    }
    double least = Double.POSITIVE_INFINITY;
    for (int at : rim) {
      least = values[at] < least ? values[at] : least;
    }
    return least;
  }
}
