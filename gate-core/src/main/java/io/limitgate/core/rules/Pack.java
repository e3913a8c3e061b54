package io.limitgate.core.rules;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Words;
import io.limitgate.core.terms.Terms;
import java.util.List;
import java.util.Map;

/**
 * The rules of one agreement.
 *
 * @param glossary the named sets and amounts that its rules use, in words
 * @param unchecked the agreement's clauses that no gate can check
 */
public record Pack(
        String name,
        Words title,
        List<Rule> rules,
        Map<String, String> glossary,
        List<Reason> unchecked,
        Terms terms) {}
