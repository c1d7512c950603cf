package org.quasipotential.dynamics;

import java.util.Arrays;
import java.util.List;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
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
   * The {@link Atlas} of a box.
   *
   * @throws InputException if the box holds an attractor of another kind, such as a chaotic one
   */
  public static Survey of(Model model, Box box, Progress progress) {
    Model boxed = model.withDomain(box);
    Atlas atlas = Atlas.of(boxed, 1, progress).requireSettled(boxed);
    return new Survey(
        atlas.attractors().stream().filter(set -> inside(set, box)).toList(),
        atlas.equilibria(),
        atlas.attractors().stream().filter(set -> !inside(set, box)).toList());
  }

  private static boolean inside(Invariant set, Box box) {
    return Arrays.stream(set.points()).allMatch(box::contains);
  }
}
