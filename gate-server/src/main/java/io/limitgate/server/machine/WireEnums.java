package io.limitgate.server.machine;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;

/** Pairs the engine's enums with the wire's, which have the same names. */
final class WireEnums {
    private WireEnums() {}

    /** The engine's constants, indexed by their values on the wire. */
    static <E extends Enum<E>> E[] byWireValue(E[] constants, ToIntFunction<String> wireValue) {
        E[] sorted = constants.clone();
        for (E constant : constants) {
            sorted[wireValue.applyAsInt(constant.name())] = constant;
        }
        return sorted;
    }

    /** The wire's constants, indexed by the ordinals of the engine's. */
    static <T> T[] byOrdinal(Enum<?>[] constants, Function<String, T> byName, IntFunction<T[]> array) {
        return Arrays.stream(constants)
                .map(constant -> byName.apply(constant.name()))
                .toArray(array);
    }
}
