"""The words that say what a date is."""

from grammars.matching.notation import Cue


class When:
    EX_DATE = Cue(
        "ex (dividend|rights|entitlement)? (date|day); (effective|adjustment) (date|day)",
        """Ex (Tag|Datum|Termin); Wirksamkeitsdatum; Stichtag; Anpassungstag; Wirksamkeitstag
        Ex Dividenden Tag""",
    )
    TRADES_EX = Cue(
        """ex; detach; detachment
        (traded|trade|trading|quoted) without (the)? (right|entitlement|dividend|subscription)
        (first|begin|start) (trade|trading|traded)? on a (split|consolidated
            |post split) (adjusted)? basis""",
        """ex; erstmals ohne; abgeschlagen; abgetrennt; ex (Dividende|Bezugsrecht); Kursabschlag
        Dividendenabschlag; Bezugsrechtsabschlag""",
    )
    TAKES_EFFECT = Cue(
        """effective; (with|take|takes|into|in) effect; first trading day; first day of trading
        (apply|valid|applicable) (from|as of)?; for the first time; first (trade|traded); switch
        tomorrow; changeover (date|day); start of trading; (due|implementation) date
        implementation; implemented""",
        """(mit)? Wirkung; wirksam; in Kraft; erster Handelstag; gilt; gelten; gültig; erstmals
        greift; Handelsbeginn; Umsetzung; umgesetzt""",
    )
    LAST_CUM_DAY = Cue("cum; last cum (trading)? (day|date)", "letzter Cum (Handelstag|Tag)")
    LAST_TRADING_DAY = Cue(
        """last (trading|exchange) day; last day of trading; close of (trading|business)
        evening; for the last time; (closing|settlement) (auction)? price; end of day
        last traded""",
        """letzter (Handelstag|Börsentag); Handelsschluss; Börsenschluss; Abend; letztmals
        letztmalig; Schlusskurs; Schlussauktionspreis; Abrechnungspreis; Settlement Preis
        zum letzten Mal""",
    )
    DATE_OF_THE_UPDATE = Cue("update", "Aktualisierung; Stand")
    COMPANY_TIMETABLE = Cue(
        """meeting; AGM; EGM; record (date|day); payment; payable; paid; pay (date|day); payout
        period; deadline; settle; settlement; value date; booked; credited; entitled
        entitlement; dividend right; rank; announce; announcement; resolved; approve; approval
        vote; register; registration; press release; expire; expiry; expiration; maturity
        delivery; delivered; until; (financial|fiscal|business) year; complete; completion
        closing; listed; delisted; rights trading; subscription; subscribe; batch; removed; sent
        published; offer; introduced; resume; suspended; legally; court; hearing; profit
        exercise; allotted; admission; revoked; revocation; decide; decision; report; ends; runs
        distributed; coupon; rate; fixing; prospectus; tender; accept; acceptance; agreement
        known as; renamed; name; trade as; operate; sign; exchanged; allocated; results
        overview; again; tradable; launch; sold; lapse; holiday; ruling; audit; dividend payment
        cut off; election; opt; interest; valuation; IPO; trading in (the)? rights; transfer
        board; filed; between; take up; admitted; repaid; repay; due""",
        """Versammlung; Hauptversammlung; Generalversammlung; Record (Date|Tag); Zahlung
        Zahltag; Auszahlung; ausgezahlt; ausbezahlt; gezahlt; zahlbar; Valuta; Frist; Abwicklung
        abgewickelt; gebucht; Buchung; eingebucht; ausgebucht; Einbuchung; Gutschrift
        gutgeschrieben; Gewinn; gewinnberechtigt; dividendenberechtigt; Gewinnberechtigung
        beschlossen; Beschluss; bis; Handelsregister; Firmenbuch; Eintragung; eingetragen
        Lieferung; geliefert; Vollzug; vollzogen; Geschäftsjahr; Bezugsrechtshandel; angekündigt
        veröffentlicht; firmiert; Angebot; Erstnotiz; Notierung; eingeführt; aufgesetzt
        ausgesetzt; Zulassung; Widerruf; endet; läuft; Nachweisstichtag; Dividendenstichtag
        zugestimmt; genehmigt; entscheidet; Abrechnung; abgerechnet; rückwirkend; Kupon
        Referenzkurs; mitgeteilt; Ausübung; Delisting; umbenannt; heißt; Name; Firma; Umtausch
        zugeteilt; Zuteilung; unterzeichnet; Übersicht; wieder; handelbar; verkauft; verfallen
        Feiertag; geschlossen; verhandelt; Gericht; Zins; Laufzeit; Bewertung; Börsengang
        Erstnotierung; Übertragung; Einladung; Vorstand; Aufsichtsrat; Verwaltungsrat
        eingereicht; Bezugsperiode; Annahme; fließen; überwiesen; Ausschüttungstag; zwischen
        rechtswirksam; liefern; stimmen; Abstimmung; zugelassen; stimmen am; eingestellt""",
    )
    NO_DATE_CUE = Cue("ex (spin off|post|ante)", "ex Abspaltung")


