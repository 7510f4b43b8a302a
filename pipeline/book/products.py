"""Eurex's product list, from its daily file or from its reference data saved as a table."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path

from grammars.concepts import ProductKind
from grammars.lexing.isin import is_technical_isin, is_valid_isin
from pipeline.adjustment.series import product_code
from pipeline.errors import UsageError
from pipeline.series.dates import file_date
from pipeline.series.input_errors import naming, read_input
from pipeline.series.tables import InputRow, column_key, read_table

_COLUMNS = {
    "product": ("PRODUCT_ID", "Product"),
    "type": ("PRODUCT_TYPE",),
    "underlying": ("UNDERLYING_ISIN",),
    "share": ("SHARE_ISIN",),
    "name": ("PRODUCT_NAME", "Name"),
    "group": ("PRODUCT_GROUP",),
}
_REQUIRED = [_COLUMNS[name] for name in ("product", "type", "underlying")]
_FUTURES = frozenset(ProductKind) - {ProductKind.OPTION}
# By the start of PRODUCT_TYPE, as in OSTK and FSTK.
_KINDS_BY_TYPE = {"O": frozenset({ProductKind.OPTION}), "F": _FUTURES}
_STOCK_FUTURES_GROUP = "singlestockfutures"


@dataclass(frozen=True, slots=True)
class ListedProduct:
    code: str
    type: str
    kinds: frozenset[ProductKind]
    """What a notice may call it."""
    share: str | None
    name: str


@dataclass(frozen=True)
class ProductList:
    as_of: date
    products: dict[str, ListedProduct]

    @cached_property
    def by_share(self) -> dict[str | None, list[ListedProduct]]:
        found = defaultdict(list)
        for product in self.products.values():
            found[product.share].append(product)
        return dict(found)


def read_products(path: Path) -> ProductList:
    data = read_input(path)
    products: dict[str, ListedProduct] = {}
    with naming(path):
        for row in read_table(data, _REQUIRED).rows(_COLUMNS, ragged=True):
            if row.text("type") and row.text("product"):
                product = _product(row)
                known = products.setdefault(product.code, product)
                if (known.share, known.kinds) != (product.share, product.kinds):
                    raise row.invalid(f"{product.code} is listed before, as another product")
        if not any(product.share for product in products.values()):
            raise UsageError("no product has a valid ISIN as its underlying. Fetch the list again.")
    return ProductList(file_date(path), products)


def _product(row: InputRow) -> ListedProduct:
    product_type = row.text("type").upper()
    kinds = _KINDS_BY_TYPE.get(product_type[0], frozenset(ProductKind))
    if kinds == _FUTURES and column_key(row.text("group")) == _STOCK_FUTURES_GROUP:
        kinds -= {ProductKind.DIVIDEND_FUTURE, ProductKind.TOTAL_RETURN_FUTURE}
    isins = (product_code(row.text(name)) for name in ("share", "underlying"))
    share = next((i for i in isins if is_valid_isin(i) and not is_technical_isin(i)), None)
    code = product_code(row.text("product"))
    return ListedProduct(code, product_type, kinds, share, row.text("name"))
