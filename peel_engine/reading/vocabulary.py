"""The column names that say what a column is for."""

import re

NAMES = frozenset({"name", "names", "label", "labels", "title", "word", "sample", "country", "city", "item"})
CLASSES = frozenset(
    {"class", "classes", "label", "labels", "species", "cluster", "group", "category", "type", "target"}
    | {"variety", "region", "channel", "continent"}
)
COUNTS = frozenset({"count", "counts", "multiplicity"})
TOTALS = frozenset({"total", "totals", "sum", "sums", "mean", "means", "average"})
LATITUDES = frozenset({"lat", "latitude"})
LONGITUDES = frozenset({"lon", "lng", "long", "longitude"})
# Any whole numbers under these names are codes; under ROW_NUMBERS, only numbers that never repeat.
IDS = frozenset({"id", "uid", "uuid", "code", "zip", "zipcode", "postcode", "fips", "phone", "isbn"})
ROW_NUMBERS = frozenset(
    {"", "#", "index", "idx", "row", "rows", "rowname", "rownames", "row names", "rownum", "row number"}
    | {"rowid", "no", "nr", "obs", "serial", "unnamed 0", "index level 0", "point", "site", "node"}
)
# Whole numbers that never repeat, under a heading that ends with one of these, number the samples.
SAMPLES = frozenset(
    {"sample", "subject", "patient", "participant", "respondent", "individual", "no", "nr", "number"}
)
DATES = frozenset({"date", "datetime", "timestamp"})
TIMES = frozenset({"time", "at", "when", "day", "created", "updated"})
PAIR_ENDS = frozenset(
    {("from", "to"), ("source", "target"), ("origin", "destination"), ("query", "reference"), ("src", "dst")}
    | {("iid1", "iid2")}
)
DISTANCE_NAMES = frozenset({"distance", "distances", "dist", "dissimilarity", "dissimilarities"})
EDGE_LENGTHS = frozenset({"weight", "length", "cost"})
SIMILARITIES = frozenset({"sim", "cor", "corr", "ani", "aai", "identity", "pident"})
# Programs report each of these as a similarity, but some report 1 less it under the same name.
COEFFICIENTS = frozenset(
    {"tanimoto", "jaccard", "dice", "cosine", "pearson", "spearman", "r", "r2", "rho"}
    | {"ibs", "kinship", "score"}
)
SIMILARITY_STEMS = ("similarit", "correlat")
# A row that holds one of these is a header.
HEADINGS = NAMES | LATITUDES | {"id", "index", "class", "x", "y", "z"}


def words_of(name: str) -> list[str]:
    """The words of a heading, in lower case.

    >>> words_of("CustomerID"), words_of("Latitude (deg)")
    (['customer', 'id'], ['latitude', 'deg'])
    """
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold())


def says_distance(heading: str) -> bool:
    """Whether a heading has a word for distance in it."""
    return not DISTANCE_NAMES.isdisjoint(words_of(heading))


def says_id(heading: str) -> bool:
    """Whether a heading is that of ids or codes, such as CustomerID or zip."""
    words = words_of(heading) or [""]
    return words[-1] in IDS or words[0] == "id"


def normalized_heading(name: str) -> str:
    """A heading's words in lower case, one space apart, as the sets above spell them."""
    return " ".join(words_of(name))
