package io.limitgate.server.drafting;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A cursor over the tokens of a sentence. */
final class Tokens {
    private final List<Token> tokens;
    private int position;

    Tokens(List<Token> tokens) {
        this.tokens = tokens;
    }

    boolean atEnd() {
        return position == tokens.size();
    }

    /** Whether the next tokens have these roles. */
    boolean at(Role... roles) {
        return position + roles.length <= tokens.size()
                && IntStream.range(0, roles.length)
                        .allMatch(i -> tokens.get(position + i).role() == roles[i]);
    }

    boolean skip(Role... roles) {
        boolean found = at(roles);
        position += found ? roles.length : 0;
        return found;
    }

    void skipAll(Role... roles) {
        while (!atEnd() && List.of(roles).contains(tokens.get(position).role())) {
            position++;
        }
    }

    /** Returns the meaning of the next token, which must have the role. */
    String take(Role role) {
        require(at(role));
        return tokens.get(position++).meaning();
    }

    /** Returns an empty meaning if the next token has another role. */
    String takeIf(Role role) {
        return at(role) ? take(role) : "";
    }

    /** Whether a token with the role comes before the next comma. */
    boolean hasBeforeComma(Role role) {
        return tokens.subList(position, tokens.size()).stream()
                .map(Token::role)
                .takeWhile(each -> each != Role.COMMA)
                .anyMatch(role::equals);
    }

    boolean has(Role role) {
        return tokens.stream().anyMatch(token -> token.role() == role);
    }

    /** Whether any of the roles is yet to come. */
    boolean hasAhead(Role... roles) {
        return tokens.subList(position, tokens.size()).stream()
                .anyMatch(token -> List.of(roles).contains(token.role()));
    }

    void require(boolean condition) {
        if (!condition) {
            throw NotUnderstood.at(
                    tokens.subList(Math.max(0, Math.min(position, tokens.size() - 2)), tokens.size()).stream()
                            .map(Token::words)
                            .distinct()
                            .collect(Collectors.joining(" ")));
        }
    }
}
