"""8.3: an existing building needs no strengthening if it meets either of two criteria."""

from twseismic.codes.ncree.capacity import ACCELERATION
from twseismic.codes.ncree.ranges import Range
from twseismic.engine import Case, Declaration, Domain, Number, Provision, Symbol, Text
from twseismic.engine.declarations.citations import Evidence

# fmt: off
CRITERIA = [
    Range("criterion_1", Text("8.3 (1): capacity against 0.4 SDS I", "8.3（一）：耐震能力達 0.4 SDS I"),
          "Ac", low="AT * I", clause="8.3", unmet="fail"),
    Range("criterion_2", Text("8.3 (2): Ap against 0.4 SDS", "8.3（二）：Ap 達 0.4 SDS"),
          "Ap", low="AT", clause="8.3", unmet="fail"),
]
SYMBOLS = [
    Symbol("AT", "A_T", Text("ground acceleration of the design earthquake", "設計地震之等效地表加速度峰值"),
           ACCELERATION),
    Symbol("Ac", "A_c", Text("greatest ground acceleration withstood", "能發揮之最大地表加速度峰值"), ACCELERATION),
    Symbol("CDR", r"\mathrm{CDR}", Text("capacity over demand", "詳評之容量需求比"), Number(above=0)),
    Symbol("verdict", "", Text("verdict of section 8.3", "8.3 節之判定"), Domain()),
    *(each.symbol for each in CRITERIA),
]


def declarations(evidence: Evidence) -> list[Declaration]:
    return [
        Provision("AT", "0.4 * SDS", clause="8.3", evidence=evidence),
        Provision("CDR", "Ap / AT", clause="NCREE 11", evidence="secondary"),
        *(each.provision(evidence) for each in CRITERIA),
        Provision("verdict", clause="8.3", evidence=evidence, cases=[
            Case("'pass'", when="criterion_1.verdict == 'pass' or criterion_2.verdict == 'pass'"),
            Case("'fail'", when="criterion_2.verdict == 'fail'"),
            Case("'not checked'"),
        ]),
    ]
