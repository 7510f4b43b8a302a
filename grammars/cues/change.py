"""The words for an old figure that gives way to a new one."""

from grammars.matching.notation import Cue


class Change:
    INSTEAD_OF = Cue(
        "instead of; rather than; in place of; no longer; replaces; supersedes",
        "statt; anstatt; anstelle; an Stelle; ersetzt",
    )
    NOT = Cue("not (on|at|be|from)?", "nicht (mehr|schon|erst)? (am|auf|bei|mit)?")
    REPLACED_BY = Cue(
        "(replaced|superseded|succeeded) (by|with); in (favour|favor) of; becomes",
        "(ersetzt|abgelöst) durch; folgt; <isin> wird (die|zu)?",
    )
    FORMERLY = Cue(
        """previous; previously; original; originally; initial; initially; earlier; former
        formerly; so far; until now; hitherto; erroneously; mistakenly; incorrect; incorrectly
        wrongly; by mistake; in error; at first
        first (put|announced|offered|proposed|stated|named|communicated|published); provisional
        provisionally; preliminary; old :; indicative; opening (offer|bid)
        had (bid|offered|proposed)""",
        """bisher; bisherige; bislang; zuvor; ursprünglich; zunächst; früher; vormals; vorher
        irrtümlich; fälschlich; fälschlicherweise; versehentlich; zuletzt; vorläufig; alt :
        indikativ; angekündigt (war|waren); fehlerhaft; falsch""",
    )
    NOW = Cue(
        """now; new; correct; correctly; revised; amended; final; but; actually; henceforth
        finalised; finalized; definitive; in fact""",
        """nun; nunmehr; jetzt; neu; richtig; korrekt; endgültig; sondern; künftig; tatsächlich
        inzwischen""",
    )
    NO_CHANGE = Cue(
        """as (previously|originally|already|initially) (announced|communicated|published
            |stated); original (share|contract); previously held
        not (only|affected|changed|change); new (share|series|contract|registered|ordinary)
        replace (each|every); earlier than""",
        """wie (bisher|zuvor|ursprünglich); bisherige (Aktie|Namenaktie|Stammaktie|Form)
        ursprüngliche (Kontrakt|Aktie); nicht nur; neue (Aktie|Serie|Kontrakt); früher als
        (bislang|bisher|zunächst) offen""",
    )


class Recall:
    RECALLS = Cue(
        """had (been)? (announced|stated|given|named|communicated|published|reported|assumed
            |put); we (announced|stated|gave|named|wrote|reported)
        (was|were) (given|stated|shown|quoted|put) (as|at)
        of <date> (put|gave|stated|named|quoted|showed|said|contained)
        (shown|stated|given|named|quoted|mentioned) in (our|the|corporate|circular)
        we (had|assumed|expected); at (that|the) time; is (void|superseded)
        no longer (valid|applies); obsolete; outdated; erroneously; in error; by mistake""",
        """hatten wir; hatte Eurex; wir hatten; nannte; genannt (worden|hatte|hatten)
        angegeben (worden|war); enthielt; damals; seinerzeit; gilt nicht mehr; überholt
        hinfällig; irrtümlich; fälschlich; versehentlich""",
    )
    STILL_HOLDS = Cue(
        """unchanged; remain; stay; still (is|are|applies|valid|stands); (is|are) still; confirm
        as (we)? (already|previously)? (announced|stated|reported|communicated|published|before)""",
        """unverändert; bleibt; bleiben; weiterhin; nach wie vor; bestätigt
        wie (bereits)? (angekündigt|mitgeteilt|gemeldet|bisher)""",
    )


class Range:
    FROM = Cue("from", "von; vom")
    TO = Cue("to; to (the)? ISIN", "auf; (auf|durch) die ISIN")
    BY = Cue("by; by (a further|another); added", "um; um weitere")


class Direction:
    RISES = Cue(
        "raise; increase; rise; rose; (go|goes|went) up; improve; lift; sweeten; add; higher; more",
        """erhöht; Erhöhung; steigt; angehoben; hebt; aufgestockt; nachgebessert; höher; mehr
        legt; heraufgesetzt""",
    )
    FALLS = Cue(
        "reduce; lower; decrease; cut; fall; fell; (go|goes|went) down; drop; less",
        """sinkt; senkt; gesenkt; reduziert; herabgesetzt; verringert; gekürzt; vermindert
        niedriger; weniger; geringer""",
    )
    NO_DIRECTION = Cue("no more", "nicht mehr")


EARLIER_NOTICE = Cue(
    """our (earlier|previous|first|last|original)? (notice|information|circular|announcement)
    our corporate action; corporate action (info|information) (<n>|of|dated)
    (notified|communicated|reported|gave|given|named|published) on <date>; circular <n> /""",
    """unsere (frühere|erste|letzte)? (Mitteilung|Information|Rundschreiben|Meldung|Ankündigung)
    Kapitalmaßnahmeinformation (<n>|vom)
    <date> (gemeldet|genannt|mitgeteilt|veröffentlicht|angegeben|kommuniziert|nennen)
    Rundschreiben <n> /""",
)
IRRELEVANT = Cue(
    """no (part|role|bearing|effect|impact|relevance|influence) (in|on|for); irrelevant
    not relevant; lists no; not (affect|enter|concern) the (adjustment|calculation|R|contracts)
    (subject of|covered by|dealt with in) a separate; disregarded
    not (be)? taken into (account|consideration); (is|are) not affected by this
    not part of (this|the adjustment); not deliverable; has no effect; not considered
    for information only""",
    """keine (Rolle|Bedeutung|Auswirkung); keinen Einfluss; ohne (Einfluss|Bedeutung|Belang)
    außer Betracht; nicht Gegenstand; nicht relevant; bleibt unberücksichtigt
    nicht berücksichtigt; nicht lieferbar; nicht (von dieser Maßnahme)? betroffen
    nicht in die (Berechnung|Anpassung); nur zur Information""",
)
MORE_OR_LESS = Cue("more; less; higher; lower", "mehr; weniger; höher; niedriger; geringer")
CHANGES = Cue(
    """change; raise; increase; reduce; lower; decrease; cut; move; postpone; shift; amend
    correct; revise; rise; fall; brought forward; reschedule; defer; improve; adjust; lift; drop
    update; put back; shrink; replace; switch; supersede; rose; fell; (goes|went) (up|down)
    sweeten; up from; down from; bring; reset""",
    """erhöht; erhöhen; Erhöhung; steigt; sinkt; senkt; gesenkt; reduziert; verschiebt
    verschoben; ändert; geändert; Änderung; korrigiert; angehoben; hebt; herabgesetzt; verlegt
    vorgezogen; vorverlegt; wechselt; angepasst; verringert; aufgestockt; nachgebessert; gekürzt
    fällt; berichtigt; Verschiebung; umgestellt; ersetzt; vermindert; heraufgesetzt
    <date> auf den <date>; zurückgestellt""",
)
SETTLED_AT = Cue(
    "(fixed|set|finalised|finalized|settled) at; comes to; leaves",
    "bleiben; verbleiben; wurde auf; wird auf",
)
RELATIVE = Cue("which; that; in; namely", "nämlich; das; die; der; dass")
