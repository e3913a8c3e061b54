package io.limitgate.server.pinning;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes what a type offers as lines of text, and finds the lines that no longer hold. A type's name stands alone, and
 * each fact about it is indented below. A type with no facts has to keep only its name.
 */
final class Signatures {
    private static final String INDENT = "  ";
    private static final String TO_IMPLEMENT = "needs ";

    private Signatures() {}

    static Stream<String> linesOf(Class<?> type, boolean withMembers) {
        return Stream.concat(
                Stream.of(type.getName()),
                withMembers ? facts(type).stream().map(fact -> INDENT + fact) : Stream.empty());
    }

    /** Lists what would break a program that was written against these lines. */
    static List<String> broken(List<String> lines) {
        Map<String, Set<String>> recorded = new TreeMap<>();
        Set<String> facts = new TreeSet<>();
        for (String line : lines) {
            if (line.startsWith(INDENT)) {
                facts.add(line.strip());
            } else {
                facts = recorded.computeIfAbsent(line, name -> new TreeSet<>());
            }
        }
        return recorded.entrySet().stream()
                .flatMap(type -> broken(type.getKey(), type.getValue()).map(fault -> type.getKey() + " " + fault))
                .toList();
    }

    private static Stream<String> broken(String name, Set<String> recorded) {
        Class<?> type = find(name);
        if (type == null || !isPublic(type)) {
            return Stream.of("is gone");
        }
        Set<String> now = recorded.isEmpty() ? Set.of() : facts(type);
        // A method that gains a default body breaks nobody, and a new one with none breaks every implementation.
        return Stream.concat(
                recorded.stream()
                        .filter(fact -> !fact.startsWith(TO_IMPLEMENT) && !now.contains(fact))
                        .map(fact -> "has lost: " + fact),
                now.stream()
                        .filter(fact -> fact.startsWith(TO_IMPLEMENT) && !recorded.contains(fact))
                        .map(fact -> "now " + fact));
    }

    /** Gives null if there is no such class. */
    static Class<?> find(String name) {
        try {
            return Class.forName(name, false, Signatures.class.getClassLoader());
        } catch (ClassNotFoundException gone) {
            return null;
        }
    }

    static boolean isPublic(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static Set<String> facts(Class<?> type) {
        Set<String> facts = new TreeSet<>();
        facts.add(
                type.isInterface()
                        ? "is interface"
                        : type.isEnum() ? "is enum" : type.isRecord() ? "is record" : "is class");
        if (!type.isEnum() && !type.isSealed() && !Modifier.isFinal(type.getModifiers())) {
            facts.add("is extensible");
        }
        if (!type.isEnum() && !Modifier.isAbstract(type.getModifiers())) {
            facts.add("is concrete");
        }
        supertypes(type).forEach(supertype -> facts.add("extends " + supertype.getTypeName()));
        for (Member member : members(type)) {
            facts.add(describe(member));
            if (member instanceof Method method && Modifier.isAbstract(method.getModifiers()) && !type.isEnum()) {
                facts.add(TO_IMPLEMENT + method.getName() + parameters(method));
            }
        }
        return facts;
    }

    /** Lists the public ones at any distance, so that a class may be put in between. */
    static Stream<Type> supertypes(Class<?> type) {
        return Stream.concat(
                Stream.concat(
                                Stream.ofNullable(type.getGenericSuperclass()),
                                Arrays.stream(type.getGenericInterfaces()))
                        .filter(parent -> OfferedTypes.classesIn(parent).allMatch(Signatures::isPublic))
                        .filter(parent -> OfferedTypes.classesIn(parent).noneMatch(Signatures::goesWithoutSaying)),
                parents(type).filter(parent -> !goesWithoutSaying(parent)).flatMap(Signatures::supertypes));
    }

    private static boolean goesWithoutSaying(Class<?> parent) {
        return parent == Object.class || parent == Record.class || parent == Enum.class;
    }

    private static Stream<Class<?>> parents(Class<?> type) {
        return Stream.<Class<?>>concat(Stream.of(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .filter(Objects::nonNull);
    }

    /** Inherited members count too, so that one may move to a supertype. */
    static List<Member> members(Class<?> type) {
        List<Member> members = new ArrayList<>(List.of(type.getDeclaredConstructors()));
        members.addAll(List.of(type.getMethods()));
        members.addAll(List.of(type.getFields()));
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            Stream.<Member>concat(Arrays.stream(owner.getDeclaredMethods()), Arrays.stream(owner.getDeclaredFields()))
                    .filter(member -> Modifier.isProtected(member.getModifiers()))
                    .forEach(members::add);
        }
        return members.stream()
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .filter(member ->
                        OfferedTypes.isOwn(member.getDeclaringClass()) || Modifier.isAbstract(member.getModifiers()))
                .filter(member -> !isOfObject(member))
                .toList();
    }

    /** Every class has these, whether or not it overrides them. */
    private static boolean isOfObject(Member member) {
        return member instanceof Method method
                && List.of("toString()", "hashCode()", "equals(java.lang.Object)")
                        .contains(method.getName() + parameters(method));
    }

    private static String describe(Member member) {
        String modifiers = Modifier.toString(member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC));
        String signature;
        if (member instanceof Field field) {
            signature = field.getName() + ": " + field.getGenericType().getTypeName();
        } else {
            Executable code = (Executable) member;
            signature = (code instanceof Constructor ? "new" : code.getName())
                    + parameters(code)
                    + (code instanceof Method method
                            ? ": " + method.getGenericReturnType().getTypeName()
                            : "")
                    + (code.getExceptionTypes().length == 0 ? "" : " throws " + names(code.getGenericExceptionTypes()));
        }
        return ("has " + modifiers).strip() + " " + signature;
    }

    private static String parameters(Executable code) {
        return "(" + names(code.getGenericParameterTypes()) + (code.isVarArgs() ? "..." : "") + ")";
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }
}
