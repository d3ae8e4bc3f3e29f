package signfj.wire;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.annotations.SerializedName;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * This class decodes and encodes binary bodies, which hold named arrays and a JSON message in the
 * safetensors layout. service/wire.py describes that layout.
 */
public final class Tensors {
  private static final String METADATA = "__metadata__";

  public final int bytes;
  public final JsonObject message;
  public final Map<String, Tensor> arrays = new HashMap<>();

  /** A tensor is one array of a reply, with {@code rows} rows of {@code width} values. */
  public record Tensor(ByteBuffer data, int rows, int width) {
    /** Returns the value at a flat index of an F64 array. */
    public double getDouble(int index) {
      return data.getDouble(index * Double.BYTES);
    }

    /** Returns the value at a flat index of an I64 array. */
    public long getLong(int index) {
      return data.getLong(index * Long.BYTES);
    }

    /** Returns the value at a flat index of an I32 array. */
    public int getInt(int index) {
      return data.getInt(index * Integer.BYTES);
    }

    /** Finds the row of a value in a sorted I64 array, or returns -1. */
    public int find(long value) {
      if (value < rows && getLong((int) value) == value) {
        return (int) value;
      }
      int low = 0;
      int high = rows;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (getLong(middle) < value) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low < rows && getLong(low) == value ? low : -1;
    }
  }

  private record Entry(
      String dtype, long[] shape, @SerializedName("data_offsets") long[] offsets) {}

  /** Decodes a reply. Its arrays are views of {@code body}. */
  public Tensors(byte[] body) {
    bytes = body.length;
    int length = (int) ByteBuffer.wrap(body).order(LITTLE_ENDIAN).getLong();
    JsonObject header =
        JsonParser.parseString(new String(body, Long.BYTES, length, UTF_8)).getAsJsonObject();
    String json = header.remove(METADATA).getAsJsonObject().get("json").getAsString();
    message = JsonParser.parseString(json).getAsJsonObject();
    for (String name : header.keySet()) {
      Entry entry = Json.GSON.fromJson(header.get(name), Entry.class);
      int start = Long.BYTES + length + (int) entry.offsets[0];
      int size = (int) (entry.offsets[1] - entry.offsets[0]);
      ByteBuffer data = ByteBuffer.wrap(body).slice(start, size).order(LITTLE_ENDIAN);
      int width = entry.shape.length > 1 ? (int) entry.shape[1] : 1;
      arrays.put(name, new Tensor(data, (int) entry.shape[0], width));
    }
  }

  /** Encodes a message and columns as the body of a request. */
  public static BodyPublisher encode(Object message, Map<String, Column> columns) {
    Map<String, Object> header = new HashMap<>();
    header.put(METADATA, Map.of("json", Json.GSON.toJson(message)));
    List<byte[]> parts = new ArrayList<>();
    long end = 0;
    // Wider types first, so that every array is aligned where it lands.
    for (String dtype : List.of("F64", "I64", "I32", "U8")) {
      for (var entry : columns.entrySet()) {
        Column column = entry.getValue();
        if (column.dtype.equals(dtype)) {
          long[] offsets = {end, end + column.bytes()};
          header.put(entry.getKey(), new Entry(dtype, new long[] {column.size()}, offsets));
          parts.addAll(column.toByteArrays());
          end = offsets[1];
        }
      }
    }
    byte[] text = Json.GSON.toJson(header).getBytes(UTF_8);
    ByteBuffer start = ByteBuffer.allocate(Long.BYTES + text.length).order(LITTLE_ENDIAN);
    parts.add(0, start.putLong(text.length).put(text).array());
    return BodyPublishers.fromPublisher(BodyPublishers.ofByteArrays(parts), start.limit() + end);
  }
}
