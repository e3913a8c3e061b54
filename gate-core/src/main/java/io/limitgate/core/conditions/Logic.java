package io.limitgate.core.conditions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** And, or and not. A part that settles the whole wins over one that is unknown. */
public final class Logic {
    private Logic() {}

    public static Condition all(List<Condition> parts) {
        return join(parts, true);
    }

    public static Condition any(List<Condition> parts) {
        return join(parts, false);
    }

    public static Condition not(Condition part) {
        return part instanceof Constant constant ? new Constant(!constant.holds) : new Not(part);
    }

    public static Condition named(String name, Condition part) {
        return new Named(name, part);
    }

    /** Returns what a condition comes to once some of its tests are settled. The others must give {@link Truth#OPEN}. */
    public static Truth assuming(Condition condition, Function<Condition.Leaf, Truth> settled) {
        if (condition instanceof Condition.Leaf leaf) {
            return settled.apply(leaf);
        }
        if (condition instanceof Junction junction) {
            Truth result = Truth.of(junction.all);
            for (Condition part : junction.parts) {
                Truth truth = assuming(part, settled);
                if (truth == Truth.of(!junction.all)) {
                    return truth;
                }
                result = truth == Truth.OPEN ? truth : result;
            }
            return result;
        }
        if (condition instanceof Constant constant) {
            return Truth.of(constant.holds);
        }
        Truth ofPart = assuming(partsOf(condition).get(0), settled);
        return condition instanceof Not ? ofPart.negated() : ofPart;
    }

    /** Returns the conditions that one is directly made of. */
    public static List<Condition> partsOf(Condition condition) {
        if (condition instanceof Junction junction) {
            return junction.parts;
        }
        if (condition instanceof Not not) {
            return List.of(not.part);
        }
        return condition instanceof Named named ? List.of(named.part) : List.of();
    }

    private static Condition join(List<Condition> parts, boolean all) {
        List<Condition> open = new ArrayList<>();
        for (Condition part : parts) {
            if (!(part instanceof Constant constant)) {
                open.add(part);
            } else if (constant.holds != all) {
                return part;
            }
        }
        return open.isEmpty()
                ? new Constant(all)
                : open.size() == 1 ? open.get(0) : new Junction(List.copyOf(open), all);
    }

    record Constant(boolean holds) implements Condition {
        @Override
        public Truth test(Subject subject) {
            return Truth.of(holds);
        }

        @Override
        public Condition given(Subject subject) {
            return this;
        }

        @Override
        public Stream<Leaf> leaves() {
            return Stream.empty();
        }

        @Override
        public String inWords() {
            return holds ? "anything" : "nothing";
        }
    }

    private record Junction(List<Condition> parts, boolean all) implements Condition {
        @Override
        public Truth test(Subject subject) {
            Truth settling = Truth.of(!all);
            Truth result = Truth.of(all);
            String missing = subject.missing;
            for (int i = 0; i < parts.size(); i++) {
                Truth truth = parts.get(i).test(subject);
                if (truth == settling) {
                    return settling;
                }
                if (truth == Truth.OPEN || (truth == Truth.UNKNOWN && result != Truth.OPEN)) {
                    result = truth;
                    missing = subject.missing;
                }
            }
            subject.missing = missing;
            return result;
        }

        @Override
        public Condition given(Subject subject) {
            List<Condition> rest = new ArrayList<>();
            for (Condition part : parts) {
                Condition left = part.given(subject);
                if (left instanceof Constant constant && constant.holds != all) {
                    return left;
                }
                rest.add(left);
            }
            return join(rest, all);
        }

        @Override
        public Stream<Leaf> leaves() {
            return parts.stream().flatMap(Condition::leaves);
        }

        @Override
        public String inWords() {
            return parts.stream().map(Logic::bracketed).collect(Collectors.joining(all ? " and " : " or "));
        }
    }

    private static String bracketed(Condition part) {
        return part instanceof Junction ? "(" + part.inWords() + ")" : part.inWords();
    }

    private record Not(Condition part) implements Condition {
        @Override
        public Truth test(Subject subject) {
            return part.test(subject).negated();
        }

        @Override
        public Condition given(Subject subject) {
            return not(part.given(subject));
        }

        @Override
        public Stream<Leaf> leaves() {
            return part.leaves();
        }

        @Override
        public String inWords() {
            return "not " + (part instanceof Named ? part.inWords() : "(" + part.inWords() + ")");
        }
    }

    private record Named(String name, Condition part) implements Condition {
        @Override
        public Truth test(Subject subject) {
            return part.test(subject);
        }

        @Override
        public Condition given(Subject subject) {
            return part.given(subject);
        }

        @Override
        public Stream<Leaf> leaves() {
            return part.leaves();
        }

        @Override
        public String inWords() {
            return name.replace('_', ' ');
        }
    }
}
