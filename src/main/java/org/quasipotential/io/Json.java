package org.quasipotential.io;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;

/**
 * Records as JSON and back. Names are in snake case, a number that is not finite is {@code null},
 * and an array of numbers stands on one line.
 */
public final class Json {
  private static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .registerTypeAdapter(double.class, new Real())
          .registerTypeAdapter(Double.class, new Real())
          .registerTypeAdapter(int.class, new Whole<>(Integer::valueOf))
          .registerTypeAdapter(long.class, new Whole<>(Long::valueOf))
          .serializeNulls()
          .disableHtmlEscaping()
          .create();

  private Json() {}

  /** The records' components as one object, in indented text that ends with a line break. */
  public static String format(Object... records) {
    JsonObject all = new JsonObject();
    for (Object part : records) {
      GSON.toJsonTree(part).getAsJsonObject().asMap().forEach(all::add);
    }
    return indented(all, "") + "\n";
  }

  /**
   * As {@link #format}, for an image's Info property. From a little-endian TIFF, ImageJ 1.54 drops
   * the high byte of each character whose low byte is below 128, so those are escaped.
   */
  static String formatForTiff(Object value) {
    StringBuilder text = new StringBuilder();
    String plain = format(value);
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (Character.isSurrogate(c) || (c > 0xff && (c & 0x80) == 0)) {
        text.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        text.append(c);
      }
    }
    return text.toString();
  }

  /**
   * Reads a record, of which missing components are null or 0.
   *
   * @throws RuntimeException if the text is not JSON of that shape
   */
  public static <T> T parse(String text, Class<T> type) {
    T value = GSON.fromJson(JsonParser.parseString(text), type);
    if (value == null) {
      throw new JsonParseException("It is empty.");
    }
    return value;
  }

  /** Looks up a record's components ahead of need. */
  static void prepare(Class<?> type) {
    var unused = GSON.getAdapter(type);
  }

  /** Digits that read back as the same double, without a fraction if it is whole. */
  static String digits(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value).replace('E', 'e');
  }

  private static String indented(JsonElement element, String margin) {
    String inner = margin + "  ";
    if (element.isJsonObject()) {
      StringJoiner text = new StringJoiner(",\n", "{\n", "\n" + margin + "}").setEmptyValue("{}");
      for (Map.Entry<String, JsonElement> member : element.getAsJsonObject().entrySet()) {
        text.add(inner + GSON.toJson(member.getKey()) + ": " + indented(member.getValue(), inner));
      }
      return text.toString();
    }
    if (element.isJsonArray()) {
      boolean flat = isNumeric(element.getAsJsonArray());
      StringJoiner text =
          flat
              ? new StringJoiner(", ", "[", "]")
              : new StringJoiner(",\n", "[\n", "\n" + margin + "]");
      for (JsonElement item : element.getAsJsonArray()) {
        text.add((flat ? "" : inner) + indented(item, inner));
      }
      return text.toString();
    }
    boolean real =
        element.isJsonPrimitive()
            && element.getAsJsonPrimitive().isNumber()
            && element.getAsNumber() instanceof Double;
    return real ? digits(element.getAsDouble()) : GSON.toJson(element);
  }

  private static boolean isNumeric(JsonArray array) {
    for (JsonElement item : array) {
      boolean numeric =
          item.isJsonArray()
              ? isNumeric(item.getAsJsonArray())
              : item.isJsonNull()
                  || (item.isJsonPrimitive() && item.getAsJsonPrimitive().isNumber());
      if (!numeric) {
        return false;
      }
    }
    return true;
  }

  private static final class Real extends TypeAdapter<Double> {
    @Override
    public void write(JsonWriter out, Double value) throws IOException {
      if (value == null || !Double.isFinite(value)) {
        out.nullValue();
      } else {
        out.value(value.doubleValue());
      }
    }

    @Override
    public Double read(JsonReader in) throws IOException {
      if (in.peek() == JsonToken.NULL) {
        in.nextNull();
        return Double.NaN;
      }
      return in.nextDouble();
    }
  }

  /** Gson's own reader would expand a whole number such as 1e999999999 digit by digit. */
  private static final class Whole<T extends Number> extends TypeAdapter<T> {
    private final Function<String, T> parser;

    Whole(Function<String, T> parser) {
      this.parser = parser;
    }

    @Override
    public void write(JsonWriter out, T value) throws IOException {
      out.value(value);
    }

    @Override
    public T read(JsonReader in) throws IOException {
      return parser.apply(in.nextString());
    }
  }
}
