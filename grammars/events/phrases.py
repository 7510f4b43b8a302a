"""The words for kinds of notice, methods, conditions and standing rules."""

from grammars.matching.notation import Cue


class Notice:
    UPDATE = Cue(
        """update; amendment; amended; correction; corrected; revised; revision; addendum
        supplement; postponement; (new|changed|change of) (ex)? (date|terms|ratio|amount)
        final terms; (increased|improved|raised) (offer|bid|price)
        (improved|changed) (terms|conditions)""",
        """Aktualisierung; aktualisiert; Korrektur; korrigiert; Berichtigung; Nachtrag
        Ergänzung; Update; Verschiebung; geänderte; Terminänderung
        (neuer|geänderter) (Termin|Ex Tag); berichtigt; endgültige (Konditionen|Bedingungen)
        Erhöhung des Angebots; erhöhtes Angebot
        Änderung (der|des) (Konditionen|Betrags|Termins)
        neues (Umtauschverhältnis|Bezugsverhältnis|Verhältnis)""",
    )
    RESULT = Cue(
        "(adjustment|adjusted)? (result|outcome)",
        "Anpassungsergebnis; Ergebnis (der Anpassung)?; Anpassungsergebnisse",
    )
    CANCELLED = Cue(
        """cancel; cancellation; withdrawn; withdraws; withdrew; withdrawal; lapse; called off
        abandon; revoked; revocation; failed; failure; terminated; termination; rescinded
        rejected; voted (down|against)
        not (be)? (take place|proceed|go ahead|consummated|completed|implemented|carried out
            |pursued|paid); no longer (proceed|pursue|take place|be paid|intends); void; dropped
        scrapped; unsuccessful; obsolete; not (been)? (reached|approved|approve)
        not (been)? (fulfilled|met|satisfied); no longer (pay|apply|applies|planned)
        threshold (was|has been) missed; (short of|below) the (required|minimum)""",
        """Absage; abgesagt; erloschen; aufgehoben; Aufhebung; Rücknahme; zurückgenommen
        Widerruf; zurückgezogen; gescheitert; Scheitern; storniert; Stornierung; annulliert
        abgelehnt
        nicht (mehr)? (vollzogen|durchgeführt|statt|weiterverfolgt|zustande|umgesetzt
            |ausgezahlt|gezahlt); gegenstandslos; hinfällig; verfehlt; Abbruch; abgebrochen
        verzichtet; Annullierung; entfällt; gestrichen; nicht (erfüllt|erreicht|eingetreten)
        nicht mehr (vorgesehen|geplant)""",
    )
    NO_KIND = Cue(
        """(withdrawal|revocation|cancellation|termination) of (the)? (admission|listing
            |trading); result in; as a result; withdrawal right; right of withdrawal
        updated contract specification; terminated early; early termination; of resulting
        resulting (share|R|factor|cash|contract|size|adjustment)
        (cannot|not) be completed (yet|until|before)
        not yet (been)? (reached|approved|completed); not yet (been)? (fulfilled|met|satisfied)""",
        """Widerruf der (Zulassung|Börsenzulassung); Berichtigungsaktie
        aktualisierte Kontraktspezifikationen; noch nicht (vollzogen|durchgeführt|umgesetzt)
        noch nicht (erfüllt|erreicht|eingetreten)""",
    )


class Topic:
    NOT_A_NOTICE = Cue(
        """newsflash; readiness; procedure; guideline; simulation; release; consultation
        treatment of; handling of; price list; fee; holiday; trading (calendar|hours)
        market making; webinar; policy; methodology; rules for; amendment (to|of) the
        liquidity provider; maintenance; survey; FAQ; workshop""",
        """Newsflash; Verfahren; Leitlinien; Richtlinien; Simulation; Release; Konsultation
        Behandlung von; Preisverzeichnis; Entgelt; Feiertag; Handelskalender; Handelszeiten
        Market Making; Regeln; Änderung der (Kontraktspezifikationen|Bedingungen|Börsenordnung)
        Wartung; Schulung""",
    )
    PRODUCT_NEWS = Cue(
        """introduction; launch; (equity|stock) (options|derivatives)
        single stock (dividend)? futures
        (several|various|multiple) (companies|underlyings|products); collective; index""",
        """Einführung; Aktienoptionen; Aktien Futures; Aktienderivate
        (mehrere|verschiedene|diverse); Sammelrundschreiben; Aktiendividenden Futures; Index""",
    )


