// A set of integers by chaining. Compile it once, since it is started for each sequence:
//   javac Table.java && hashproof stress --program 'java Table'
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;

public class Table {
  private static final class Node {
    final long key;
    Node next;

    Node(long key, Node next) {
      this.key = key;
      this.next = next;
    }
  }

  private Node[] heads = new Node[7];
  private int size = 0;

  private int slot(long key) {
    return Math.floorMod(Long.hashCode(key), heads.length);
  }

  boolean find(long key) {
    Node node = heads[slot(key)];
    while (node != null && node.key != key) node = node.next;
    return node != null;
  }

  boolean insert(long key) {
    if (find(key)) return false;
    if (++size > heads.length) grow();
    link(key);
    return true;
  }

  boolean erase(long key) {
    Node before = null;
    for (Node node = heads[slot(key)]; node != null; before = node, node = node.next) {
      if (node.key != key) continue;
      if (before == null) heads[slot(key)] = node.next;
      else before.next = node.next;
      size--;
      return true;
    }
    return false;
  }

  private void link(long key) {
    heads[slot(key)] = new Node(key, heads[slot(key)]);
  }

  private void grow() {
    Node[] old = heads;
    heads = new Node[2 * old.length + 1];
    for (Node head : old) {
      for (Node node = head; node != null; node = node.next) link(node.key);
    }
  }

  public static void main(String[] arguments) throws IOException {
    Table table = new Table();
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      String[] words = line.split(" ");
      long key = words.length > 1 ? Long.parseLong(words[1]) : 0;
      switch (words[0]) {
        case "insert" -> System.out.println(table.insert(key) ? 1 : 0);
        case "erase" -> System.out.println(table.erase(key) ? 1 : 0);
        case "find" -> System.out.println(table.find(key) ? 1 : 0);
        default -> System.out.println(table.size);
      }
    }
  }
}
