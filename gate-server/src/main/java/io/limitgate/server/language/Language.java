package io.limitgate.server.language;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The languages that people can read the gate in. Messages are made, sent and journaled in English, and translated when shown. */
public enum Language {
    EN,
    ZH;

    /** Reads a tag or a locale such as {@code zh-CN} or {@code zh_CN.UTF-8}. Any other language gets English. */
    public static Language of(String locale) {
        return locale.toLowerCase(Locale.ROOT).startsWith("zh") ? ZH : EN;
    }

    /** Follows the variables that name a process's locale, or else the JVM's own, as on Windows. */
    public static Language ofLocale(Map<String, String> environment) {
        return of(Stream.of("LC_ALL", "LC_MESSAGES", "LANG")
                .map(name -> environment.getOrDefault(name, ""))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse(Locale.getDefault(Locale.Category.DISPLAY).getLanguage()));
    }

    /** Returns a message in this language. What it quotes of a user's text stays as it is. */
    public String say(String english) {
        return this == EN
                ? english
                : english.lines().map(Catalogue.CHINESE::translate).collect(Collectors.joining("\n"));
    }
}
