package io.limitgate.core.conditions;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A test that a pack states. Conditions are values: equal ones share their running totals. None allocates. */
public interface Condition {
    Condition ALWAYS = new Logic.Constant(true);
    Condition NEVER = new Logic.Constant(false);

    Truth test(Subject subject);

    /** What is left to test once all that the subject already names is settled. */
    Condition given(Subject subject);

    Stream<Leaf> leaves();

    String inWords();

    /** A test with no parts. */
    interface Leaf extends Condition {
        Facet facet();

        /** The list that it reads, if any. */
        default @Nullable String list() {
            return null;
        }

        @Override
        default Condition given(Subject subject) {
            Truth truth = test(subject);
            return truth == Truth.YES ? ALWAYS : truth == Truth.NO ? NEVER : this;
        }

        @Override
        default Stream<Leaf> leaves() {
            return Stream.of(this);
        }
    }
}
