import java.io.*;
import java.lang.invoke.*;
import java.lang.reflect.*;
import java.math.BigInteger;
import java.nio.*;
import java.nio.file.*;
import java.util.*;

/** Serves a method. The arguments are the folders of the user's classes and of their sources. */
public class HashproofHarness {
  static final Map<Class<?>, String> KINDS = Map.ofEntries(
      Map.entry(boolean.class, "u1"), Map.entry(byte.class, "i8"), Map.entry(short.class, "i16"),
      Map.entry(char.class, "u16"), Map.entry(int.class, "i32"), Map.entry(long.class, "i64"),
      Map.entry(BigInteger.class, "int"), Map.entry(byte[].class, "u8[]"), Map.entry(short[].class, "i16[]"),
      Map.entry(char[].class, "u16[]"), Map.entry(int[].class, "i32[]"), Map.entry(long[].class, "i64[]"),
      Map.entry(String.class, "u16[]"));

  static Class<?> unboxed(Class<?> type) { return MethodType.methodType(type).unwrap().returnType(); }

  static Object read(String word, Class<?> type) {
    if (type == BigInteger.class) return new BigInteger(word);
    if (type == String.class) return new String((char[]) read(word, char[].class));
    if (type.isArray()) {
      String[] entries = word.length() == 2 ? new String[0] : word.substring(1, word.length() - 1).split(",");
      Object array = Array.newInstance(type.getComponentType(), entries.length);
      for (int i = 0; i < entries.length; i++) Array.set(array, i, read(entries[i], type.getComponentType()));
      return array;
    }
    long number = Long.parseLong(word);
    if (type == boolean.class) return number != 0;
    if (type == byte.class) return (byte) number;
    if (type == short.class) return (short) number;
    if (type == char.class) return (char) number;
    if (type == int.class) return (int) number;
    return number;
  }

  /** Since the method may write to an array. */
  static Object copy(Object array) {
    Object copy = Array.newInstance(array.getClass().getComponentType(), Array.getLength(array));
    System.arraycopy(array, 0, copy, 0, Array.getLength(array));
    return copy;
  }

  static Method find(Path classes, Path sources, String name, int count, PrintStream out) throws Exception {
    List<Method> found = new ArrayList<>();
    for (Path file : Files.walk(classes).filter(Files::isRegularFile).sorted().toArray(Path[]::new)) {
      String path = classes.relativize(file).toString().replaceAll("\\.class$", "");
      if (path.equals("HashproofHarness")) continue;
      out.println("file " + sources.resolve(path.replaceAll("\\$.*", "") + ".java"));
      Class<?> owner = Class.forName(path.replace('/', '.'), false, HashproofHarness.class.getClassLoader());
      for (Method method : owner.getDeclaredMethods()) {
        String fullName = "." + owner.getName().replace('$', '.') + "." + method.getName();
        if (fullName.endsWith("." + name) && !method.isSynthetic()) found.add(method);
      }
    }
    if (found.isEmpty()) throw new NoSuchMethodException("there is no method " + name);
    if (found.size() > 1) found.removeIf(method -> method.getParameterCount() != count);
    if (found.size() != 1) {
      throw new NoSuchMethodException(found.size() + " methods " + name + " have " + count
          + " parameters. Name the class, as in Hash.bucket, or add a method that calls the one you mean.");
    }
    return found.get(0);
  }

  static MethodHandle handle(Method method) throws Exception {
    method.setAccessible(true);
    MethodHandle handle = MethodHandles.lookup().unreflect(method).asFixedArity();
    if (Modifier.isStatic(method.getModifiers())) return handle;
    Constructor<?> constructor = method.getDeclaringClass().getDeclaredConstructor();
    constructor.setAccessible(true);
    return handle.bindTo(constructor.newInstance());
  }

  static void serve(Path classes, Path sources) throws Throwable {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in), 1 << 16);
    PrintStream out = new PrintStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16));
    System.setIn(InputStream.nullInputStream());
    System.setOut(System.err);
    String[] opening = in.readLine().split(" ");
    Method method = find(classes, sources, opening[2], Integer.parseInt(opening[3]), out);
    Class<?> result = unboxed(method.getReturnType());
    Class<?>[] types = Arrays.stream(method.getParameterTypes()).map(type -> unboxed(type)).toArray(Class<?>[]::new);
    if (!KINDS.containsKey(result) || KINDS.get(result).endsWith("]") || !KINDS.keySet().containsAll(List.of(types)))
      throw new NoSuchMethodException(method + " must take integers or arrays of them, and return an integer");
    MethodHandle exact = handle(method);
    exact = exact.asType(exact.type().changeReturnType(result));
    if (result.isPrimitive()) exact = MethodHandles.explicitCastArguments(exact, exact.type().changeReturnType(long.class));
    MethodHandle call = exact.asSpreader(Object[].class, types.length);
    out.print("takes");
    for (Class<?> type : types) out.print(" " + KINDS.get(type));
    out.print("\nready 1\n");
    out.flush();

    Object[][] inputs = new Object[types.length][];
    boolean[] isByRow = new boolean[types.length];
    Object[] given = new Object[types.length];
    for (String line; (line = in.readLine()) != null; out.flush()) {
      int rows = Integer.parseInt(line.split(" ")[0]), columns = Integer.parseInt(line.split(" ")[1]);
      for (int k = 0; k < types.length; k++) {
        String[] words = in.readLine().split(" ");
        isByRow[k] = words[0].equals("row");
        inputs[k] = new Object[words.length - 1];
        for (int i = 1; i < words.length; i++) inputs[k][i - 1] = read(words[i], types[k]);
      }
      ByteBuffer words = ByteBuffer.allocate(8 * columns).order(ByteOrder.nativeOrder());
      if (result.isPrimitive()) out.print("raw i64 " + rows * columns + "\n");
      for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
          for (int k = 0; k < types.length; k++) {
            Object value = inputs[k][isByRow[k] ? row : column];
            given[k] = types[k].isArray() ? copy(value) : value;
          }
          if (result.isPrimitive()) words.putLong((long) call.invokeExact(given));
          else out.print((BigInteger) call.invokeExact(given) + "\n");
        }
        out.write(words.array(), 0, words.position());
        words.clear();
      }
    }
  }

  public static void main(String[] arguments) {
    try {
      serve(Path.of(arguments[0]), Path.of(arguments[1]));
    } catch (Throwable thrown) {
      Throwable error = thrown.getMessage() == null && thrown.getCause() != null ? thrown.getCause() : thrown;
      System.err.println(error);
      Arrays.stream(error.getStackTrace())
          .filter(frame -> frame.getModuleName() == null && !frame.getClassName().equals("HashproofHarness"))
          .limit(3)
          .forEach(frame -> System.err.println("  at " + frame));
      System.exit(1);
    }
  }
}
