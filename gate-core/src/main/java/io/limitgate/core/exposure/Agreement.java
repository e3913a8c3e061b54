package io.limitgate.core.exposure;

import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Security;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.HoldingTests;
import io.limitgate.core.conditions.Logic;
import io.limitgate.core.packs.Packs;
import io.limitgate.core.rules.BuiltIn;
import io.limitgate.core.rules.LimitRule;
import io.limitgate.core.rules.Rule;
import io.limitgate.core.terms.Terms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a fund's packs ask of it today. Funds with the same packs share one, unless only some have a side pocket.
 *
 * @param pocket tests for a security of the side pocket; null while the fund has none
 */
record Agreement(Terms terms, List<Rule> rules, HoldingTests.@Nullable InList pocket) {
    static Agreement of(Packs packs, Fund fund) {
        Terms terms = packs.termsOf(fund);
        HoldingTests.InList pocket = hasPocket(terms, fund)
                ? new HoldingTests.InList(
                        "security", false, terms.sidePocketList().orElseThrow())
                : null;
        List<Rule> rules = new ArrayList<>(List.of(BuiltIn.ENOUGH_CASH));
        for (Rule rule : packs.rulesOf(fund)) {
            rules.add(
                    rule instanceof LimitRule limit && terms.sidePocketList().isPresent()
                            ? limit.onMainPocket(pocket == null ? Condition.ALWAYS : Logic.not(pocket))
                            : rule);
        }
        return new Agreement(terms, rules, pocket);
    }

    static boolean hasPocket(Terms terms, Fund fund) {
        return terms.sidePocketList().filter(list -> !fund.list(list).isEmpty()).isPresent();
    }

    /** It allocates nothing. */
    boolean isInPocket(Fund fund, Security security) {
        return pocket != null
                && fund.list(pocket.list())
                        .hasAny(security.cell(pocket.column()).parts());
    }
}
