package org.mpknap.cli;

import static java.lang.reflect.Modifier.ABSTRACT;
import static java.lang.reflect.Modifier.FINAL;
import static java.lang.reflect.Modifier.PROTECTED;
import static java.lang.reflect.Modifier.PUBLIC;
import static java.lang.reflect.Modifier.STATIC;
import static java.util.stream.Collectors.joining;

import com.google.common.reflect.ClassPath;
import com.google.common.reflect.TypeToken;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The libraries' public API, as lines that each state one fact that a user's code may rely on.
 *
 * <p>A type lists what it inherits too, so a member may move up. {@code .ci/record} runs this file
 * alone on a release's jars, so it may use only the JDK and Guava.
 */
final class ApiListing {
  private static final String EXTENSIBLE = ": can be extended";
  private static final String DEMAND = ": demands ";

  private ApiListing() {}

  public static void main(String[] args) throws IOException, IllegalAccessException {
    ofClassPath().forEach(System.out::println);
  }

  /** Returns the released facts that are gone, and the methods that users' subtypes now lack. */
  static List<String> breaks(Collection<String> released, Collection<String> today) {
    Stream<String> gone =
        released.stream().filter(fact -> !fact.contains(DEMAND) && !today.contains(fact));
    Stream<String> demanded =
        today.stream()
            .filter(fact -> fact.contains(DEMAND) && !released.contains(fact))
            .filter(fact -> released.contains(fact.substring(0, fact.indexOf(':')) + EXTENSIBLE));
    return Stream.concat(gone.map("GONE "::concat), demanded.map("NEW "::concat)).toList();
  }

  static SortedSet<String> ofClassPath() throws IOException, IllegalAccessException {
    SortedSet<String> lines = new TreeSet<>();
    for (var found : ClassPath.from(ApiListing.class.getClassLoader()).getAllClasses()) {
      if (found.getName().matches("org\\.mpknap\\.(?!cli\\.|.*\\.internal\\.).*")
          && isVisible(found.load())) {
        for (String fact : facts(found.load())) {
          lines.add((found.getName() + fact).replaceAll("\\b(org\\.mpknap|java\\.lang)\\.", ""));
        }
      }
    }
    return lines;
  }

  private static List<String> facts(Class<?> type) throws IllegalAccessException {
    List<String> facts = new ArrayList<>();
    facts.add(
        ": is "
            + words(type.getModifiers() & (PUBLIC | PROTECTED | STATIC))
            + (type.isInterface() ? "interface" : "class")
            + (" " + variables(type.getTypeParameters())).stripTrailing());
    for (TypeToken<?> above : TypeToken.of(type).getTypes()) {
      Class<?> raw = above.getRawType();
      if (raw != type && raw != Object.class && isVisible(raw)) {
        facts.add(": extends " + above);
      }
    }
    List<? extends Executable> constructors =
        Stream.of(type.getDeclaredConstructors()).filter(ApiListing::isVisible).toList();
    boolean extensible =
        !has(type.getModifiers(), FINAL)
            && !type.isSealed()
            && (type.isInterface() || !constructors.isEmpty());
    if (extensible) {
      facts.add(EXTENSIBLE);
    }
    for (Executable constructor : constructors) {
      if (extensible) {
        facts.add(": " + signature(constructor, "super"));
      }
      if (has(constructor.getModifiers(), PUBLIC) && !has(type.getModifiers(), ABSTRACT)) {
        facts.add(": " + signature(constructor, "new"));
      }
    }
    for (Member member : members(type)) {
      int modifiers = member.getModifiers();
      if (member instanceof Method method) {
        String signature =
            signature(method, method.getGenericReturnType().getTypeName() + " " + method.getName());
        if (isVisible(method) && !comesWithTheJdk(method)) {
          int held = PROTECTED | STATIC | (extensible ? FINAL : 0);
          facts.add(": " + words(modifiers & held) + signature);
        }
        if (extensible && has(modifiers, ABSTRACT)) {
          facts.add(DEMAND + signature);
        }
      } else if (member instanceof Field field && isVisible(field)) {
        facts.add(
            ": "
                + words(modifiers & (PROTECTED | STATIC | FINAL))
                + (field.getGenericType().getTypeName() + " " + field.getName())
                + constant(field));
      }
    }
    return facts;
  }

  private static List<Member> members(Class<?> type) {
    List<Member> members = new ArrayList<>(List.of(type.getMethods()));
    members.addAll(List.of(type.getFields()));
    for (Class<?> above = type; above != null; above = above.getSuperclass()) {
      Stream.<Member[]>of(above.getDeclaredMethods(), above.getDeclaredFields())
          .flatMap(Arrays::stream)
          .filter(member -> !has(member.getModifiers(), PUBLIC))
          .forEach(members::add);
    }
    return members;
  }

  /** Such a method stays as long as its supertype does, whether or not it is overridden. */
  private static boolean comesWithTheJdk(Method method) {
    return method.getDeclaringClass().getName().startsWith("java.")
        || Stream.of(Object.class.getMethods())
            .anyMatch(
                each ->
                    signature(each, each.getName()).equals(signature(method, method.getName())));
  }

  private static String signature(Executable code, String name) {
    String parameters = names(Stream.of(code.getGenericParameterTypes()), ", ");
    String checked =
        names(
            Stream.of(code.getGenericExceptionTypes())
                .filter(thrown -> !TypeToken.of(thrown).isSubtypeOf(RuntimeException.class))
                .filter(thrown -> !TypeToken.of(thrown).isSubtypeOf(Error.class)),
            ", ");
    return (variables(code.getTypeParameters()) + " " + name).stripLeading()
        + ("(" + (code.isVarArgs() ? parameters.replaceAll("\\[]$", "...") : parameters) + ")")
        + (checked.isEmpty() ? "" : " throws " + checked);
  }

  /** The compiler copies these values into users' classes. */
  private static String constant(Field field) throws IllegalAccessException {
    if (has(field.getModifiers(), STATIC)
        && has(field.getModifiers(), FINAL)
        && (field.getType().isPrimitive() || field.getType() == String.class)) {
      field.setAccessible(true);
      return " = " + String.valueOf(field.get(null)).replace("\n", "\\n");
    }
    return "";
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(each -> each.getName() + " extends " + names(Stream.of(each.getBounds()), " & "))
            .collect(joining(", ", "<", ">"));
  }

  private static String names(Stream<Type> types, String separator) {
    return types.map(Type::getTypeName).collect(joining(separator));
  }

  private static String words(int modifiers) {
    return modifiers == 0 ? "" : Modifier.toString(modifiers) + " ";
  }

  private static boolean isVisible(Class<?> type) {
    return has(type.getModifiers(), PUBLIC | PROTECTED)
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(Member member) {
    return has(member.getModifiers(), PUBLIC | PROTECTED);
  }

  private static boolean has(int modifiers, int anyOf) {
    return (modifiers & anyOf) != 0;
  }
}
