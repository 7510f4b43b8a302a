"""The roles that a figure or a statement can have, each with the type of its value."""

from typing import Generic, NamedTuple, TypeVar

from grammars.concepts import Action, CashBasis, Kind, Method, ProductKind
from grammars.lexing.calendar import Day
from grammars.lexing.money import Money
from grammars.lexing.numbers import Figure
from grammars.matching.sentence import Hit
from grammars.mentions.values import Cell, Code, Fact, Operand, Pair, Shares, StandardSize, Trait

V_co = TypeVar("V_co", covariant=True)
V = TypeVar("V")


class Role(Generic[V_co]):
    def __init__(self, noun: str = "") -> None:
        self.noun = noun  # a role that has one must be accounted for, and is reported by it

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name.lower()


class Roles:
    SPECIAL_DIVIDEND = Role[Money]("amount")
    REGULAR_DIVIDEND = Role[Money]("amount")
    SUBSCRIPTION_PRICE = Role[Money]("amount")
    DIVIDEND_DISADVANTAGE = Role[Money]("amount")
    CASH_PER_SHARE = Role[Money]("amount")
    CLOSING_PRICE = Role[Money]("amount")
    DIVIDEND = Role[Money]("amount")  # called neither special nor regular
    TOTAL = Role[Money]("amount")
    AMOUNT = Role[Money]("amount")  # no cue at all
    NOMINAL_VALUE = Role[Money]("amount")
    OTHER_AMOUNT = Role[Money]("amount")  # its cue says that it does not enter the adjustment
    SUPERSEDED_AMOUNT = Role[Money]("amount")
    CASH_BASIS = Role[CashBasis]()
    PRICE_CURRENCY = Role[str]()
    OTHER_CURRENCY = Role[str]()
    FX_RATE = Role[Figure]()

    ISSUE_DATE = Role[Day]()
    EFFECTIVE_DATE = Role[Day]("date")
    LAST_CUM_DAY = Role[Day]("date")
    SUPERSEDED_DATE = Role[Day]("date")
    EARLIER_NOTICE = Role[Day]()
    OTHER_DATE = Role[Day]("date")  # its cue says that it is not the ex date
    DATE = Role[Day]("date")  # no cue at all
    OPEN_DATE = Role[None]()
    TENTATIVE_DATE = Role[None]()
    WRONG_WEEKDAY = Role[None]()

    SHARE_PAIR = Role[Pair]("ratio")
    RATIO = Role[Pair]("ratio")
    SHARES_BEFORE = Role[Figure]("count of shares")
    SHARES_AFTER = Role[Figure]("count of shares")
    SHARE_COUNT = Role[Figure]("count of shares")
    SHARES_IN_ISSUE = Role[Pair]()  # of the whole company, before and after
    BASKET_PART = Role[Shares]("count of shares")
    DELIVERABLE = Role[Shares]("contract size")

    R_FACTOR = Role[Figure]()
    FORMULA = Role[str]()
    FORMULA_NUMBER = Role[Operand]()
    DEDUCTS_REGULAR = Role[bool]()
    BARE_R_LABEL = Role[str]()  # a heading, or a table row that lost its figure

    COMPANY = Role[str]()
    NAME = Role[str]()  # of any listed company
    NEW_NAME = Role[str]()
    ISIN = Role[str]("ISIN")
    NEW_ISIN = Role[str]("ISIN")
    NEW_SHARES_ISIN = Role[str]("ISIN")  # the company's own after a split, or another's
    DUMMY_ISIN = Role[str]("ISIN")
    OTHER_ISIN = Role[str]("ISIN")  # of a share that is not the company's
    RIGHTS_ISIN = Role[str]("ISIN")
    NO_SHARE_ISIN = Role[str]("ISIN")  # of a bond or a product
    ANY_ISIN = Role[str]("ISIN")
    RULE_SECTION = Role[str]()
    CIRCULAR_NUMBER = Role[str]()
    TABLE_CELL = Role[str]()

    PRODUCT = Role[Code]("product code")
    CODE = Role[Code]("product code")  # capitals that may or may not be a product
    NEW_CODE = Role[Code]("product code")
    # The codes that it is said of; none means the products of the section.
    DISCONTINUED = Role[tuple[str, ...]]()
    UNCHANGED = Role[tuple[str, ...]]()
    ONLY_WITH_OPEN_INTEREST = Role[tuple[str, ...]]()
    DROPPED_PRODUCT = Role[tuple[str, ...]]()
    NEW_SERIES = Role[bool]()
    NEW_CONTRACTS = Role[bool]()
    STANDARD_SIZE = Role[StandardSize]("contract size")
    ADJUSTED_SIZE = Role[Figure]("contract size")
    SAME_SIZE = Role[frozenset[ProductKind]]()  # "the same goes for the new future"

    SIZE_CHANGE = Role[Cell]()
    STRIKE_CHANGE = Role[Cell]()
    PRICE_CHANGE = Role[Cell]()
    PAYMENT = Role[Cell]()  # `old` is the strike, and `new` the amount

    ACTION = Role[Action]()
    KIND = Role[Kind]()
    DROPPED_ACTION = Role[Action]()
    CONTINUING_ACTION = Role[Action]()
    # A product that a cancellation speaks of; the code is empty for all products of a kind.
    CANCELLED_FOR = Role[Code]()
    STANDS_FOR = Role[Code]()
    WITHDRAWN = Role[Role[Money]]()
    METHOD = Role[Method]()
    CONDITION = Role[str]()
    FACT = Role[Fact]()
    R_FACTOR_DECIMALS = Role[int]()
    FLEXIBLE_STRIKE_DECIMALS = Role[int]()

    ASIDE = Role[str]()  # understood, and no term; the value says what it is
    GAP = Role[str]()  # a figure is missing; the value says of what
    NUMBER = Role[Figure]("number")  # no rule read it
    UNEXPLAINED = Role[str]("figure")  # the value says what it is


class Mention(NamedTuple, Generic[V_co]):
    role: Role[V_co]
    value: V_co
    rule: str  # for people only
    tokens: tuple[int, ...]  # the ones that the value rests on
    weak: bool = False  # counts only where nothing firmer speaks
    cue: Hit | None = None  # the words that gave it its role
    traits: frozenset[Trait] = frozenset()


def named(role: Role[V], value: V, index: int, cue: Hit | None, weak: bool = False) -> Mention[V]:
    """A figure, and the cue that it belongs to."""
    return Mention(role, value, cue.cue.name if cue else "no cue", (index,), weak, cue)


def stated(role: Role[V], value: V, cue: Hit, weak: bool = False) -> Mention[V]:
    """What a cue says by itself."""
    return Mention(role, value, cue.cue.name, tuple(range(cue.start, cue.end)), weak, cue)


def aside(reason: str, *tokens: int, cue: Hit | None = None) -> Mention[str]:
    return Mention(Roles.ASIDE, reason, "aside", tokens, cue=cue)
