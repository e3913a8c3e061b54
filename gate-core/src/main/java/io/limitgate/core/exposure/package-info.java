/**
 * Running totals, and the plans that tie each security to the few that it feeds.
 *
 * <p>The code is in four layers, and a class uses only its own layer and those listed before it. The upper three share
 * this package because each has public classes. {@code ArchitectureTest} reads this list, and fails for a class that is
 * not in it.
 *
 * <dl>
 *   <dt>totals
 *   <dd>The package {@code io.limitgate.core.totals} holds the sums, and finds their rows.
 *   <dt>limits
 *   <dd>These say which rules are in force for whom, and in which columns: {@link InForce}, {@link Limit},
 *       {@link Layout}, {@link LayoutBuilder}, {@link Holder}, {@link Agreement}.
 *   <dt>plans
 *   <dd>These work out beforehand what a holding feeds, and what a trade must pass and reserve: {@link Amounts}, {@link Quotes},
 *       {@link Effect}, {@link SecurityEffects}, {@link Feed}, {@link LotFeeds}, {@link Check}, {@link OrderCheck},
 *       {@link Screen}, {@link Reservation}, {@link Marks}, {@link MovePlan}, {@link Plan}, {@link Profile},
 *       {@link Planner}.
 *   <dt>exposure
 *   <dd>These count one book, keep its totals up to date and read them: {@link Exposure}, {@link FundExposure},
 *       {@link Roster}, {@link TotalsSizer}, {@link Valuations}, {@link HeldBy}, {@link OppositeSides}, {@link Ledger},
 *       {@link Poster}, {@link Pushes}, {@link Bookkeeper}, {@link Backlog}, {@link Changes}, {@link CatchUp}, {@link Probe},
 *       {@link Suspects}, {@link Contributions}, {@link Maturities}, {@link SettlementDays}, {@link CashTotals}.
 * </dl>
 */
@NullMarked
package io.limitgate.core.exposure;

import org.jspecify.annotations.NullMarked;
