"""The words around a count of shares that put it on the held or on the received side."""

from grammars.matching.notation import Cue


class Adjective:
    OLD = Cue(
        "existing; old; current; present; original; former; held; own; outstanding; previous",
        "alt; bisherig; bestehend; gehalten; vorhanden; ursprünglich; derzeitig",
    )
    NEW = Cue(
        "new; newly issued; consolidated; resulting; remaining; split; combined",
        "neu; jung; einzig; zusammengelegt; konsolidiert; verbleibend",
    )
    ADDITIONAL = Cue(
        "additional; bonus; free; further; extra; more; scrip",
        "weiter; zusätzlich; Gratis; Bonus; Berichtigungs; Frei; kostenlos; unentgeltlich; Treue",
    )
    SHARE_CLASS = Cue(
        """ordinary; registered; bearer; common; preferred; preference; no par (value)?
        par value; class; voting; tendered; listed; single; of (the|its|their|a|one); fully paid
        whole; (ordinary|common) (and|or) (preferred|preference|savings); savings; today""",
        """Namen; Inhaber; Stamm; Vorzugs; Stück; nennwertlos; auf den (Inhaber|Namen) lautend
        eigene; angedient; eingereicht; ganze; der; seiner; ihrer; Stamm (und|oder) Vorzugs""",
    )


class Side:
    FOR = Cue(
        """for; in (exchange|return) for; (holder|holding|block|lot|ownership) of; hold; own
        against; on; in place of; (shareholder|holder|investor) with; per (block|lot) of""",
        """für; auf; aus; Besitz von; Inhaber von; Aktionäre mit; wer; an (die)? Stelle (von)?
        anstelle (von)?; Bestand von""",
    )
    GETS = Cue(
        """receive; into; become; get; obtain; subscribe (to|for)?; purchase; buy; acquire; to
        grant; (exchanged|swapped|exchange|swap) for; replaced (by|with); offered; allotted
        entitle to; give; result in; yield; issue; distribute; plus; make; form; turn into
        deliver; will (hold|own|have); credited (with)?; given; handed; allocated
        entitle (the|its)? holder to; assign; reserved; at (the|a) rate of; qualify for
        (apply|opt) for""",
        """erhalten; bekommt; bekommen; in; zu; Bezug (von)?; Erwerb (von)?; Zeichnung (von)?
        durch; ergeben; ergibt; entfällt; entfallen; gibt es; kommen; kommt; bietet; gewährt
        sowie; treten; tritt; entstehen; werden; wird; hat; haben; gutgeschrieben; zugeteilt
        entspricht; entsprechen; bleibt; bleiben; verbleiben; noch
        (werden|wird) (künftig|dann|somit|damit); (Anrecht|Recht|Anspruch) auf""",
    )


class Swap:
    SWAPS = Cue(
        """swap; exchanged; (will|can|may|to|holders|shareholders) exchange; surrender; trade in
        convert""",
        "tauschen; getauscht",
    )
    NO_SWAP = Cue("exchange (ratio|offer); (stock|share) (exchange|swap); in exchange")


class Row:
    NUMBER_OF_OLD_SHARES = Cue(
        """(number|no .) of (old|existing) share; (number of)? share (old|before)
        (old|existing) share :; number of share (held|before the split)""",
        """Anzahl (der)? Aktien (alt|vorher|bisher)
        Anzahl (der)? (alte|bestehende|bisherige) Aktien""",
    )
    NUMBER_OF_NEW_SHARES = Cue(
        "(number|no .) of new share; (number of)? share new; new share :",
        "Anzahl (der)? Aktien neu; Anzahl (der)? neue Aktien",
    )
    NUMBER_OF_RESULTING_SHARES = Cue(
        "(number|no .) of resulting share; number of share after (the split)?; shares after",
        "Anzahl (der)? Aktien (nachher|danach); Anzahl (der)? resultierende Aktien",
    )


A_SHARE = Cue("a; an")
BEFORE_A_COUNT = Cue("with; namely", "zwar; also; nämlich", both=",")
AFTER_A_COUNT = Cue(
    "at; in; with; and; as; by; from; so; which; they; already; once; after; that", "zusammen"
)
TO = Cue("to", "zu", both=":; /")
OUT_OF = Cue(de="aus")
OUTCOME = Cue("left; remain", "übrig; hinzu; dazu; zugeteilt; gutgeschrieben")
DIVIDED_INTO = Cue("(split|divided|subdivided) into", "(wird|werden) in")
ISSUED = Cue("issued; added", "ausgegeben; gewährt")
HOLDS = Cue("held; hold; own; entitle", "hält; besitzt; berechtigen; berechtigt")
IN_TOTAL = Cue(
    "into; become; in total; total of; instead of; replaced; will (hold|own); afterwards; turn",
    "insgesamt; statt; anstelle; aufgeteilt; künftig; danach",
)
DELIVERABLE = Cue(
    """upon exercise; on exercise; exercise of; exercised; deliverable; to be delivered
    contract size; (per|one|each|a) (adjusted)? (contract|option|series)
    (per|one|each|a|an) (existing|old) (contract|option|series); writer
    cover (only|just|then)? <n>; (on|upon) assignment; delivery of""",
    """Ausübung; ausgeübt; zu liefern; Kontraktgröße; (je|pro) Kontrakt; Liefergegenstand
    Stillhalter; (jeder|ein) (bestehende|angepasste)? Kontrakt; Lieferung von; geliefert werden
    lieferbar sind""",
)
EXCHANGE_RATIO = Cue(
    "(exchange|conversion|distribution|allocation|split|subscription)? ratio; proportion",
    "Verhältnis; Umtauschverhältnis; Umtauschrelation; Bezugsverhältnis; Splitfaktor",
)
