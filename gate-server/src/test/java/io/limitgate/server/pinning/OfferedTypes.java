package io.limitgate.server.pinning;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Chooses the types that a release offers with all their members. Its other public types keep only their names. */
final class OfferedTypes {
    private static final Pattern ENTRY_POINTS = Pattern.compile("io\\.limitgate\\.((client|wire)\\..*|core\\.Engine"
            + "|server\\.(GateServer|ServerOptions|machine\\.LocalGate))");
    private static final Pattern PLAIN_VALUES =
            Pattern.compile("io\\.limitgate\\.core\\.(book\\.Side|money\\.Fixed|calendar\\.Dates)");
    private static final Pattern DATA = Pattern.compile("io\\.limitgate\\.core\\.(access|answers|requests|input)\\..*");

    private OfferedTypes() {}

    /** The folder's jars must be on the class path. */
    static List<String> signaturesIn(Path lib) throws IOException {
        List<Class<?>> types = publicTypesIn(lib);
        Set<Class<?>> offered = offeredAmong(types);
        return types.stream()
                .flatMap(type -> Signatures.linesOf(type, offered.contains(type)))
                .toList();
    }

    private static List<Class<?>> publicTypesIn(Path lib) throws IOException {
        List<Class<?>> types = new ArrayList<>();
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(lib, "{gate-*,limit-gate}.jar")) {
            for (Path jar : jars) {
                try (ZipFile zip = new ZipFile(jar.toFile())) {
                    zip.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> name.endsWith(".class"))
                            .map(name ->
                                    Signatures.find(name.replace(".class", "").replace('/', '.')))
                            .filter(Signatures::isPublic)
                            .forEach(types::add);
                }
            }
        }
        types.sort(Comparator.comparing(Class::getName));
        return types;
    }

    /** The entry points offer every type that they name, and from there on only data types are followed. */
    private static Set<Class<?>> offeredAmong(List<Class<?>> types) {
        Deque<Class<?>> reached = new ArrayDeque<>();
        for (Class<?> type : types) {
            if (is(ENTRY_POINTS, type)) {
                reached.add(type);
                namedBy(type).forEach(reached::add);
            } else if (is(PLAIN_VALUES, type)) {
                reached.add(type);
            }
        }
        Set<Class<?>> offered = new HashSet<>();
        for (Class<?> type; (type = reached.poll()) != null; ) {
            if (offered.add(type)) {
                namedBy(type).filter(named -> is(DATA, named)).forEach(reached::add);
            }
        }
        return offered;
    }

    private static boolean is(Pattern names, Class<?> type) {
        return names.matcher(type.getName()).matches();
    }

    static boolean isOwn(Class<?> type) {
        return type.getName().startsWith("io.limitgate.");
    }

    private static Stream<Class<?>> namedBy(Class<?> type) {
        // A sealed type is of no use without its cases.
        Stream<Type> cases = type.isSealed() ? Arrays.stream(type.getPermittedSubclasses()) : Stream.empty();
        return Stream.of(
                        Signatures.supertypes(type),
                        cases,
                        Signatures.members(type).stream().flatMap(OfferedTypes::typesOf))
                .flatMap(types -> types)
                .flatMap(OfferedTypes::classesIn)
                .filter(OfferedTypes::isOwn);
    }

    private static Stream<Type> typesOf(Member member) {
        if (member instanceof Executable code) {
            return Stream.concat(
                    Stream.of(code.getGenericParameterTypes(), code.getGenericExceptionTypes())
                            .flatMap(Arrays::stream),
                    code instanceof Method method ? Stream.of(method.getGenericReturnType()) : Stream.empty());
        }
        return Stream.of(((Field) member).getGenericType());
    }

    static Stream<Class<?>> classesIn(Type type) {
        if (type instanceof Class<?> plain) {
            return plain.isArray() ? classesIn(plain.getComponentType()) : Stream.of(plain);
        }
        Stream<Type> parts = Stream.empty();
        if (type instanceof ParameterizedType generic) {
            parts = Stream.concat(Stream.of(generic.getRawType()), Arrays.stream(generic.getActualTypeArguments()));
        } else if (type instanceof WildcardType wildcard) {
            parts = Stream.of(wildcard.getUpperBounds(), wildcard.getLowerBounds())
                    .flatMap(Arrays::stream);
        } else if (type instanceof GenericArrayType array) {
            parts = Stream.of(array.getGenericComponentType());
        }
        return parts.flatMap(OfferedTypes::classesIn);
    }
}
