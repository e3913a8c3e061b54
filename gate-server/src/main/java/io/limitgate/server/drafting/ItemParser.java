package io.limitgate.server.drafting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads each item sentence by sentence, in the context that its lead-in gives. */
final class ItemParser {
    private final Phrases phrases;
    private final boolean isPeriodic;

    /** What each item passes on to those under it. An item that may confine them in an unknown way has none. */
    private final Map<Item, Optional<Context>> passedOn = new HashMap<>();

    private record Sentence(String written, String plain) {}

    ItemParser(Phrases phrases, boolean isPeriodic) {
        this.phrases = phrases;
        this.isPeriodic = isPeriodic;
    }

    /** Items must come in the text's order. */
    void read(Item item) {
        Optional<Context> given = passedOn.getOrDefault(item.lead, Optional.of(Context.NONE));
        List<Sentence> sentences = sentences(item.text);
        if (given.isEmpty()) {
            passedOn.put(item, given);
            if (!sentences.stream()
                    .map(Sentence::plain)
                    .allMatch(sentence -> phrases.isRemark(sentence) || isProcedure(sentence))) {
                item.leaveToAPerson("the words that introduce it were not understood");
            }
            return;
        }
        try {
            passedOn.put(item, Optional.of(read(item, sentences, given.get())));
        } catch (NotUnderstood failure) {
            item.leaveToAPerson(failure.reason());
            passedOn.put(item, leadIn(sentences, given.get()));
        }
    }

    /** The last sentence of an item that was not understood may still introduce a list plainly. */
    private Optional<Context> leadIn(List<Sentence> sentences, Context given) {
        Sentence last = sentences.get(sentences.size() - 1);
        if (phrases.is(Phrases.Line.INTRODUCTION, last.plain())) {
            return Optional.of(given);
        }
        if (sentences.stream()
                .anyMatch(sentence -> phrases.statesLimit(sentence.plain())
                        || phrases.has(Phrases.Cue.CONDITION, sentence.plain()))) {
            return Optional.empty();
        }
        try {
            SentenceParser parser = parser(last, new Reading(), given, new HashSet<>());
            parser.read();
            return Optional.of(parser.passedOn);
        } catch (NotUnderstood failure) {
            return Optional.of(given)
                    .filter(context -> phrases.has(Phrases.Cue.ACTOR, last.plain()) || phrases.isRemark(last.plain()));
        }
    }

    private Context read(Item item, List<Sentence> sentences, Context given) {
        Reading reading = item.reading;
        Set<String> asides = new HashSet<>();
        Context context = given;
        boolean phaseMayCarryOver = false;
        for (Sentence sentence : sentences) {
            if (phrases.isRemark(sentence.plain())) {
                continue;
            }
            if (given.kind() == Context.Kind.BANNED_ACTS && !phrases.statesLimit(sentence.plain())) {
                throw new NotUnderstood("it bans an act, which a person must watch for");
            }
            int before = reading.provisions.size();
            try {
                SentenceParser parser = parser(sentence, reading, context, asides);
                parser.read();
                if (phaseMayCarryOver
                        && reading.provisions.size() > before
                        && !parser.namesPhase
                        && !parser.namesHolder) {
                    throw new NotUnderstood("it does not say whether a phase holds for its later limits too");
                }
                context = parser.passedOn;
                phaseMayCarryOver |= !parser.lastContext().phases().equals(context.phases());
            } catch (NotUnderstood failure) {
                if (!isProcedure(sentence.plain())
                        || phrases.statesLimit(item.plain())
                        || reading.provisions.size() > 0
                        || (sentence.plain().endsWith(":") && phrases.has(Phrases.Cue.CONDITION, sentence.plain()))) {
                    throw failure;
                }
            }
        }
        for (String name : asides) {
            boolean fits = name.equals("anything")
                    || (name.equals("scope")
                            ? context.kind() == Context.Kind.ALLOWED
                            : reading.provisions.stream().anyMatch(provision -> provision.mentions(name)));
            if (!fits) {
                throw new NotUnderstood("it explains " + name + ", which none of its limits counts");
            }
        }
        if (item.statesPercentage() && reading.provisions.isEmpty() && context.equals(given)) {
            throw new NotUnderstood("it states a percentage, but no limit");
        }
        return item.marker == null && item.text.endsWith("。") ? given : context;
    }

    private boolean isProcedure(String sentence) {
        return phrases.has(Phrases.Cue.ACTOR, sentence)
                && !phrases.has(Phrases.Cue.DUTY, sentence)
                && !phrases.statesLimit(sentence);
    }

    /** Takes the asides out, with any brackets that held nothing else. */
    private SentenceParser parser(Sentence sentence, Reading reading, Context context, Set<String> asides) {
        List<Token> kept = new ArrayList<>();
        for (Token token : phrases.lexicon.scan(sentence.plain())) {
            Role last = kept.isEmpty() ? Role.COMMA : kept.get(kept.size() - 1).role();
            if (token.role() == Role.ASIDE) {
                asides.add(token.meaning());
            } else if (token.role() == Role.CLOSE && last == Role.OPEN) {
                kept.remove(kept.size() - 1);
            } else if (token.role() != Role.COMMA || (last != Role.COMMA && last != Role.OPEN)) {
                kept.add(token);
            }
        }
        return new SentenceParser(new Tokens(kept), sentence.written(), phrases, reading, context, isPeriodic);
    }

    /** Parts a text at the full stops and semicolons outside brackets. */
    private static List<Sentence> sentences(String text) {
        String plain = Numerals.narrow(text).replace("::", ": ");
        List<Sentence> sentences = new ArrayList<>();
        int start = 0;
        int depth = 0;
        for (int i = 0; i <= plain.length(); i++) {
            char each = i < plain.length() ? plain.charAt(i) : '。';
            depth = i == plain.length() ? 0 : Math.max(0, depth + (each == '(' ? 1 : each == ')' ? -1 : 0));
            if (depth == 0 && (each == '。' || each == ';')) {
                if (i > start) {
                    sentences.add(new Sentence(
                            text.substring(start, i),
                            plain.substring(start, i).replace(" ", "").replace(';', ',')));
                }
                start = i + 1;
            }
        }
        return sentences;
    }
}