class Procedure:
    R_FACTOR_METHOD = Cue(
        "(R (-)? factor|ratio) method", "R (-)? (Faktor|Factor) (Methode|Verfahren); Ratio Methode"
    )
    BY_R_FACTOR = Cue(
        "R (-)? factor; adjustment factor", "R (-)? (Faktor|Factor); Anpassungsfaktor"
    )
    BASKET_METHOD = Cue(
        "basket (method)?; package method", "Basket (Methode)?; Korb; Aktienkorb; Paketmethode"
    )
    FAIR_VALUE_METHOD = Cue(
        "fair value (method)?; theoretical value",
        "Fair Value (Methode)?; (fairer|theoretischer) Wert",
    )
    NOTHING_ADJUSTED = Cue(
        """(only|purely|merely|solely) (the|a|an update of|a change of)? (reference|master
            |static) data; none of the contracts; (reference|master|static) data only
        no (contract)? adjustment; (not|nor) (be)? adjusted
        not (lead to|result in|require|trigger|entail) (an|any) adjustment
        (size|number|price) (remain|stay|are|will remain) (unchanged|as they are|the same
            |unaffected|untouched)""",
        """(nur|ausschließlich|lediglich|allein) (die|die neuen)? (Referenzdaten|Stammdaten)
        keine Anpassung; nicht angepasst
        (Anpassung der Kontrakte|Anpassung) (findet nicht|erfolgt nicht|ist nicht|unterbleibt
            |entfällt)
        (Kontraktgröße|Versionsnummer|Basispreise|Serien|Preise) bleiben (unverändert|bestehen
            |unberührt|gleich); Anpassung unterbleiben""",
    )


class Approval:
    GENERAL_MEETING = Cue(
        "(general|shareholder|shareholders ') meeting; AGM; EGM; shareholder approval",
        "Hauptversammlung; Generalversammlung; Aktionärsversammlung",
    )
    OFFER_COMPLETION = Cue(
        """(offer|closing) condition; acceptance (threshold|period)
        offer (is|be)? (successful|succeeds)""",
        "Vollzugsbedingung; Angebotsbedingung; Mindestannahmeschwelle; Angebotsfrist; Annahmefrist",
    )
    REGULATORY_APPROVAL = Cue(
        """(regulatory|antitrust|competition|court) (approval|clearance|authority)
        commercial register""",
        "behördliche; kartellrechtliche; Kartellbehörde; Handelsregister",
    )


class Term:
    REGULAR_DIVIDEND = Cue(
        "(regular|ordinary) (cash)? dividend", "(reguläre|ordentliche) Dividende"
    )
    DIVIDEND_DISADVANTAGE = Cue("dividend disadvantage", "Dividendennachteil")


class Deal:
    HOLDERS_CHOOSE = Cue(
        "offer; bid; tender; takeover", "Angebot; Übernahme; angedient; eingereicht"
    )
    BINDS_ALL_HOLDERS = Cue("squeeze out; scheme of arrangement", "Squeeze out")
    COMPANIES_MERGE = Cue("merger; merge", "Fusion; Verschmelzung; verschmolzen; Zusammenschluss")


class Rule:
    TRADING_CONTINUES = Cue(
        """continue; resume; not (affected|change); remain; stay; unchanged; unaffected
        as (before|usual|normal); not (be)? (settled|applied|made)
        no longer (apply|be adjusted); no settlement; keep trading""",
        """fortgesetzt; unverändert; weitergehandelt; weiter gehandelt; läuft weiter
        laufen weiter; unberührt; wie (bisher|gewohnt); wieder aufgenommen; keine Abrechnung
        nicht abgerechnet""",
    )
    WHOLE_SHARE_SIZES = Cue(
        "rounded to (the nearest|a)? (whole|integer|full); (equalization|equalisation) payment",
        "auf (ganze|volle) (Aktien|Zahlen|Stücke); Ausgleichszahlung",
    )
    FRACTIONS_IN_CASH = Cue("fractional part; fractions", "nicht ganzzahliger Teil; Bruchteile")
    LISTING_STANDARD = Cue("listing standard", "Notierungsstandard")


