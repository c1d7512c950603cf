package org.quasipotential.expression;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Declared names. They match in any letter case, unless two differ only by case. */
public final class Names {
  private static final int LISTED = 12;
  private static final int COMPARED = 24;

  private final Set<String> exact = new LinkedHashSet<>();
  private final Map<String, List<String>> folded = new HashMap<>();

  /** The given names. */
  public Names(Collection<String> names) {
    for (String name : names) {
      if (exact.add(name)) {
        folded.computeIfAbsent(fold(name), key -> new ArrayList<>(1)).add(name);
      }
    }
  }

  /** The declared spelling of a name, or null if it matches none, or several equally. */
  public @Nullable String find(String name) {
    if (exact.contains(name)) {
      return name;
    }
    List<String> matches = matches(name);
    return matches.size() == 1 ? matches.get(0) : null;
  }

  /** A sentence on what may have been meant by a name that was not found. */
  public String suggestion(String name) {
    List<String> matches = matches(name);
    if (matches.size() > 1) {
      return "Letter case tells " + list(matches) + " apart, so write one of them exactly.";
    }
    String nearest = null;
    int least = Integer.MAX_VALUE;
    String word = fold(name);
    for (String known : exact) {
      int distance = 2 * distance(word, fold(known)) + (known.length() == word.length() ? 0 : 1);
      if (distance < least) {
        least = distance;
        nearest = known;
      }
    }
    return nearest == null ? "There are none." : "Did you mean " + Source.quote(nearest) + "?";
  }

  /** The first few names, with commas between. */
  public static String list(List<String> names) {
    List<String> shown = names.subList(0, Math.min(names.size(), LISTED));
    return String.join(", ", shown) + (names.size() > LISTED ? ", ..." : "");
  }

  /** Whether exactly this spelling is declared. */
  public boolean declares(String name) {
    return exact.contains(name);
  }

  List<String> matches(String name) {
    return folded.getOrDefault(fold(name), List.of());
  }

  private static String fold(String name) {
    return Characters.canonical(name).toLowerCase(Locale.ROOT).replace('ς', 'σ');
  }

  /** The fewest insertions, deletions, replacements and swaps between the words' beginnings. */
  private static int distance(String a, String b) {
    int rows = Math.min(a.length(), COMPARED);
    int columns = Math.min(b.length(), COMPARED);
    int width = columns + 1;
    int[] d = new int[(rows + 1) * width];
    for (int i = 0; i <= rows; i++) {
      for (int j = 0; j <= columns; j++) {
        int e = i * width + j;
        if (i == 0 || j == 0) {
          d[e] = i + j;
          continue;
        }
        int replace = d[e - width - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[e] = Math.min(replace, 1 + Math.min(d[e - 1], d[e - width]));
        if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2)) {
          int swap = d[e - 2 * width - 2] + 1;
          d[e] = a.charAt(i - 2) == b.charAt(j - 1) ? Math.min(d[e], swap) : d[e];
        }
      }
    }
    return d[d.length - 1];
  }
}
