package io.limitgate.server.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CatalogueTest {
    /** These are lists of columns, formats, and texts for machines or that have both languages already. */
    private static final Pattern NOT_TO_TRANSLATE = Pattern.compile(
            ".*\\w! .*|MMMM? d.*|\\{\".*|(- )?\\{ .*|(\\{} )?# .*|Basic realm.*|Limit Gate \\{}|[A-Z][a-z ]+ \\p{IsHan}+");

    private static List<Path> sources() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(".."))) {
            return files.filter(file -> file.toString().matches(".*gate-\\w+.src.main.java.*(?<!Metrics)\\.java"))
                    .toList();
        }
    }

    @Test
    void everyPhraseOfTheProductHasItsChineseAndNoEntryIsLeftOver() throws IOException {
        Map<String, String> phrases = Phrases.in(sources());
        assertThat(phrases).containsKey("is not in the funds table");
        assertThat(phrases.keySet().stream()
                        .filter(phrase -> !NOT_TO_TRANSLATE.matcher(phrase).matches()))
                .as("the phrases that lack their Chinese")
                .isSubsetOf(Catalogue.CHINESE.entries().keySet());
        // Phrases of one word are not looked for, and the command line's library has some of its own.
        assertThat(Catalogue.CHINESE.entries().keySet().stream()
                        .filter(phrase ->
                                Phrases.isOne(phrase) && !phrase.matches("(Missing required|Unknown option).*")))
                .as("the entries that the source does not have")
                .isSubsetOf(phrases.keySet());
    }

    @Test
    void everyTranslationIsChineseAndUsesEachSlotOnce() {
        assertThat(Catalogue.CHINESE.entries()).allSatisfy((english, chinese) -> {
            assertThat(chinese).as(english).containsPattern("\\p{IsHan}");
            int[] next = {0};
            String message = Pattern.compile("\\{}").matcher(english).replaceAll(slot -> "§" + next[0]++ + "§");
            String said = Language.ZH.say(message);
            assertThat(said).as(english).containsPattern("\\p{IsHan}").doesNotContain("{}");
            IntStream.range(0, next[0])
                    .forEach(slot -> assertThat(said).as(english).containsOnlyOnce("§" + slot + "§"));
        });
    }

    @Test
    void aMessageIsTranslatedPhraseByPhraseAndAUsersTextIsNot() {
        assertThat(
                        Language.ZH.say(
                                "positions.csv:3: fund (基金) 'is too large' is not in the funds table (also positions.csv:4 'B' and 3 more; 5 in all)"))
                .isEqualTo("positions.csv:3: fund (基金) 'is too large' 不在基金表中（另见 positions.csv:4 'B' 及其他 3 项；共 5 处）");
        assertThat(Language.ZH.say("fund 'A' is not in the book\nnothing was loaded"))
                .isEqualTo("账簿中没有基金 'A'\n未载入任何内容");
        assertThat(Language.EN.say("nothing was loaded")).isEqualTo("nothing was loaded");
    }

    @Test
    void theLocaleChoosesTheLanguage() {
        assertThat(Language.ofLocale(Map.of("LANG", "zh_CN.UTF-8"))).isEqualTo(Language.ZH);
        assertThat(Language.ofLocale(Map.of("LANG", "zh_CN.UTF-8", "LC_ALL", "C")))
                .isEqualTo(Language.EN);
    }
}
