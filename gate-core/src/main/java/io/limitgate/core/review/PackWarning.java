package io.limitgate.core.review;

import io.limitgate.core.answers.Report;

/**
 * Something in a pack that may not mean what its author took it to mean.
 *
 * @param rule the id of the rule that it is in, or empty
 */
public record PackWarning(String pack, String rule, String cause) {
    public String inWords() {
        return pack + (rule.isEmpty() ? "" : " [" + rule + "]") + ": " + cause;
    }

    public Report report() {
        return new Report().with("pack", pack).withAny("rule", rule).with("warning", cause);
    }
}
