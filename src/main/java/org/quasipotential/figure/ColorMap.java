package org.quasipotential.figure;

import java.util.Arrays;
import java.util.Locale;
import org.quasipotential.support.InputException;

/** The colours that values of U can be given, each from evenly spaced samples of its map. */
public enum ColorMap {
  VIRIDIS("440154 472d7b 3b528b 2c728e 21918c 28ae80 5ec962 addc30 fde725"),
  MAGMA("000004 1c1044 4f127b 812581 b5367a e55064 fb8761 fec287 fcfdbf"),
  CIVIDIS("00224e 1a386f 434e6c 61656f 7d7c78 9b9476 bcae6c dec958 fee838"),
  BLUES("08306b 08519c 2171b5 4292c6 6baed6 9ecae1 c6dbef deebf7"),
  GREY("202020 f0f0f0");

  @SuppressWarnings("ImmutableEnumChecker") // Never written to, and read for every pixel.
  private final int[] ramp;

  ColorMap(String samples) {
    ramp = Arrays.stream(samples.split(" ")).mapToInt(rgb -> Integer.parseInt(rgb, 16)).toArray();
  }

  /** The map of a name, in any case. */
  public static ColorMap of(String name) {
    try {
      return valueOf(name.strip().toUpperCase(Locale.ROOT).replace("GRAY", "GREY"));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "There is no colour map \""
              + name
              + "\". Choose one of "
              + Arrays.toString(values()).toLowerCase(Locale.ROOT).replaceAll("[\\[\\]]", "")
              + ".",
          e);
    }
  }

  /** From dark at 0 to light at 1, and constant beyond. */
  int rgb(double fraction) {
    return Palette.along(ramp, fraction);
  }
}
