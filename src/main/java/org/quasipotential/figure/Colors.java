package org.quasipotential.figure;

import java.util.ArrayList;
import java.util.List;

/**
 * The colour of each value of U: linear from 0 to {@code top}, where the wells and passes are, and
 * logarithmic from there to {@code end}, so that the walls beyond them keep their shape.
 */
record Colors(ColorMap map, double top, double end) {
  /** The most of the map that the logarithmic part takes. */
  private static final double TAIL = 0.3;

  /** Where a value lies on the map, from 0 to 1 at the end. */
  double fraction(double u) {
    double knee = 1 - Math.min(TAIL, TAIL * Math.log(end / top));
    return u <= top || end <= top
        ? knee * u / top
        : knee + (1 - knee) * Math.log(u / top) / Math.log(end / top);
  }

  int rgb(double u) {
    return map.rgb(fraction(u));
  }

  /** Round values: about so many parts below the top, and a few that can be told apart above it. */
  List<Double> rounds(int parts) {
    List<Double> rounds = new ArrayList<>();
    new Axis("", 0, top).ticks(parts).forEach(tick -> rounds.add(tick.value()));
    for (int power = (int) Math.floor(Math.log10(top)); power <= Math.log10(end); power++) {
      for (int digit : new int[] {1, 2, 5}) {
        double value = Double.parseDouble(digit + "e" + power);
        double gap = fraction(value) - fraction(rounds.get(rounds.size() - 1));
        if (value > top && value <= end && gap > 0.07) {
          rounds.add(value);
        }
      }
    }
    return rounds;
  }
}
