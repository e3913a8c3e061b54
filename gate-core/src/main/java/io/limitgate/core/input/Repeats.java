package io.limitgate.core.input;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;

/** Counts the things that one line of a message is about, and names the first few. */
public final class Repeats {
    static final int MOST_NAMED = 8;

    private final Set<String> named = new LinkedHashSet<>();
    private final int mostNamed;
    private int unnamed;

    public Repeats() {
        this(MOST_NAMED);
    }

    Repeats(int mostNamed) {
        this.mostNamed = mostNamed;
    }

    public static Repeats of(Collection<?> items) {
        Repeats repeats = new Repeats();
        items.forEach(item -> repeats.add(item.toString()));
        return repeats;
    }

    public void add(String item) {
        if (named.size() < mostNamed) {
            named.add(item);
        } else if (!named.contains(item)) {
            unnamed++;
        }
    }

    public int count() {
        return named.size() + unnamed;
    }

    @Override
    public String toString() {
        return String.join(", ", named) + (unnamed > 0 ? " and " + unnamed + " more" : "");
    }
}
