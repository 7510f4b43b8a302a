"""The names of corporate actions."""

from grammars.concepts import Action
from grammars.matching.notation import Cue


class ActionName:
    SPECIAL_DIVIDEND = Cue(
        """(special|extraordinary|extra|additional|bonus|one off|exceptional|supplementary
            |anniversary|jubilee) (cash|interim)? (dividend|distribution|payout|payment|div)
        special and (ordinary|regular) (dividend|div)""",
        """(Sonder|Zusatz|Bonus|Extra|Jubiläums|außerordentliche|einmalige|zusätzliche
            |Super) (Bar)? (Dividende|Ausschüttung|Zahlung); Special Dividend""",
    )
    CAPITAL_REPAYMENT = Cue(
        """capital (repayment|return|redemption|distribution|refund); repayment; repay
        (pay|paid) back; (return|distribution|refund) (of|from) (share)? (capital|premium)
        (nominal|par) value (reduction|refund); return of (cash|value)
        reduction (in|of) (the)? (nominal|par) value""",
        """Kapitalrückzahlung; Nennwertrückzahlung; Rückzahlung; Kapitalrückführung
        Einlagenrückgewähr; Nennwertreduktion; Nennwertherabsetzung; zurückgezahlt; zurückzahlen
        Kapitalrückerstattung; Nennwertrückerstattung
        Ausschüttung aus (der|den)? (Kapitaleinlagereserven|Kapitalrücklage)""",
    )
    RIGHTS_ISSUE = Cue(
        """rights (issue|offering|offer|issuance); (subscription|pre emptive|preemptive) right
        capital increase (with|against|for) (subscription rights|cash|rights); open offer""",
        """Bezugsrecht; Bezugsrechtsemission; Bezugsrechtsausgabe; Bezugsrechtskapitalerhöhung
        Kapitalerhöhung (mit Bezugsrecht|gegen Bareinlagen); Barkapitalerhöhung; Bezugsangebot""",
    )
    BONUS_ISSUE = Cue(
        """(bonus|scrip|capitalisation|capitalization|free share) issue; (bonus|free) share
        (stock|share|scrip) dividend; dividend in shares
        capital increase (from|out of) (company|own|corporate|retained)? (funds|reserves
            |resources|earnings)""",
        """Gratisaktie; Berichtigungsaktie; Bonusaktie; Aktiendividende; Stockdividende
        Kapitalberichtigung; (Kapitalerhöhung)? aus Gesellschaftsmitteln; Freiaktie""",
    )
    STOCK_SPLIT = Cue(
        "(stock|share|forward)? split; (share)? (subdivision|sub division)",
        "Aktiensplit; Split; Aktienteilung; Aktiensplitt; Aktiensplitting; Neueinteilung",
    )
    REVERSE_SPLIT = Cue(
        """reverse (stock|share)? split; (share|stock)? consolidation; consolidate; regrouping
        share combination""",
        """Aktienzusammenlegung; Zusammenlegung; zusammengelegt; zusammenlegen
        Reverse (Stock)? Split; Aktienkonsolidierung; umgekehrter (Aktien)? Split
        Konsolidierung; Kapitalschnitt""",
    )
    MERGER = Cue(
        """merger; merge; takeover; take over; acquisition
        (tender|exchange|public|cash|share|purchase|mixed) (offer|bid); squeeze out
        share (exchange|swap); business combination; scheme of arrangement; buyout""",
        """Übernahme; Übernahmeangebot; Fusion; Verschmelzung; verschmolzen; Zusammenschluss
        Aktientausch; (Umtausch|Kauf|Tausch|Erwerbs|Pflicht|Bar|öffentliches) Angebot
        Squeeze out; Aktienumtausch; Barübernahme; Takeover""",
    )
    SPIN_OFF = Cue(
        """spin off; spinoff; spun off; demerger; de merger; demerge; split off; separation
        (distribution|dividend) in (kind|specie); share distribution""",
        """Abspaltung; abgespalten; Aufspaltung; Spin off; Sachdividende; Sachausschüttung
        Ausgliederung; Spaltung""",
    )
    ISIN_CHANGE = Cue(
        """ISIN (-)? change; change (of|in) (the)? (underlying)? ISIN; new ISIN
        ISIN (will|to) (be)? change
        ISIN of the (above mentioned|underlying|affected) (contract|instrument) will change""",
        """ISIN (Änderung|Wechsel|Umstellung|Change); (Änderung|Wechsel) der ISIN; neue ISIN
        ISIN ändert; (ändert sich|wechselt) (auch|zugleich|zudem)? die ISIN""",
    )
    NAME_CHANGE = Cue(
        """name change; change (of|in) (the)? (company|corporate)? name; rename
        new (company|corporate)? name; change (its|their) (company|corporate)? name; rebranding
        name (will|to) (be)? change""",
        """Namensänderung; Umfirmierung; Firmenänderung; Namenswechsel; umbenannt; firmiert
        Umbenennung; Änderung (der|des) (Firmierung|Firma|Namens|Firmennamens); neue Name""",
    )
    NAME_AND_ISIN_CHANGE = Cue(
        """(name (and|/|&|,) ISIN|ISIN (and|/|&|,) name) (will)? change
        (change of|new) (company)? (name (and|/|&) ISIN|ISIN (and|/|&) name)""",
        """(Namens (und|/) ISIN|ISIN (und|/) Namens) (Änderung|Wechsel)
        (Name und ISIN|ISIN und Name) ändern
        Änderung (von|des|der) (Name und (der)? ISIN|Firma und ISIN|ISIN und (des)? Name)""",
    )
    DELISTING = Cue(
        """delisting; de listing; delisting (tender|purchase)? offer
        (withdrawal|revocation|cancellation|termination) of (the)? (admission|listing)
        removal from (the)? (listing|exchange)""",
        """Delisting; Dekotierung; Widerruf der (Zulassung|Börsenzulassung); Börsenrückzug
        Notierungseinstellung; Einstellung der (Notierung|Börsennotierung)
        Delisting (Erwerbs)? Angebot""",
    )
    # These name several actions; the rest of the notice says which.
    CAPITAL_INCREASE = Cue("capital increase", "Kapitalerhöhung")
    CAPITAL_REDUCTION = Cue(
        "capital (reduction|decrease); (reduction|decrease) (of|in) (share)? capital",
        "Kapitalherabsetzung",
    )
    DISTRIBUTION = Cue("distribution; dividend; allocation", "Ausschüttung; Dividende; Zuteilung")
    REORGANISATION = Cue(
        "reorganisation; reorganization; restructuring; conversion; redomiciliation; offer",
        "Reorganisation; Umstrukturierung; Umwandlung; Sitzverlegung; Angebot; Umtausch",
    )
    NO_ACTION = Cue(
        "(single stock|stock|equity)? dividend (future|derivative|option); split share",
        "(Aktien)? Dividenden (Future|Derivate|Option); neue Namenaktie",
    )


