<?xml version="1.0" encoding="UTF-8"?>
<!--
  The wire schema of Limit Gate. A frame is a little-endian int32 length, then that many bytes: a header and a message.
  Quantities and amounts are hundredths, prices millionths, dates days since 1970-01-01. Empty text means "not given".
  Journals store these messages, so a later version only appends fields, values and messages.
  What version 2 adds to a request is in its last field, "options". That is empty or holds an Options message, and a frame
  that ends before it has none.
-->
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="io.limitgate.wire" id="19527" version="2"
                   semanticVersion="1.1" byteOrder="littleEndian">
  <types>
    <composite name="messageHeader">
      <type name="blockLength" primitiveType="uint16"/>
      <type name="templateId" primitiveType="uint16"/>
      <type name="schemaId" primitiveType="uint16"/>
      <type name="version" primitiveType="uint16"/>
    </composite>
    <composite name="groupSizeEncoding">
      <type name="blockLength" primitiveType="uint16"/>
      <type name="numInGroup" primitiveType="uint16"/>
    </composite>
    <composite name="Code">
      <type name="length" primitiveType="uint8"/>
      <type name="varData" primitiveType="uint8" length="0" characterEncoding="UTF-8"/>
    </composite>
    <composite name="Text">
      <type name="length" primitiveType="uint16"/>
      <type name="varData" primitiveType="uint8" length="0" characterEncoding="UTF-8"/>
    </composite>
    <composite name="Bytes">
      <type name="length" primitiveType="uint32" maxValue="1073741824"/>
      <type name="varData" primitiveType="uint8" length="0"/>
    </composite>
    <composite name="Nested" description="Nothing, or a message with its header.">
      <type name="length" primitiveType="uint16"/>
      <type name="varData" primitiveType="uint8" length="0"/>
    </composite>
    <composite name="Stamp" description="Opens every request, so that one that is resent is applied once.">
      <type name="requestId" primitiveType="int64" description="1 for a session's first request, then rising."/>
      <type name="unanswered" primitiveType="uint16" description="How many earlier requests still await an answer."/>
    </composite>
    <type name="OptionalNumber" primitiveType="int64" presence="optional"/>
    <type name="OptionalDate" primitiveType="int32" presence="optional"/>
    <enum name="Side" encodingType="uint8">
      <validValue name="BUY">0</validValue>
      <validValue name="SELL">1</validValue>
      <validValue name="SUBSCRIBE">2</validValue>
      <validValue name="BORROW">3</validValue>
      <validValue name="LEND">4</validValue>
      <validValue name="OPEN_LONG">5</validValue>
      <validValue name="CLOSE_LONG">6</validValue>
      <validValue name="OPEN_SHORT">7</validValue>
      <validValue name="CLOSE_SHORT">8</validValue>
      <validValue name="RECALL">9</validValue>
    </enum>
    <enum name="OrderKind" encodingType="uint8">
      <validValue name="ORDER">0</validValue>
      <validValue name="WHAT_IF">1</validValue>
      <validValue name="MAX_QUANTITY">2</validValue>
    </enum>
    <enum name="UpdateKind" encodingType="uint8">
      <validValue name="CANCEL">0</validValue>
      <validValue name="AMEND_CONFIRMED">1</validValue>
      <validValue name="AMEND_REFUSED">2</validValue>
      <validValue name="STATUS">3</validValue>
    </enum>
    <set name="OrderFlags" encodingType="uint8">
      <choice name="rollover">0</choice>
      <choice name="financed">1</choice>
    </set>
    <set name="OptionFlags" encodingType="uint8">
      <choice name="priceNotAvailable" description="Order, Amend: the price is null only because it was not known.">0</choice>
      <choice name="toMarket" description="Amend: the order becomes a market order.">1</choice>
      <choice name="confirmed" description="Price: it is trusted, however far it has jumped.">2</choice>
    </set>
    <enum name="Result" encodingType="uint8">
      <validValue name="ACCEPT">0</validValue>
      <validValue name="HOLD">1</validValue>
      <validValue name="REJECT">2</validValue>
      <validValue name="OK">3</validValue>
      <validValue name="ERROR">4</validValue>
    </enum>
    <enum name="Severity" encodingType="uint8">
      <validValue name="REJECT">0</validValue>
      <validValue name="HOLD">1</validValue>
      <validValue name="WARN">2</validValue>
      <validValue name="EXEMPT">3</validValue>
    </enum>
    <enum name="Unit" encodingType="uint8" description="How to read a finding's top and bottom.">
      <validValue name="NONE">0</validValue>
      <validValue name="PERCENT">1</validValue>
      <validValue name="HUNDREDTHS">2</validValue>
      <validValue name="AVERAGE">3</validValue>
    </enum>
    <enum name="Direction" encodingType="uint8">
      <validValue name="MAX">0</validValue>
      <validValue name="BELOW">1</validValue>
      <validValue name="MIN">2</validValue>
      <validValue name="ABOVE">3</validValue>
    </enum>
  </types>

  <sbe:message name="Logon" id="1" description="A connection's first message.">
    <field name="sessionId" id="1" type="int64" description="Random and positive; the same again to resume."/>
    <field name="lastAnswered" id="2" type="int64" description="The last request whose answer arrived, or 0."/>
    <data name="client" id="3" type="Code"/>
    <data name="secret" id="4" type="Code"/>
    <data name="options" id="5" type="Nested" sinceVersion="2"/>
  </sbe:message>

  <sbe:message name="LogonAccepted" id="2">
    <field name="heartbeatMillis" id="1" type="int32"/>
    <field name="silenceMillis" id="2" type="int32" description="A side that is silent for so long is dropped."/>
  </sbe:message>

  <sbe:message name="Heartbeat" id="3"/>

  <sbe:message name="Logout" id="4" description="The last message from either side.">
    <field name="mayRetry" id="1" type="uint8" description="1 if a new connection can resume the session."/>
    <data name="reason" id="2" type="Text"/>
  </sbe:message>

  <sbe:message name="Order" id="10">
    <field name="stamp" id="1" type="Stamp"/>
    <field name="kind" id="2" type="OrderKind"/>
    <field name="side" id="3" type="Side"/>
    <field name="quantity" id="4" type="OptionalNumber"/>
    <field name="price" id="5" type="OptionalNumber" description="Null for a market order."/>
    <field name="flags" id="6" type="OrderFlags"/>
    <field name="lockedUntil" id="7" type="OptionalDate"/>
    <field name="noticeDate" id="8" type="OptionalDate"/>
    <field name="returnDate" id="9" type="OptionalDate"/>
    <field name="collateralValue" id="10" type="OptionalNumber"/>
    <data name="orderId" id="11" type="Code"/>
    <data name="fund" id="12" type="Code"/>
    <data name="security" id="13" type="Code"/>
    <data name="counterparty" id="14" type="Code"/>
    <data name="settlement" id="15" type="Code"/>
    <data name="purpose" id="16" type="Code"/>
    <data name="collateral" id="17" type="Text" description="Security codes, separated by semicolons."/>
    <data name="options" id="18" type="Nested" sinceVersion="2"/>
  </sbe:message>

  <sbe:message name="Basket" id="11">
    <field name="stamp" id="1" type="Stamp"/>
    <group name="legs" id="2">
      <data name="order" id="3" type="Bytes" description="An Order with its header. Its stamp and kind are ignored."/>
    </group>
    <data name="basketId" id="4" type="Code"/>
  </sbe:message>

  <sbe:message name="Fill" id="12">
    <field name="stamp" id="1" type="Stamp"/>
    <field name="quantity" id="2" type="int64"/>
    <field name="price" id="3" type="int64"/>
    <field name="side" id="4" type="Side" presence="optional" description="For a trade that the gate never saw."/>
    <field name="flags" id="5" type="OrderFlags"/>
    <field name="lockedUntil" id="6" type="OptionalDate"/>
    <data name="fillId" id="7" type="Code"/>
    <data name="order" id="8" type="Code"/>
    <data name="owner" id="9" type="Code" description="The client that sent the order, if another."/>
    <data name="fund" id="10" type="Code"/>
    <data name="security" id="11" type="Code"/>
    <data name="options" id="12" type="Nested" sinceVersion="2"/>
  </sbe:message>

  <sbe:message name="OrderUpdate" id="13">
    <field name="stamp" id="1" type="Stamp"/>
    <field name="kind" id="2" type="UpdateKind"/>
    <data name="order" id="3" type="Code"/>
    <data name="owner" id="4" type="Code"/>
    <data name="options" id="5" type="Nested" sinceVersion="2"/>
  </sbe:message>

  <sbe:message name="Amend" id="14">
    <field name="stamp" id="1" type="Stamp"/>
    <field name="quantity" id="2" type="OptionalNumber" description="The new total, fills included. Null keeps it."/>
    <field name="price" id="3" type="OptionalNumber" description="Null keeps it."/>
    <data name="amendmentId" id="4" type="Code"/>
    <data name="order" id="5" type="Code"/>
    <data name="options" id="6" type="Nested" sinceVersion="2"/>
  </sbe:message>

  <sbe:message name="Price" id="15">
    <field name="stamp" id="1" type="Stamp"/>
    <field name="price" id="2" type="int64"/>
    <data name="security" id="3" type="Code"/>
    <data name="options" id="4" type="Nested" sinceVersion="2"/>
  </sbe:message>

  <sbe:message name="Event" id="16" description="Any event off the order path, with the fields of its JSON form.">
    <field name="stamp" id="1" type="Stamp"/>
    <field name="query" id="6" type="uint8" description="1 if it only reads, and so is not journaled."/>
    <group name="fields" id="2">
      <data name="name" id="3" type="Code"/>
      <data name="value" id="4" type="Text"/>
    </group>
    <data name="eventType" id="5" type="Code"/>
  </sbe:message>

  <sbe:message name="Load" id="17">
    <field name="stamp" id="1" type="Stamp"/>
    <data name="bundle" id="2" type="Bytes" description="Tables and rule packs, as the gate's tools pack them."/>
  </sbe:message>

  <sbe:message name="Options" id="20" description="Only inside another message. Each field says which one reads it.">
    <field name="flags" id="1" type="OptionFlags"/>
    <field name="goodUntil" id="2" type="OptionalDate" description="Order: its last day."/>
    <field name="tradeDate" id="3" type="OptionalDate" description="Fill."/>
    <field name="fee" id="4" type="OptionalNumber" description="Fill: in the currency that is paid."/>
    <field name="filled" id="5" type="OptionalNumber" description="A cancel: all that the venue has filled."/>
    <field name="lastRecorded" id="6" type="OptionalNumber"
           description="Logon: the last request that was no query, and whose answer arrived and was no error."/>
    <data name="collateralCurrency" id="7" type="Code" description="Order."/>
    <data name="counterparty" id="8" type="Code" description="Fill."/>
  </sbe:message>

  <sbe:message name="Answer" id="30">
    <field name="requestId" id="1" type="int64"/>
    <field name="sequence" id="2" type="int64" description="The journal record; for a query, the last one it saw."/>
    <field name="result" id="3" type="Result"/>
    <field name="quantity" id="4" type="OptionalNumber" description="The most that would be accepted."/>
    <group name="findings" id="5">
      <field name="severity" id="6" type="Severity"/>
      <field name="unit" id="7" type="Unit"/>
      <field name="direction" id="8" type="Direction"/>
      <field name="leg" id="9" type="uint16" description="A basket's leg, from 1; else 0."/>
      <field name="top" id="10" type="OptionalNumber" description="Null where there is none, or it is withheld."/>
      <field name="bottom" id="11" type="OptionalNumber"/>
      <data name="rule" id="12" type="Code"/>
      <data name="clause" id="13" type="Code"/>
      <data name="group" id="14" type="Text"/>
      <data name="bound" id="15" type="Code"/>
      <data name="title" id="16" type="Text"/>
      <data name="titleZh" id="17" type="Text"/>
      <data name="detail" id="18" type="Text"/>
      <data name="detailZh" id="19" type="Text"/>
    </group>
    <data name="message" id="20" type="Text" description="The cause of an error."/>
    <data name="report" id="21" type="Bytes"
          description='A JSON object in UTF-8, where an answer has more to say. That of a repeat starts {"repeat":true.'/>
  </sbe:message>

  <sbe:message name="SessionOpened" id="40" description="Only in journals: who logged on, with what rights.">
    <field name="lastAnswered" id="1" type="int64"/>
    <field name="authenticated" id="2" type="uint8"/>
    <field name="lastRecorded" id="7" type="OptionalNumber" sinceVersion="2"/>
    <field name="asks" id="8" type="uint8" sinceVersion="2" description="Not 0 if the session may have sent queries."/>
    <data name="client" id="6" type="Code"/>
    <data name="roles" id="3" type="Text" description="Separated by semicolons, like the funds."/>
    <data name="actsFor" id="4" type="Text" description="A star stands for every fund."/>
    <data name="sees" id="5" type="Text"/>
  </sbe:message>
</sbe:messageSchema>
