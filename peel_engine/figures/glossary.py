"""What each symbol means, and what the two kinds of thresholds are."""

THRESHOLDS = (
    "Thresholds decide what counts as dense, far and negligible. The paper derives them from one accuracy ε, "
    "as its theorem needs, but then little data peels. Classroom thresholds are set freely, so that everyday "
    "data can peel: the steps are the same, and the guarantee is lost."
)

SYMBOLS = {
    "V": "The points still unplaced.",
    "n": "How many points are still unplaced, counts included. n(S) counts the points of S.",
    "D": "The diameter: the largest distance between two unplaced points. D(S) is the largest in S.",
    "W": "The weight: the sum of distances over all pairs. W(S) sums inside S, and W(A, C) between A and C.",
    "ρ": "The density W ÷ (n²D): about half the mean distance, as a share of the diameter.",
    "ε": "The accuracy asked of the paper's algorithm. It sets all three of its thresholds.",
    "C": "The core: every point within 2D√ρ of the centre, the point with the least sum of distances.",
    "A": "The far layer: the points peeled off and placed in this layer.",
    "B": "The near points: outside the core, but too close to it to peel. B ∪ C is the extended core.",
    "α": "What the algorithm is sure to gain from a layer.",
    "β": "The most that any answer can gain from a layer.",
    "γ": "How much the optimum of the inner points can grow when a layer is put among them.",
    "Π": "The product over all the layers outside this one.",
    "ALG": "The value of the algorithm's answer.",
    "OPT": "The value of the best possible answer.",
}

# Ordinary words, which are symbols only inside a formula.
IN_FORMULAS = {
    "value": "value(A,C) is what the pairs of one far point and one core point add to the answer's value.",
    "layer": "All the points still unplaced when this layer starts.",
    "next": "The points still unplaced after this layer has peeled.",
    "last": "All the points still unplaced when the last layer starts.",
}
