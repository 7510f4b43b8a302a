"""The labels of a circular's fixed parts. Circulars mix the languages here, so both apply."""

import regex

from grammars.matching.notation import Cue


class Label:
    ISSUE_DATE = Cue(
        both="""(issue|publication|release) date; date of issue; date; issued (on)?
        published (on)?; Ausstellungsdatum; Ausstellungdatum; Datum; Veröffentlichungsdatum
        Ausgabedatum""",
    )
    EFFECTIVE_DATE = Cue(
        both="""(effective|ex) (date|day); Wirksamkeitsdatum; Ex (Tag|Datum); Stichtag
        Wirksam ab; Gültig ab""",
    )
    NO_LABEL = Cue("(rights|bonus) issue")
    ACTION = Cue(both="corporate action; event; Kapitalmaßnahme; Maßnahme")
    SUBJECT = Cue(both="subject; Betreff; Thema")
    COMPANY = Cue(
        both="""company (name)?; issuer; underlying; Gesellschaft; Gesellschaften
        Unternehmen; Emittent""",
    )
    ISIN = Cue(both="ISIN")
    RULES = Cue(both="Rules&Regulations; rules (&|and) regulations; Regelwerk; Rechtsgrundlage")
    ADDRESSING = Cue(
        both="""contact; Kontakt; recipients; Empfänger; authorized by; autorisiert von
        Zielgruppe; attachment; content may be most important for; Anhang
        related (Eurex)? circulars; Verweis auf""",
    )
    FORM_TITLE = Cue(
        both="""corporate action (information|info); Kapitalmaßnahmeinformation
        Kapitalmaßnahmeninformation""",
    )
    MASTHEAD = Cue(
        both="(eurex|e u r e x) (clearing)? (circular|Rundschreiben); circular; Rundschreiben"
    )


class Heading:
    PRODUCT = Cue(
        both="product (code|ID)?; Produktkürzel; Produktcode; Produkt (ID)?; code; Kürzel"
    )
    UNDERLYING = Cue(both="underlying; Basiswert")
    PRODUCT_ISIN = Cue(both="(product|Produkt) (-)? ISIN; ISIN (of the product|des Produkts)")
    NAME = Cue(
        both="""(product|underlying|company)? name (of the underlying|des Basiswerts)?
        Produktname; Bezeichnung""",
    )
    ISIN = Cue(both="ISIN")


OLD = Cue(both="old; alt; bisher; bisherige; before; current; previous")
NEW = Cue(both="new; neu; after; künftig")
EXERCISES = Cue(both="exercise; Ausübung")
PROCEDURE = Cue(both="procedure; Prozedere; Procedere; Vorgehen; Verfahren")
PAGE_FRAME = Cue(both="corporate actions; Kapitalmaßnahmen")
PAGE_FOOTER = Cue(both="Market Status; (Das)? Markt Statusfenster; Marktstatus")
# A web page's footer has none of these, so a line that has one belongs to a notice.
NOT_IN_A_FOOTER = Cue(
    "adjust; adjustment; contract; option; future; ex (-)? date",
    "Anpassung; angepasst; Kontrakt; Option; Future; Ex (-)? Tag",
)
# Each of its sentences has one of these.
OF_A_FOOTER = Cue(
    """market status; trading system; incident; outage; emergency; news board; newsboard; browser
    cookies; copyright; rights reserved""",
    """Marktstatus; Markt (Status|Statusfenster); Handelssystem; Störung; Vorfall; Emergency
    Newsboard; Browser; Cookie; Copyright; Rechte vorbehalten""",
)
EXCHANGE = Cue(both="XEUR; Eurex (Clearing|Deutschland|Exchange|Frankfurt)?")
CONTRACTS = Cue(both="Eurex; XEUR; contract; Kontrakt; future; option")
EMPTY_FIELD = Cue(both="n / a; na; none; keine; entfällt")
# Joins an event's name to the company in a title.
TITLE_LINK = Cue(both="of; at; der; von; einer; bei; -")
# A dateline, with # for its date.
PLACE_AND_TIME = regex.compile(
    r"(?:\p{Lu}[\w/]+(?: am Main| a\. ?M\.)?,? (?:den )?)?#(?: ?[,|]? \d\d:\d\d.*)?\.?"
)
