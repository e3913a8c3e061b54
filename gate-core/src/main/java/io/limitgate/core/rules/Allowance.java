package io.limitgate.core.rules;

/**
 * A share that is added to a cap for each group, such as a company's weight in an index.
 *
 * @param name a column of the securities table, which is added up over the group; or a list, whose members have weights
 */
public record Allowance(String name, boolean isList) {
    String inWords() {
        return isList ? "its weight on the list " + name : "its " + name;
    }
}
