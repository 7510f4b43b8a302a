"""The values of mentions that are more than one token's."""

from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, IntEnum, auto

from grammars.concepts import ProductKind
from grammars.lexing.numbers import Figure

ONE = Figure(Decimal(1))


class Counting(Enum):
    """What the received side of a ratio is said to count."""

    ADDITIONAL = auto()
    TOTAL = auto()
    NEW = auto()
    NEWLY_ISSUED = auto()  # on top of the old share, or in its place
    UNSAID = auto()


@dataclass(frozen=True, slots=True)
class Pair:
    """For `held` shares, `received` ones. Unless `directed`, the two may be the other way round."""

    held: Figure
    received: Figure
    directed: bool = True
    counts: Counting = Counting.UNSAID


@dataclass(frozen=True, slots=True)
class Shares:
    """So many shares of one company, in a basket or a delivery."""

    figure: Figure
    name: str = ""
    isin: str | None = None


@dataclass(frozen=True, slots=True)
class Operand:
    figure: Figure
    divisor: Figure | None = None


@dataclass(frozen=True, slots=True)
class Code:
    code: str
    kind: ProductKind | None = None


@dataclass(frozen=True, slots=True)
class StandardSize:
    size: Decimal
    kinds: tuple[ProductKind, ...]


@dataclass(frozen=True, slots=True)
class Cell:
    """One old and new figure in a result table, with its place in the line."""

    start: int
    end: int
    new: Figure
    old: Figure | None = None
    old_version: int | None = None
    new_version: int | None = None
    expiry: str = ""
    call_put: str | None = None
    lepo: bool = False
    products: tuple[str, ...] = ()
    kind: ProductKind | None = None


class Fact(Enum):
    TRADING_CONTINUES = auto()
    WHOLE_SHARE_SIZES = auto()
    FRACTIONS_IN_CASH = auto()
    STRIKES_TO_LISTING_STANDARD = auto()
    R_IS_APPLIED = auto()
    R_UPSIDE_DOWN = auto()
    R_METHOD_BY_NAME = auto()
    FORMULA_GIVES_R = auto()
    NEW_ISIN_IS_DUMMY = auto()
    DIVIDEND_DISADVANTAGE = auto()
    NAMES_AN_EARLIER_NOTICE = auto()
    POSTPONED = auto()
    REVERSED = auto()
    RULED_ORDINARY = auto()
    HOLDERS_CHOOSE = auto()
    BINDS_ALL_HOLDERS = auto()
    COMPANIES_MERGE = auto()
    CAPITAL_IS_REDUCED = auto()


class Trait(IntEnum):
    """What the words around a figure say of it, beyond its role."""

    ABOUT_CONTRACTS = auto()
    RECALLED = auto()  # an earlier notice said it
    CALLED_NEW = auto()
    GIVEN_UP = auto()  # "instead of A"
    IRRELEVANT = auto()  # said to play no part
    STEP = auto()  # "raised by A"
    RISES = auto()
    FALLS = auto()
    ADDED = auto()  # one payment on top of another
    BROKEN_DOWN = auto()  # one payment inside another
    OFFERED = auto()
    OF_ANOTHER_COMPANY = auto()
    VALUED = auto()  # what an offer is worth
    MISSED = auto()  # new shares do not get this dividend
    AT_THE_CLOSE = auto()
    NAMED_EX_DATE = auto()
    NEAR_THE_EX_DATE = auto()
    TAKES_EFFECT = auto()
    STARTS = auto()  # "from this day on"
    OF_A_NEW_PRODUCT = auto()
    FOR_ALL_PRODUCTS = auto()
    FOR_SEVERAL_PRODUCTS = auto()
    NEAR_A_PRODUCT = auto()
