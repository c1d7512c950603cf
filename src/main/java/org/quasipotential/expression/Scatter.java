package org.quasipotential.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Arrays of formulas, as the distinct ones that are not 0 and the places where each belongs. */
public final class Scatter {
  private final List<Node> distinct = new ArrayList<>();
  private final int[] lengths;

  /** For each array, pairs of a place in it and an index among the distinct formulas. */
  private final int[][] pairs;

  /** Gathers the arrays' formulas, which must be of one graph. */
  public Scatter(List<List<Node>> arrays) {
    Map<Node, Integer> indices = new HashMap<>();
    lengths = new int[arrays.size()];
    pairs = new int[arrays.size()][];
    for (int a = 0; a < lengths.length; a++) {
      lengths[a] = arrays.get(a).size();
      int[] found = new int[2 * lengths[a]];
      int count = 0;
      for (int place = 0; place < lengths[a]; place++) {
        Node node = arrays.get(a).get(place);
        if (!node.is(0)) {
          Integer index = indices.putIfAbsent(node, distinct.size());
          found[count++] = place;
          found[count++] = index == null ? distinct.size() : index;
          if (index == null) {
            distinct.add(node);
          }
        }
      }
      pairs[a] = Arrays.copyOf(found, count);
    }
  }

  /** The formulas to evaluate. */
  public List<Node> distinct() {
    return distinct;
  }

  /** The entry of an array that has only one, given the values of the distinct formulas. */
  public double single(double[] values, int array) {
    return pairs[array].length == 0 ? 0 : values[pairs[array][1]];
  }

  /** Writes one of the arrays, given the values of the distinct formulas. */
  public void write(double[] values, int array, double[] out) {
    int[] places = pairs[array];
    if (places.length < 2 * lengths[array]) {
      Arrays.fill(out, 0, lengths[array], 0);
    }
    for (int k = 0; k < places.length; k += 2) {
      out[places[k]] = values[places[k + 1]];
    }
  }
}
