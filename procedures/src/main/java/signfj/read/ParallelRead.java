package signfj.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongPredicate;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;
import signfj.wire.Column;
import signfj.wire.Failure;

/**
 * This class reads relationships on several threads, and gives them the order that one thread
 * would. A {@link RelationshipReader} cuts the work into parts, which the threads take in turn.
 *
 * <p>Each thread has a transaction of its own, with the caller's privileges. The caller's
 * transaction is older than these and outlives them, and Neo4j reuses no id while a transaction
 * from before its deletion is open. So the ids that the threads read still mean the same nodes when
 * the caller writes.
 */
public final class ParallelRead implements AutoCloseable {
  private static final long POLL_MILLIS = 2;

  private final List<Transaction> transactions = new ArrayList<>();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private final TerminationGuard caller;

  /** Only the caller's thread may use its memory tracker, so the others report their bytes here. */
  private final AtomicLong unreportedBytes = new AtomicLong();

  /**
   * A worker reads its share of the parts. Every worker passes the same steps in the same order, so
   * the steps at which its runs of rows begin tell how to interleave them with those of the others.
   */
  private final class Worker implements LongPredicate {
    private final int number;
    private final Columns columns;
    private final Column sources;

    /** For each run, this holds its first step and then its first row. */
    private final Column runs = new Column("I64", unreportedBytes::addAndGet);

    private long step;
    private boolean isOwn;
    private long mergedRuns;

    Worker(int number, Columns shared) {
      this.number = number;
      columns = new Columns(shared, unreportedBytes::addAndGet);
      sources = columns.get("source", "I32");
    }

    @Override
    public boolean test(long part) {
      boolean wasOwn = isOwn;
      isOwn = part % transactions.size() == number;
      if (isOwn && !wasOwn) {
        runs.next().putLong(step);
        runs.next().putLong(sources.size());
      }
      step++;
      return isOwn;
    }

    boolean hasRun() {
      return 2 * mergedRuns < runs.size();
    }

    long firstStep() {
      return runs.getLong(2 * mergedRuns);
    }

    /** Appends the next run of one of its columns to {@code merged}. */
    void mergeRun(String name, Column merged) {
      long start = runs.getLong(2 * mergedRuns + 1);
      mergedRuns++;
      long end = hasRun() ? runs.getLong(2 * mergedRuns + 1) : sources.size();
      merged.append(columns.byName.get(name), start, end);
    }
  }

  /** Makes a read that stops when {@code caller} is terminated or one of its threads fails. */
  public ParallelRead(TerminationGuard caller) {
    this.caller = caller;
  }

  /** Begins the transactions, and returns the one in which to read the nodes beforehand. */
  public Transaction begin(GraphDatabaseService database, int count) {
    for (int i = 0; i < count; i++) {
      // They need no timeout of their own, since the caller's applies to the whole read.
      transactions.add(database.beginTx(0, TimeUnit.SECONDS));
    }
    return transactions.get(0);
  }

  /** Reads the relationships between these nodes into {@code columns}. */
  void read(Selection selection, Nodes nodes, RelationshipReader.Access access, Columns columns) {
    List<Worker> workers = new ArrayList<>();
    List<Thread> threads = new ArrayList<>();
    for (Transaction tx : transactions) {
      Worker worker = new Worker(workers.size(), columns);
      RelationshipReader reader = new RelationshipReader(selection, nodes, worker.columns);
      Thread thread = new Thread(() -> reader.read(tx, access, this::check, worker), "signfj-read");
      thread.setUncaughtExceptionHandler((unused, error) -> failure.compareAndSet(null, error));
      workers.add(worker);
      threads.add(thread);
    }
    threads.forEach(Thread::start);
    threads.forEach(thread -> await(thread, columns.memory));
    if (failure.get() instanceof Error error) {
      throw error;
    } else if (failure.get() != null) {
      throw (RuntimeException) failure.get();
    }
    workers
        .get(0)
        .columns
        .byName
        .forEach(
            (name, example) ->
                merge(workers, name, columns.get(name, example.dtype), columns.memory));
    workers.forEach(worker -> worker.runs.release());
    report(columns.memory);
  }

  private void check() {
    if (failure.get() != null) {
      throw new Failure("Another thread of this read has failed.");
    }
  }

  /**
   * Waits for a thread whatever happens, since its transaction must not be closed under it.
   * Meanwhile this counts the threads' memory, and stops them if it runs out or the call is ended.
   */
  private void await(Thread thread, ProcedureMemoryTracker memory) {
    do {
      try {
        thread.join(POLL_MILLIS);
        caller.check();
        report(memory);
      } catch (InterruptedException e) {
        failure.compareAndSet(null, new Failure("Neo4j interrupted the call."));
        await(thread, memory);
        Thread.currentThread().interrupt();
      } catch (RuntimeException e) {
        failure.compareAndSet(null, e);
      }
    } while (thread.isAlive());
  }

  private void report(ProcedureMemoryTracker memory) {
    Column.count(memory, unreportedBytes.getAndSet(0));
  }

  /** Merges one column at a time, so that only one is ever in memory twice. */
  private void merge(
      List<Worker> workers, String name, Column merged, ProcedureMemoryTracker memory) {
    report(memory);
    workers.forEach(worker -> worker.mergedRuns = 0);
    Queue<Worker> waiting = new PriorityQueue<>(Comparator.comparingLong(Worker::firstStep));
    workers.stream().filter(Worker::hasRun).forEach(waiting::add);
    while (!waiting.isEmpty()) {
      Worker next = waiting.remove();
      next.mergeRun(name, merged);
      if (next.hasRun()) {
        waiting.add(next);
      }
    }
    workers.forEach(worker -> worker.columns.byName.get(name).release());
  }

  @Override
  public void close() {
    transactions.forEach(Transaction::close);
  }
}
