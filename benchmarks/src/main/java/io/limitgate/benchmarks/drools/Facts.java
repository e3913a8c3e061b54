package io.limitgate.benchmarks.drools;

/** What the rules reason about. Money is in fen, and quantities in hundredths. */
public final class Facts {
    private Facts() {}

    /** A fund, and the manager and custodian that it is paired under. */
    public record FundFact(String code, String pair, long nav, long totalAssets, long cash) {}

    /** A security. Outstanding and floating are those of its group. */
    public record SecurityFact(
            String code,
            String issuer,
            boolean share,
            boolean companySecurity,
            boolean shortGovernment,
            boolean inScope,
            long price,
            long outstanding,
            long floating) {

        /** The shares of one issuer are one issue. */
        public String issue() {
            return share ? issuer : code;
        }
    }

    /** A holding, with what the rules join on copied out so that Drools can index it. */
    public record PositionFact(
            String fund,
            String pair,
            String code,
            String issuer,
            String issue,
            SecurityFact security,
            long quantity,
            long value) {}

    /** How far an order pushes one limit of one holder and group, and the room that the limit allows in all. */
    public record Push(
            String orderId, OrderFact order, String limit, String holder, String group, long amount, long allowed) {}

    /** How much of that room the holdings take. */
    public record Held(String limit, String holder, String group, long amount) {}
}