class Certainty:
    OPEN = Cue(
        """(to|will) be (announced|communicated|determined|confirmed|advised|published|defined
            |notified); (to|will) be (fixed|set|decided); tba; tbd; tbc
        still (open|pending|unknown); open
        not (yet)? (been)? (fixed|known|set|determined|announced|decided); pending; to follow
        will (announce|communicate|publish|follow|name)
        cannot (yet)? be (given|named|stated|fixed); has been (set|fixed); indefinitely
        until further notice; in due course; (will)? inform (you)? separately""",
        """(bekannt gegeben|bekanntgegeben|mitgeteilt|festgelegt); (noch)? offen
        steht noch (nicht|aus); noch nicht (fest|bekannt|bestimmt|terminiert); folgt
        noch festzulegen; tba; tbd; ausstehend; teilt; teilen; geben; nennen
        auf unbestimmte Zeit; bis auf Weiteres; bekannt , sobald
        informieren (wir)? (Sie)? gesondert""",
    )
    TENTATIVE = Cue(
        """expected; scheduled; planned; tentative; tentatively; presumably; probably
        provisional; anticipated; likely; envisaged; foreseen; at the earliest; provisionally""",
        """voraussichtlich; vorgesehen; geplant; vorläufig; frühestens; erwartet; soll
        vorbehaltlich""",
    )


STARTING = Cue(
    "from; as (of|from|at); starting (on|from|with)?; beginning (on|with)?", "zum; ab (dem)?; per"
)
UNTIL = Cue("until; before", "vor")
PREPOSITION = Cue("on; from; before; after", "am; zum; ab; vor; nach; bis")
APPOSITION = Cue("is; as; will be; being", "ist; als; wird", both=",")
ADJUSTS = Cue(
    """adjust; adjustment; amend; change; re designated; refer; relate; based on; show; switch
    renamed; (is|are|be|become) the (new)? underlying""",
    """Anpassung; angepasst; anpassen; anzupassen; passt; geändert; umgestellt; stellt; beziehen
    bezieht; führt""",
)
ENDS = Cue(
    """terminate; termination; to an end; settled at (the|their)? (theoretical)? fair value
    closed out""",
    "beendet; Beendigung; vorzeitig; zum (Fair Value|fairen Wert)",
)
THE_DATE = Cue(
    """(the|a|no) (exact|precise|final)? date; last trading day; settlement (day|date); new date
    (postponed|deferred) (indefinitely|until further notice)""",
    """(der|den|ein|einen|kein) (genaue)? (Termin|Zeitpunkt); das Datum; letzte Handelstag
    Abrechnungstag; neuer Termin; auf unbestimmte Zeit
    bis auf Weiteres (aufgeschoben|verschoben)""",
)
BOOKED_OUT = Cue(
    "booked out; removed from the accounts; (closed out|removed|deleted) in the batch", "ausgebucht"
)
NOTIFIED_ON = Cue("notified on <date>", "(die|der|das|den) am <date> mitgeteilte")
CONTRACTS_ARE_SETTLED = Cue(
    "settlement of the (option|future|contract)", "Abrechnung der (Option|Future|Kontrakt)"
)
