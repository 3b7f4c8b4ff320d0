import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prints the public types of some jars as Java source with no bodies, a declaration on each line. A
 * blank line parts one compilation unit from the next.
 */
final class Stubs {
  private static final int KEPT_MODIFIERS =
      Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

  private final Class<?> type;

  private Stubs(Class<?> type) {
    this.type = type;
  }

  public static void main(String[] jars) throws IOException, ClassNotFoundException {
    List<String> units = new ArrayList<>();
    for (String name : topLevelNames(jars)) {
      Class<?> type = Class.forName(name, false, Stubs.class.getClassLoader());
      if (isVisible(type.getModifiers())) {
        String home = type.getPackageName();
        String source = new Stubs(type).lines().collect(joining("\n", "", "\n"));
        String implied = "\\b(java\\.lang|" + home + ")\\.(?=[A-Z])";
        units.add("package " + home + ";\n" + source.replaceAll(implied, "").replace('$', '.'));
      }
    }
    System.out.print(String.join("\n", units));
  }

  private static Set<String> topLevelNames(String[] jars) throws IOException {
    Set<String> names = new TreeSet<>();
    for (String path : jars) {
      try (JarFile jar = new JarFile(path)) {
        jar.stream()
            .map(JarEntry::getName)
            .filter(name -> name.matches("[\\w/]+\\.class") && !name.contains("/internal/"))
            .forEach(name -> names.add(name.replace(".class", "").replace('/', '.')));
      }
    }
    return names;
  }

  private Stream<String> lines() {
    Stream<String> members =
        Stream.of(constants(), fields(), constructors(), methods(), nestedTypes())
            .flatMap(lines -> lines.map(line -> "  " + line));
    return Stream.of(Stream.of(header() + " {"), members, Stream.of("}")).flatMap(lines -> lines);
  }

  private String header() {
    String name = type.getSimpleName() + typeParameters(type.getTypeParameters());
    String access = Modifier.isPublic(type.getModifiers()) ? "public " : "protected ";
    String sealed = type.isSealed() ? "sealed " : "";
    String permits = type.isSealed() ? clause(" permits ", type.getPermittedSubclasses()) : "";
    String interfaces =
        clause(type.isInterface() ? " extends " : " implements ", type.getGenericInterfaces());
    if (type.isEnum()) {
      return access + "enum " + name + interfaces;
    }
    if (type.isRecord()) {
      return access + "record " + name + components() + interfaces;
    }
    if (type.isInterface()) {
      return access + sealed + "interface " + name + interfaces + permits;
    }
    String parent =
        type.getSuperclass() == Object.class
            ? ""
            : clause(" extends ", type.getGenericSuperclass());
    return modifiers(type.getModifiers())
        + sealed
        + "class "
        + name
        + parent
        + interfaces
        + permits;
  }

  private String components() {
    List<String> names =
        Stream.of(type.getRecordComponents()).map(RecordComponent::getName).toList();
    return visible(type.getDeclaredConstructors())
        .filter(this::isCanonical)
        .map(constructor -> parameters(constructor, names))
        .collect(joining());
  }

  private Stream<String> constants() {
    if (!type.isEnum()) {
      return Stream.empty();
    }
    return Stream.concat(
        Stream.of(type.getEnumConstants()).map(constant -> ((Enum<?>) constant).name() + ","),
        Stream.of(";"));
  }

  private Stream<String> fields() {
    return visible(type.getDeclaredFields())
        .filter(field -> !field.isEnumConstant())
        .map(Stubs::field)
        .sorted();
  }

  private static String field(Field field) {
    return "%s%s %s = %s;"
        .formatted(
            modifiers(field.getModifiers()),
            field.getGenericType().getTypeName(),
            field.getName(),
            zero(field.getType()));
  }

