package io.limitgate.core.payments;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Words;
import io.limitgate.core.input.Names;

/** What a payment's findings can be about. */
public enum PaymentCheck {
    PAYMENT_SENDER("Authorised sender", "被授权人"),
    PAYMENT_ELEMENTS("Elements of the instruction", "指令要素"),
    PAYMENT_PURPOSE("Permitted purpose", "款项用途"),
    PAYMENT_PAYEE("Listed payee", "收款账户名单"),
    PAYMENT_BACKING("Trade behind the payment", "划款的交易依据"),
    PAYMENT_CASH("Settled cash", "可用头寸"),
    PAYMENT_CUT_OFF("Cut-off time", "指令截止时间"),
    FEE_DUE("Fee accrued and due", "应付费用"),
    DISTRIBUTION_SHARE("Share of distributable profit", "收益分配比例"),
    DISTRIBUTION_PAR("Unit NAV after a distribution", "分配后份额净值"),
    DISTRIBUTION_COUNT("Distributions in a year", "每年分配次数"),
    DISTRIBUTION_DEADLINE("Time to pay a distribution", "红利发放期限");

    private final String en;
    private final String zh;

    PaymentCheck(String en, String zh) {
        this.en = en;
        this.zh = zh;
    }

    public Reason because(String clause, Words detail) {
        return Reason.of(Names.of(this).replace('_', '-'), clause, Words.of(en, zh), detail);
    }

    public Reason because(String clause, String detailEn, String detailZh) {
        return because(clause, Words.of(detailEn, detailZh));
    }
}
