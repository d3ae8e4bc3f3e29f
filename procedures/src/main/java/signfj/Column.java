package signfj;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/** A growing array of one type, in chunks that count against the transaction's memory. */
final class Column {
  private static final int CHUNK = 1 << 15;

  final String dtype;
  private final int width;
  private final ProcedureMemoryTracker memory;
  private final List<ByteBuffer> chunks = new ArrayList<>();
  private ByteBuffer last = ByteBuffer.allocate(0);
  private long size;

  Column(String dtype, ProcedureMemoryTracker memory) {
    this.dtype = dtype;
    this.width = Integer.parseInt(dtype.substring(1)) / Byte.SIZE;
    this.memory = memory;
  }

  /** Where to put the next value. */
  ByteBuffer next() {
    if (!last.hasRemaining()) {
      memory.allocateHeap(CHUNK);
      last = ByteBuffer.allocate(CHUNK).order(ByteOrder.LITTLE_ENDIAN);
      chunks.add(last);
    }
    size++;
    return last;
  }

  long getLong(long index) {
    long offset = index * width;
    return chunks.get((int) (offset / CHUNK)).getLong((int) (offset % CHUNK));
  }

  long size() {
    return size;
  }

  long bytes() {
    return size * width;
  }

  List<byte[]> arrays() {
    return chunks.stream()
        .map(it -> it.hasRemaining() ? Arrays.copyOf(it.array(), it.position()) : it.array())
        .toList();
  }

  void release() {
    memory.releaseHeap((long) CHUNK * chunks.size());
    chunks.clear();
  }
}
