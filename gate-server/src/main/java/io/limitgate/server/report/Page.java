package io.limitgate.server.report;

import io.limitgate.core.input.Names;
import java.util.List;

/** The sheets of the report, each with the fields that it shows. */
enum Page {
    SUMMARY("Summary 概要", "item", "value"),
    LIMITS(
            "Limits 限额使用",
            "holder",
            "rule",
            "clause",
            "title",
            "title_zh",
            "group",
            "direction",
            "limit",
            "held",
            "with_working",
            "held_top",
            "held_bottom",
            "used",
            "status",
            "standing",
            "missing"),
    REJECTIONS(
            "Rejections 拒绝",
            "time",
            "sequence",
            "client",
            "type",
            "id",
            "fund",
            "security",
            "side",
            "quantity",
            "price",
            "amount",
            "rule",
            "clause",
            "group",
            "reason",
            "reason_zh"),
    APPROVALS(
            "Approvals 审批与控制",
            "time",
            "sequence",
            "client",
            "type",
            "id",
            "order",
            "owner",
            "fund",
            "security",
            "side",
            "quantity",
            "price",
            "result",
            "by",
            "rule",
            "group",
            "mode",
            "until",
            "reason",
            "payment"),
    BREACHES(
            "Breaches 违规",
            "holder",
            "rule",
            "clause",
            "title",
            "title_zh",
            "group",
            "reaches",
            "limit",
            "kind",
            "since",
            "deadline",
            "trading_days_left",
            "status",
            "cured_on",
            "provisional"),
    PAYMENTS(
            "Payments 划款指令",
            "fund",
            "id",
            "owner",
            "sender",
            "purpose",
            "amount",
            "currency",
            "value_date",
            "state",
            "late",
            "short_by",
            "unbacked"),
    LADDER(
            "Cash ladder 资金头寸",
            "fund",
            "currency",
            "date",
            "in",
            "out",
            "balance",
            "shortfall",
            "meet_by",
            "collateral"),
    REVIEWS("NAV review 净值复核", "fund", "class", "date", "unit_nav", "manager_unit_nav", "deviation", "level"),
    OBLIGATIONS(
            "Obligations 应收应付明细",
            "fund",
            "currency",
            "date",
            "kind",
            "id",
            "order",
            "security",
            "purpose",
            "state",
            "count",
            "amount"),
    SETTLED(
            "Settled 划款对应明细",
            "fund",
            "payment",
            "state",
            "value_date",
            "currency",
            "kind",
            "settles",
            "count",
            "amount"),
    OVER(
            "Over 当前超限",
            "holder",
            "rule",
            "clause",
            "title",
            "title_zh",
            "group",
            "direction",
            "limit",
            "held",
            "standing"),
    UNCHECKED("Unchecked 未监控条款", "pack", "funds", "clause", "title", "title_zh");

    private final String title;
    private final String fields;

    Page(String title, String... fields) {
        this.title = title;
        this.fields = String.join(";", fields);
    }

    String title() {
        return title;
    }

    List<String> fields() {
        return Names.split(fields);
    }
}
