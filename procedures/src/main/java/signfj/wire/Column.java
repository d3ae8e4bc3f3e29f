package signfj.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/**
 * A column is a growing array of one type, in chunks that count against the transaction's memory.
 */
public final class Column {
  private static final int CHUNK_BYTES = 1 << 15;

  public final String dtype;
  private final int width;
  private final LongConsumer counter;
  private final List<ByteBuffer> chunks = new ArrayList<>();
  private ByteBuffer last = ByteBuffer.allocate(0);
  private long size;

  /** Makes an empty column of a safetensors type: F64, I64, I32 or U8. */
  public Column(String dtype, ProcedureMemoryTracker memory) {
    this(dtype, bytes -> count(memory, bytes));
  }

  /** Makes an empty column that tells {@code counter} by how many bytes it grows or shrinks. */
  public Column(String dtype, LongConsumer counter) {
    this.dtype = dtype;
    this.width = Integer.parseInt(dtype.substring(1)) / Byte.SIZE;
    this.counter = counter;
  }

  /** Counts bytes against a transaction's memory, or gives them back if they are negative. */
  public static void count(ProcedureMemoryTracker memory, long bytes) {
    if (bytes < 0) {
      memory.releaseHeap(-bytes);
    } else {
      memory.allocateHeap(bytes);
    }
  }

  /** Adds a row, and returns the buffer into which the caller must put exactly one value. */
  public ByteBuffer next() {
    if (!last.hasRemaining()) {
      addChunk();
    }
    size++;
    return last;
  }

  /** Adds the rows of another column of this type, from {@code start} up to {@code end}. */
  public void append(Column other, long start, long end) {
    for (long at = start * width; at < end * width; ) {
      if (!last.hasRemaining()) {
        addChunk();
      }
      int offset = (int) (at % CHUNK_BYTES);
      int length =
          (int) Math.min(end * width - at, Math.min(CHUNK_BYTES - offset, last.remaining()));
      last.put(other.chunks.get((int) (at / CHUNK_BYTES)).array(), offset, length);
      at += length;
    }
    size += end - start;
  }

  private void addChunk() {
    counter.accept(CHUNK_BYTES);
    last = ByteBuffer.allocate(CHUNK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    chunks.add(last);
  }

  /** Returns the eight bytes at this row of an I64 or F64 column. */
  public long getLong(long index) {
    long offset = index * width;
    return chunks.get((int) (offset / CHUNK_BYTES)).getLong((int) (offset % CHUNK_BYTES));
  }

  /** Returns the number of values. */
  public long size() {
    return size;
  }

  /** Returns the number of bytes that the values take on the wire. */
  long bytes() {
    return size * width;
  }

  /** Returns the values as little-endian bytes, with one array for each chunk. */
  List<byte[]> toByteArrays() {
    return chunks.stream()
        .map(it -> it.hasRemaining() ? Arrays.copyOf(it.array(), it.position()) : it.array())
        .toList();
  }

  /** Discards the values, and gives their memory back to the transaction. */
  public void release() {
    counter.accept((long) -CHUNK_BYTES * chunks.size());
    chunks.clear();
  }
}