  private Stream<String> constructors() {
    String name = type.getSimpleName();
    if (visible(type.getDeclaredConstructors()).findAny().isEmpty()) {
      // Or javac would supply a public one.
      boolean isClass = !type.isInterface() && !type.isEnum();
      return isClass ? Stream.of("private " + name + "() {}") : Stream.empty();
    }
    String body =
        type.isRecord()
            ? componentTypes().map(Stubs::zero).collect(joining(", ", " { this(", "); }"))
            : " {}";
    return visible(type.getDeclaredConstructors())
        .filter(constructor -> !isCanonical(constructor))
        .map(constructor -> modifiers(constructor.getModifiers()) + signature(constructor, name))
        .map(declaration -> declaration + body)
        .sorted();
  }

  private Stream<String> methods() {
    return visible(type.getDeclaredMethods())
        .filter(method -> !isImplied(method))
        .sorted(comparing(Method::getName).thenComparing(Method::toString))
        .map(Stubs::method);
  }

  private static String method(Method method) {
    return modifiers(method.getModifiers())
        + (method.isDefault() ? "default " : "")
        + signature(method, method.getGenericReturnType().getTypeName() + " " + method.getName())
        + (Modifier.isAbstract(method.getModifiers()) ? ";" : " { throw null; }");
  }

  private Stream<String> nestedTypes() {
    return Stream.of(type.getDeclaredClasses())
        .filter(nested -> isVisible(nested.getModifiers()))
        .sorted(comparing(Class::getName))
        .flatMap(nested -> new Stubs(nested).lines());
  }

  /** Whether the type has this method even if it does not declare it. */
  private boolean isImplied(Method method) {
    String call = method.getName() + Arrays.toString(method.getParameterTypes());
    if (type.isEnum() && Set.of("values[]", "valueOf[class java.lang.String]").contains(call)) {
      return true;
    }
    if (type.isRecord()
        && Stream.of(type.getRecordComponents()).anyMatch(c -> c.getAccessor().equals(method))) {
      return true;
    }
    return Set.of("toString[]", "hashCode[]", "equals[class java.lang.Object]").contains(call);
  }

  private boolean isCanonical(Constructor<?> constructor) {
    return type.isRecord()
        && Arrays.equals(constructor.getParameterTypes(), componentTypes().toArray());
  }

  private Stream<Class<?>> componentTypes() {
    return Stream.of(type.getRecordComponents()).map(RecordComponent::getType);
  }

  private static String signature(Executable executable, String name) {
    List<String> names =
        IntStream.range(0, executable.getGenericParameterTypes().length)
            .mapToObj(index -> String.valueOf((char) ('a' + index)))
            .toList();
    return (typeParameters(executable.getTypeParameters()) + " " + name).strip()
        + parameters(executable, names)
        + clause(" throws ", executable.getGenericExceptionTypes());
  }

  private static String parameters(Executable executable, List<String> names) {
    Type[] types = executable.getGenericParameterTypes();
    String list =
        IntStream.range(0, types.length)
            .mapToObj(index -> types[index].getTypeName() + " " + names.get(index))
            .collect(joining(", ", "(", ")"));
    return executable.isVarArgs() ? list.replaceFirst("\\[]( \\w+\\))$", "...$1") : list;
  }

  private static String typeParameters(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables).map(Stubs::bounded).collect(joining(", ", "<", ">"));
  }

  private static String bounded(TypeVariable<?> variable) {
    return Stream.of(variable.getBounds())
        .map(Type::getTypeName)
        .collect(joining(" & ", variable.getName() + " extends ", ""));
  }

  private static String clause(String keyword, Type... types) {
    return types.length == 0
        ? ""
        : Stream.of(types).map(Type::getTypeName).sorted().collect(joining(", ", keyword, ""));
  }

  private static String zero(Class<?> type) {
    String value = type == boolean.class ? "false" : type.isPrimitive() ? "0" : "null";
    return "(" + type.getTypeName() + ") " + value;
  }

  private static String modifiers(int modifiers) {
    return Modifier.toString(modifiers & KEPT_MODIFIERS) + " ";
  }

  private static <M extends Member> Stream<M> visible(M[] members) {
    return Stream.of(members).filter(m -> isVisible(m.getModifiers()) && !m.isSynthetic());
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
