package io.limitgate.core.terms;

import io.limitgate.core.input.Node;

/**
 * Says that the agreement provides for a side pocket.
 *
 * @param list the name of the fund's list of the securities that are in it
 */
record SidePocketTerms(String list) {
    static SidePocketTerms read(Node node) {
        Node.Mapping terms = Values.keys(node, "list");
        Values.clause(terms);
        return new SidePocketTerms(terms.get("list").text());
    }
}
