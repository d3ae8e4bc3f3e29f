package signfj.read;

import java.util.function.Consumer;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.procedure.TerminationGuard;

/** This class visits nodes or relationships that other transactions may be deleting. */
public final class Entities {
  private Entities() {}

  /** Applies an action to each entity that still exists, and checks for termination as it goes. */
  public static <T> void visitAll(
      ResourceIterator<T> entities, TerminationGuard guard, Consumer<T> action) {
    try (entities) {
      guard.check();
      for (int count = 1; entities.hasNext(); count++) {
        try {
          action.accept(entities.next());
        } catch (NotFoundException deleted) {
          guard.check();
        }
        if (count % 1024 == 0) {
          guard.check();
        }
      }
    }
  }

  /** Visits the relationships that start at a node and have one of these types, or any type. */
  static void visitOutgoing(
      Node node, RelationshipType[] types, TerminationGuard guard, Consumer<Relationship> visit) {
    var outgoing =
        types.length == 0
            ? node.getRelationships(Direction.OUTGOING)
            : node.getRelationships(Direction.OUTGOING, types);
    visitAll(outgoing.iterator(), guard, visit);
  }
}
