package io.limitgate.core.controls;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Security;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.conditions.Truth;
import io.limitgate.core.input.Code;
import io.limitgate.core.rules.Grouping;
import io.limitgate.core.rules.LimitRule;
import io.limitgate.core.rules.Measure;
import io.limitgate.core.rules.Rule;
import io.limitgate.core.totals.Groups;

/** Tells whether a rule could ever name a group to one fund, as an exemption of any other would waive nothing. */
record RuleGroups(Book book, Fund fund) {
    /** A rule on the order itself names the order's security. */
    boolean gives(Rule rule, String group) {
        if (!(rule instanceof LimitRule limit)) {
            return isSecurity(group);
        }
        Measure measure = limit.measure();
        if (measure.per().equals(Grouping.BY_SETTLEMENT_CURRENCY)) {
            return book.reference().currency(group) != null;
        }
        return !measure.per().isNone()
                && book.securities().all().stream().anyMatch(security -> counts(measure, security, group));
    }

    boolean isSecurity(String group) {
        Security security = book.securities().find(Code.of(group));
        return security != null && security.code().toString().equals(group);
    }

    private boolean counts(Measure measure, Security security, String group) {
        Subject subject = new Subject(book);
        subject.fund = fund;
        subject.security = security;
        return Groups.nameOf(measure.per().column(subject), subject).equals(group)
                && measure.top().sets().anyMatch(set -> set.test(subject) != Truth.NO);
    }
}
