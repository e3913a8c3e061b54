package io.limitgate.server.journal;

import io.limitgate.server.machine.JournalException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The seals of a folder. One that is damaged is reported, and does not hide the others.
 *
 * @param sound those that can be read, by their last record
 * @param damage what is wrong with each of the others, and with any that the next one does not follow from
 */
public record Seals(NavigableMap<Long, Seal> sound, List<String> damage) {

    /** Also takes the path of one seal. */
    public static Seals in(Path path) {
        Seals seals = new Seals(new TreeMap<>(), new ArrayList<>());
        for (Path file : Files.isRegularFile(path) ? List.of(path) : DataFolder.list(path)) {
            if (file.equals(path) || file.toString().endsWith(".seal")) {
                seals.add(file);
            }
        }
        return seals;
    }

    private void add(Path file) {
        try {
            Seal seal = Seal.read(file);
            if (sound.putIfAbsent(seal.last(), seal) != null) {
                damage.add(file + " ends at record " + seal.last() + ", as another seal does");
            }
        } catch (JournalException unreadable) {
            damage.add(String.valueOf(unreadable.getMessage()));
        }
    }

    /** Adds to the damage what only the chain shows: a seal that reads well, but is not the one that the next names. */
    public List<String> damageAndBreaks() {
        List<String> all = new ArrayList<>(damage);
        for (Seal seal : sound.values()) {
            Seal before = sound.get(seal.first() - 1);
            if (before != null && !before.digest().equals(seal.previous())) {
                all.add("the seal of " + seal.date() + " does not follow from that of " + before.date());
            }
        }
        return all;
    }
}