# What is cancelled in every adjustment.
ROUTINE = Cue(
    """order; quote; admission; listing; series; trading; fraction; contract; position
    treasury share; lifetime; exercise; (regular|ordinary) dividend""",
    """Order; Quote; Zulassung; Börsenzulassung; Notierung; Serie; Handel; Bruchteil; Kontrakt
    Position; Aufträge; Barausgleich; Anpassung; Laufzeit; Aktie entfällt
    entfällt (auf|eine|je|ein|<n>|<money>); Ausübung; (reguläre|ordentliche) Dividende
    Ex Tag entfällt""",
)
MOVED_TO_A_DAY = Cue(
    "(postponed|put back|moved|deferred|rescheduled) to <date>; but on <date>",
    "auf den <date>; sondern (erst)? am <date>",
)
THE_EVENT = Cue(
    """transaction; proposal; plan; measure; deal; bid; offer; project; resolution; event
    payment; condition; threshold; announced adjustment""",
    """Transaktion; Vorschlag; Vorhaben; Maßnahme; Plan; Angebot; Offerte; Beschluss; Antrag
    Zahlung; Bedingung; Mindestannahmeschwelle; angekündigte Anpassung""",
)
AMENDS = Cue(
    """amend; replace; supersede; update; correct; correction; supplement; further to
    contrary to; follow up; revise; deviating from; in addition to; with reference to""",
    """ersetzt; ändert; ergänzt; korrigiert; aktualisiert; berichtigt; Korrektur; Ergänzung
    Nachtrag; Aktualisierung; Berichtigung; abweichend; im (Nachgang|Anschluss); entgegen
    Abweichung""",
)
SUPERSEDES = Cue(
    "this (version|notice|circular|information) (supersedes|replaces|amends|corrects|updates)",
    "diese (Fassung|Mitteilung|Information|Rundschreiben) (ersetzt|korrigiert|berichtigt)",
)
CIRCULAR = Cue("circular", "Rundschreiben")
PENDING = Cue(
    "subject to; conditional; pending; outstanding; propose; proposal; depends; requires; yet",
    """vorbehaltlich; Vorbehalt; bei Zustimmung; beantragt; vorschlagen; schlägt; vorgeschlagen
    bedarf""",
)
FLEXIBLE_STRIKES = Cue("flexible (strike|exercise)", "flexible Basispreise")
R_IS_APPLIED = Cue(
    "(will be|are|is) (multiplied|divided) by", "(werden|wird) (mit dem|durch den) R"
)
R_UPSIDE_DOWN = Cue(
    """(strike|strike price|exercise price) (will be|are|is) divided by (the)? R
    size (will be|are|is) multiplied by (the)? R""",
    "Basispreise werden durch (den)? R; Größe wird mit (dem)? R (Faktor)? multipliziert",
)
GOES_AHEAD = Cue(
    """(go|goes|going) ahead; proceed; as planned; (will)? still (be|take|go); maintain
    is unaffected""",
    "wie (geplant|vorgesehen); hält; festgehalten; bleibt bestehen; weiterhin",
)
STILL_ADJUSTED = Cue(
    "(is|are|be) (still)? adjusted; as announced", "angepasst; wie angekündigt; bleibt es bei"
)
ADJUSTMENT = Cue("adjustment", "Anpassung")
POSTPONED = Cue(
    "postpone; postponement; put (off|back); defer; adjourn; delay; reschedule; later than planned",
    """verschoben; verschiebt; Verschiebung; vertagt; verlegt; verzögert; aufgeschoben
    später als (geplant|vorgesehen)""",
)
REVERSED = Cue(
    """(is|be|been|are|was) (revoked|reversed|undone|rolled back)
    (adjustment|result) (revoked|reversed); reversal""",
    "rückgängig; rückabgewickelt; Rückabwicklung",
)
RULED_ORDINARY = Cue(
    """as (an|a)? (ordinary|regular); (is|be) (an|a)? (ordinary|regular) dividend
    (under|within) (the|its) (regular|ordinary) dividend policy""",
    "als (ordentliche|reguläre)",
)
ISIN_STAYS = Cue(
    """ISIN (will|does) (not|no longer) (be)? change
    (no|without) (ISIN change|change of ISIN|new ISIN)
    (keep|retain) (its|their|the) (current|existing|present|old)? ISIN
    (the|its|current|existing) ISIN (will)? (remain|stay) (unchanged|the same|as it is)""",
    """ISIN (ändert sich|wird) (doch|nun|daher)? nicht; ändert sich die ISIN (doch)? nicht
    keine (ISIN Änderung|neue ISIN); (behält|behalten) (ihre|die) (bisherige)? ISIN
    (die|bisherige) ISIN bleibt (doch|nun|daher)? (unverändert|bestehen|gleich)
    bleibt die ISIN (doch)? (unverändert|bestehen|gleich)
    bleibt (es)? bei der (bisherigen|alten) ISIN""",
)
NAME_STAYS = Cue(
    """name (will|does) (not|no longer) (be)? change; no name change
    (keep|retain) its (current)? name""",
    "Name ändert sich (doch)? nicht; keine Namensänderung; behält (ihren|den) (bisherigen)? Namen",
)
SPECIFICATIONS = Cue("contract specification", "Kontraktspezifikationen")
