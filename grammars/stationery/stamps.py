"""The stamps, watermarks, notes and cover sheets that are known to change nothing."""

import re
from functools import lru_cache

from grammars.stationery.letterhead import may_carry_term, squeezed
from grammars.stationery.margins import DATE, TIME

_STAMP = re.compile(
    r"""(?:
      (?:file|office|true|certified|working|customer|client)?copy
    | (?:akten|arbeits|beglaubigte)?kopie
    | duplicate | duplikat | zweitschrift | abschrift | original
    | received(?:on)? | (?:eingegangen|erhalten)(?:am)? | (?:post)?eingang
    | (?:scanned|faxed|filed|archived)(?:on)? | (?:gescannt|gefaxt|abgelegt|archiviert)(?:am)?
    | scannedwith(?:camscanner|adobescan) | gescanntmitcamscanner
    | (?:(?:data)?classification|klassifizierung)?(?:c[1-4])?
      (?:(?:strictly|streng)?(?:confidential|vertraulich)|internal|intern|public|öffentlich)
    | (?:for)?internaluse(?:only)? | nur(?:fürden|zum)internengebrauch
    | fyi | for(?:your)?information | zur(?:info|information|kenntnis|kenntnisnahme|ablage)
    )+""",
    re.X,
)
_COVER_TITLE = re.compile(
    r"\b(?:(?:tele)?fax\w*|facsimile|cover ?(?:sheet|page|note)|deckblatt|transmittal"
    r"|separator|trennblatt|kurzmitteilung)\b",
    re.I,
)
# Their values are names and numbers.
_COVER_FIELD = re.compile(
    r"\b(?:to|from|cc|attn|attention|company|firm|department|dept|sender|recipient|user|an|von"
    r"|firma|abteilung|absender|empfänger|z\. ?hd?|(?:tele)?fax|tel|phone|telephone|telefon"
    r"|e-?mail|date|time|datum|uhrzeit|pages?|seiten\w*)(?: ?(?:no|nr|number|nummer))?\.? ?:",
    re.I,
)
_PARTY = re.compile(r"\b(to|from|an|von|sender|recipient|absender|empfänger) ?:", re.I)
_DISCLAIMER = re.compile(
    r"if you (?:are not the intended recipient|(?:have )?received? this \w+ in error"
    r"|(?:do|did) not receive all (?:of )?(?:the )?pages)"
    r"|(?:and|or) (?:delete|destroy)|intended only for"
    r"|(?:wenn|falls|sollten) sie nicht (?:alle seiten|der (?:richtige|vorgesehene) \w+)",
    re.I,
)
_ROUTINE_WORDS = """
    a all and any are as at attached attachment back be below best by call circular circulars
    clearing colleagues comment comments confidential contact contain contains copy corporate
    action actions cover dear department derivatives desk discussed document
    documents eurex enclosed excl excluding facsimile fax file filing find follow following
    follows for forward forwarded from further fyi good have hello here hi immediately in incl
    including information intended internal is it job kind know let mail may me message middle
    morning note notice notices notify number of office on one only operations our page pages
    please privileged process processing questions re received recipient records recycle ref
    reference regards reply requested review scan scanned see sender sent separator sheet
    sincerely subject team thank thanks the this to today total transmission transmittal two three
    four five urgent us with you your yours abteilung alle als am an anbei anlage anlagen anzahl
    bearbeitung bei beigefügt beiliegend benachrichtigen besprochen beste besten betreff bitte
    damen dank danke das deckblatt dem den der des die diese diesem dieser dieses dringend eilt
    ein eine einschl einschließlich erhalten erledigung finden folgen folgende folgenden fragen
    freundliche freundlichen für geehrte gesamt gewünscht gruß grüße grüßen guten hallo haben
    herren ihnen ihre ihrer informieren inkl inklusive insgesamt kapitalmaßnahme kapitalmaßnahmen
    kapitalmaßnahmeinformation kenntnis kenntnisnahme kollegen kolleginnen kurzmitteilung liebe
    melden mit mitteilung morgen nachfolgend nachfolgenden nachricht prüfung rundschreiben
    rückfragen sehr seite seiten seitenzahl senden sich sie siehe stellungnahme tag telefax
    trennblatt um und uns unterlagen verbleib vertraulich viele vielen vom von weiterleitung wie
    wir zu zum zur ablage beachten faxnachricht faxdeckblatt
"""
_ROUTINE = frozenset(_ROUTINE_WORDS.split())
_WORD = re.compile(r"[^\W\d_]+")
_SIGNS_OFF = re.compile(r"(?:regards|sincerely|thanks|grüßen?|gruß)\W*$", re.I)
_LONGEST_NAME = 6  # words


@lru_cache(maxsize=1024)
def is_harmless_stamp(text: str) -> bool:
    """Such as COPY, or RECEIVED with a date."""
    if len(text) > 400:
        return False
    if any(map(str.isdigit, text)):
        text = TIME.sub(" ", DATE.sub(" ", text))
    return _STAMP.fullmatch(squeezed(text)) is not None


def is_routine_note(text: str, known: frozenset[str] = frozenset()) -> bool:
    """Made of the words that pass a document on, and of the `known` ones, in lower case."""
    text = _DISCLAIMER.sub(" ", text)
    others = set(_WORD.findall(text.lower())) - _ROUTINE
    # Beside a word of the notice, any figure may be one of its terms.
    has_figure = re.search(r"\d", text) if others else re.search(r"\d[.,]\d", DATE.sub(" ", text))
    return is_harmless_stamp(text) or (others <= known and not has_figure)


def subject_words(text: str) -> frozenset[str]:
    """Those with which a cover sheet may name the notice that opens with this text."""
    names = (word for word in _WORD.findall(text) if word[0].isupper())
    return frozenset(word.lower() for word in names if len(word) > 5 or not may_carry_term(word))


def is_cover_sheet(lines: list[str]) -> bool:
    titled = any(
        len(line) < 30 and _COVER_TITLE.search(line) and not re.search(r"[\d:]", line)
        for line in lines
    )
    return titled or len({found.lower() for line in lines for found in _PARTY.findall(line)}) > 1


def remarks_on_cover(lines: list[str], known: frozenset[str]) -> list[int]:
    """The lines that are more than routine. `known` has the words of the notice's subject."""
    remarks = []
    for index, line in enumerate(lines):
        before, *values = _COVER_FIELD.split(line)
        # The sender's letterhead comes first, and a name follows the greeting.
        named = index < 2 or bool(_SIGNS_OFF.search(lines[index - 1]))
        harmless = is_routine_note(before, frozenset() if values else known) or (
            named and _is_name(before)
        )
        if not harmless or not all(is_routine_note(v, known) or _is_name(v) for v in values):
            remarks.append(index)
    return remarks


def _is_name(text: str) -> bool:
    text = re.sub(r"\S+@\S+", " ", TIME.sub(" ", DATE.sub(" ", text)))
    words = [word for word in _WORD.findall(text) if word.lower() not in _ROUTINE]
    capitalised = all(word[0].isupper() for word in words)
    return capitalised and len(words) <= _LONGEST_NAME and not may_carry_term(text)