ACTIONS = {
    ActionName.SPECIAL_DIVIDEND: (Action.SPECIAL_DIVIDEND,),
    ActionName.CAPITAL_REPAYMENT: (Action.CAPITAL_REPAYMENT,),
    ActionName.RIGHTS_ISSUE: (Action.RIGHTS_ISSUE,),
    ActionName.BONUS_ISSUE: (Action.BONUS_ISSUE,),
    ActionName.STOCK_SPLIT: (Action.STOCK_SPLIT,),
    ActionName.REVERSE_SPLIT: (Action.REVERSE_SPLIT,),
    ActionName.MERGER: (Action.MERGER,),
    ActionName.SPIN_OFF: (Action.SPIN_OFF,),
    ActionName.ISIN_CHANGE: (Action.ISIN_CHANGE,),
    ActionName.NAME_CHANGE: (Action.NAME_CHANGE,),
    ActionName.NAME_AND_ISIN_CHANGE: (Action.NAME_CHANGE, Action.ISIN_CHANGE),
    ActionName.DELISTING: (Action.DELISTING,),
}
_PAYMENTS = (Action.SPECIAL_DIVIDEND, Action.CAPITAL_REPAYMENT)
VAGUE_ACTIONS = {
    ActionName.CAPITAL_INCREASE: (Action.RIGHTS_ISSUE, Action.BONUS_ISSUE),
    ActionName.CAPITAL_REDUCTION: (Action.CAPITAL_REPAYMENT, Action.REVERSE_SPLIT),
    ActionName.DISTRIBUTION: (Action.SPIN_OFF, *_PAYMENTS, Action.BONUS_ISSUE),
    ActionName.REORGANISATION: (Action.MERGER, Action.SPIN_OFF, Action.ISIN_CHANGE),
}
