"""Answers as students write them. The spellings are model-written."""

from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from orsheets.answers.judging import judge
from orsheets.core.numbers import INF
from orsheets.core.parts import Choice, Expression, Interval, Number, Part, Set, Vector

X = ("x1", "x2")
TYPES = ("minimum", "maximum", "saddle", "inconclusive")
MOVES = ("A1", "A2", "A3", "B1", "B2", "B3", "B4")
ACTIONS = ("buy and hold", "repair/replace", "wait")
DEFINITE = ("positive definite", "positive semidefinite", "negative definite", "negative semidefinite", "indefinite")
# The expected answer; then what is right, wrong and unreadable, with | between the spellings.
ANSWERS = [
    (Number(3600, goal="max"),
     "3.600|3600 pounds|£3,600|3600€|£3.6k|3.6 thousand|z* = 3600|max z = 3600|Zmax=3600|z = 300*2 + 500*6 = 3600|z = 300x1 + 500x2 = 3600|3600 at (2, 6)|z = 3600 when x1 = 2, x2 = 6|x1 = 2, x2 = 6, z = 3600|(2, 6), z = 3600|The optimal value is 3600.|maximum profit of £3600 per week|3600, since no entry is negative|x1 = 2, x2 = 6 so z = 3600|$z = 3600$|3600 (maximum)|Answer: 3600|3600 min|EUR 3600|3 600 kg|about 3600|3600 (x1 = 2, x2 = 6)|optimal value 3600|3600\nat the vertex C|3600h",
     "min z = 3600|z_min = 3600|3500 pounds|-3600|z = 36|3500 at (2, 6)|unbounded|no optimum|x1 = 3600, x2 = 6, z = 5|3500 when x = 3600|3500, since 3600 is infeasible",
     "3600 or 3500|not 3600|z is not 3600|z < 3600|z != 3600|-z = 3600|3600?|3600 x|3600 or more|less than 3600|3600 squared|3600, 3500|no idea|see my script|3600 = 3500|(2, 6)|3600 loss|3600 (or 3500)"),
    (Number(F(7, 3)), r"7/3 = 2.33|7/3 ≈ 2.3|2.33 = 7/3|7/3 (2.33)|7/3 (≈ 2.333)|7/3 or 2.33|\frac{7}{3}|2\frac13|2.33 (2 d.p.)|2.333...|7/3 hours|14/6 = 7/3", "8/3 = 2.67|2.3 hours", "7/3 = 2.5|7/3 (2.5)|7 thirds"),
    (Number(F(138, 1000)), "0·138|1.38 e-1|1.38 x 10^-1|1.38×10⁻¹|13.8%|13.8 per cent|.138|P(A | B) = 0.138|P(1 <= X <= 3) = 0.138|P(not A) = 0.138|0.138 = 13.8%|0.138 (13.8%)".replace(" | ", " ∣ "), "0.183|P(X = 2) = 0.2|1.38%", "0.138%"),
    (Number(F(82, 10), unit="%"), "8.2%|8.2|8.2 per cent", "9.2%", "8.2 or so"),
    (Number(F(-3404, 1000), exact=True), "-3.404|f(2.1, 1.1) ≈ -3.404|-851/250|minus 3.404", "-3.4|-3.40", "x"),
    (Number(F(7, 3)), "2 1/3", "1-1/3", "2-1/3|360 e"),
    (Vector(["none"], ["n = 1"], options=["none"]), "none|(none)", "3", "x or y"),
    (Vector(list("ABEF"), options=list("ABCDEF"), route=True), "A-B-E-F", "A-C-E-F|C, E", "F-E-B-A|B, E|B-E-F|A B E"),
    (Number(110), "110 thousand|£110k", "120 thousand", "£110000"),
    (Number(126), "126, 95.2%|126 (95.2%)|126; greedy reaches 95.2%", "120, 95.2%", "95, 126"),
    (Number(2), "state 2|two|2, as keeping costs more", "state 3|none", "three"),
    (Number(None), "none, since it is unbounded|None (infeasible)|no optimal value|There is no optimum.|infeasible|the problem is unbounded|unbounded, so none|z = none|does not exist", "36|0", "no|inf|no idea"),
    (Vector((2, 6), X, worth=134),
     "(2, 6), z = 134|(2, 6)^T|(2, 6)ᵀ|[2 6]'|x2: 6, x1: 2|x2* = 6, x1* = 2|(x2, x1) = (6, 2)|x2, x1 = 6, 2|x* = (2, 6)|x = (x1, x2) = (2, 6)|x1=2 x2=6|x_1 = 2; x_2 = 6; z = 134|z = 134 at (2, 6)|134 at (2, 6)|(2, 6) with value 134|(2,6); 134|(2, 6) (z = 134)|x1 = 2, x2 = 6, s1 = 2, s2 = 0|y = 6, x = 2|The optimal solution is x1 = 2 and x2 = 6|x1 = 2 tables, x2 = 6 chairs|x1 is 2, x2 is 6|(2, 6), so z = 134|X1=2,X2=6|x1 = 2\nx2 = 6|(x1, x2, z) = (2, 6, 134)|x1 = 4/2 = 2, x2 = 6|x=(2,6), z=134|optimal point (2, 6)|x1 = 2, x2 = 6, max z = 134|x1 = 2, x2 = 6 with a profit of £134|x[2] = 6, x[1] = 2|(x1 = 2, x2 = 6)|x1 = 2, 6|(2, 6) = 134|(2, 6) which gives 134|(2, 6) => z = 134",
     "2 -6|x2* = 2, x1* = 6|(x2, x1) = (2, 6)|x2, x1 = 2, 6|x2: 2, x1: 6|(2, 6), z = 130|(2, 6) with value 130|(2, 6), W = 130|(2, 6), so z = 130|(6, 2), z = 134|y = 2, x = 6|infeasible|x2=2 x1=6",
     "x2 = 2, 6|x1 = 2, x1 = 6|x1 = 2|x1 = 2, s2 = 6|(2, 6) or (6, 2)|not (2, 6)|x1 <= 2, x2 <= 6|chairs = 2, tables = 6|(2, 6, 134)|(2, 6) which gives 130|36"),
    (Vector((0, 0, 3), ("x1", "x2", "x3")), "x1 = x2 = 0, x3 = 3|x3 = 3, others 0|x3 = 3 (all others zero)|(x1, ..., x3) = (0, 0, 3)|x = 0, y = 0, z = 3", "x1 = x3 = 0, x2 = 3", "x3 = 3"),
    (Vector((F(7, 2), 2)), "x2 = 2, x1 = 3.5|x1 = 3.5, x2 = 2|a = 3.5, b = 2|3.5 kg, 2 kg|3,5; 2", "x2 = 3.5, x1 = 2|2, 3.5|y = 3.5, x = 2", "q = 3.5, p = 2"),
    (Vector((2, F(7, 2))), "x1 = 2, x2 = 3.5", "x2 = 2, x1 = 3.5", "2, ?"),
    (Vector(("x2", "x5"), ("entering", "leaving"), options=("x1", "x2", "x4", "x5")),
     "x2 enters, x5 leaves|x5 leaves and x2 enters|leaving: x5, entering: x2|in: x2, out: x5|x2 in, x5 out|enter x2 leave x5|x₂ enters the basis; x₅ leaves|x2 replaces x5|x2 (entering), x5 (leaving)|entering variable is x2, leaving variable is x5|x_2, x_5|Pivot: x2 enters, x5 leaves|x2 is entering, x5 is leaving|x2 enters, x5 leaves, since 6 is the least ratio|entering = X2, leaving = X5",
     "leaving: x2, entering: x5|x2 leaves, x5 enters|x5, x2|x2, x9|none|x2 out, x5 in|x5 replaces x2", "x2|leaving: x2, x5|x2 enters, row 2 leaves"),
    (Vector((F(82, 10), F(4648, 1000)), ("mean", "sd"), 3, unit="%"),
     "σ = 4.648, μ = 8.2|8.2%, 4.648%|mean 8.2, standard deviation 4.648|sd: 4.648; mean: 8.2|μ_M = 8.2, σ_M = 4.648|expected return = 8.2%, risk = 4.648%|mean - 8.2, sd - 4.648", "μ = 4.648, σ = 8.2|sd 8.2, mean 4.648", "variance = 4.648, mean = 8.2"),
    (Vector((9, 3), ("variance", "sd")), "σ = 3, σ² = 9|sigma^2 = 9, sigma = 3|Var(P) = 9, SD(P) = 3|σ_P^2 = 9, σ_P = 3", "σ = 9, σ² = 3", "9"),
    (Vector((5, 3), ("E[X]", "E[Y]")), "E(Y) = 3, E(X) = 5|EX = 5, EY = 3|μ_Y = 3, μ_X = 5|X: 5, Y: 3", "E[Y] = 5, E[X] = 3", "E[Z] = 5, E[Y] = 3"),
    (Vector((5, 4, 0), ("feasible", "infeasible", "singular")), "5 feasible, 4 infeasible, 0 singular|4 are infeasible, 5 are feasible and 0 are singular", "5 infeasible, 4 feasible, 0 singular", "5 feasible"),
    (Vector((F(6, 7), 0, F(1, 7)), MOVES[:3]), "p = (6/7, 0, 1/7)|p3 = 1/7, p1 = 6/7, p2 = 0|A1: 6/7, A3: 1/7|P(A1) = 6/7, P(A2) = 0, P(A3) = 1/7|A1 with probability 6/7 and A3 with probability 1/7|85.71%, 0%, 14.29%|A: (6/7, 0, 1/7)", "A3: 6/7, A1: 1/7", "(6/7, 1/7)"),
    (Vector((4, 7), ("n = 1", "n = 2")), "c2 = 7, c1 = 4|n=2: 7, n=1: 4", "c2 = 4, c1 = 7", "c3 = 4, c4 = 7"),
    (Vector((4, 7), ("2", "3")), "V(3) = 7, V(2) = 4|3: 7, 2: 4|V2*(2) = 4, V2*(3) = 7|node 3 = 7, node 2 = 4", "V(3) = 4, V(2) = 7", "V(1) = 4, V(2) = 7"),
    (Vector((0, 5), ("(1)", "(2)")), "y2 = 5, y1 = 0|(1) 0, (2) 5|constraint 2: £5 per hour, constraint 1: £0|s1 = 0, s2 = 5", "y1 = 5, y2 = 0", "5"),
    (Vector((0, 2), ("lambda1", "lambda2")), "λ2 = 2, λ1 = 0|λ₁ = 0, λ₂ = 2|(λ1, λ2) = (0, 2)|l2 = 2, l1 = 0", "λ2 = 0, λ1 = 2", "λ = 2"),
    (Vector((3,), ("lambda",)), "3|λ = 3|lambda = 3, the rate at which f rises|(3)", "λ = -3", "λ"),
    (Vector((4, 5, -72), ("f_xx", "f_xy", "f_yy")), "fxx = 4, fyy = -72, fxy = 5|[[4, 5], [5, -72]]", "fxx = 4, fyy = 5, fxy = -72", "[[4, 5], [6, -72]]"),
    (Vector(ACTIONS[:2], ("low", "high"), options=ACTIONS),
     "(buy and hold, repair/replace)|Buy and hold; repair / replace|high: repair/replace, low: buy and hold|buy and hold if low, repair/replace if high|low → buy and hold, high → repair/replace|low - buy and hold, high - repair/replace|d(low) = buy and hold, d(high) = repair/replace|buy and hold in state low and repair/replace in state high",
     "high: buy and hold, low: repair/replace|wait, wait", "buy, sell it all|wait"),
    (Vector(("sell", "sell", "wait"), ("quiet", "steady", "busy"), options=("sell", "wait")), "sell in quiet and steady, wait in busy|S, S, W|sell/sell/wait|b: wait, q: sell, s: sell", "sell in busy and steady, wait in quiet|b: sell, q: sell, s: wait", "sell, sell, not wait"),
    (Vector((2, 4), ("maximin", "minimax")), "upper value 4, lower value 2|maximin 2 (A1), minimax 4 (B2)|min max = 4, max min = 2", "minmax 2, maxmin 4", "2 or so"),
    (Vector((F(13, 5), F(-1, 2)), ("a", "b")), "y = 2.6 - 0.5x|slope -0.5, intercept 2.6", "y = 2.6 + 0.5x", "y = 2.6"),
    (Vector((0, F(6, 17), 3)), "t = 0, t = 6/17, t = 3|0 (M), 0.35, 3", "t = 0, 3", "t"),
    (Vector(("A", "D", "F"), options=tuple("ABCDEF")), "A to D to F|A > D > F|route: A-D-F|A–D–F (length 25)|The route is A, D, F with total 25|A then D then F|A => D => F|a d f", "A to C to F|F-D-A|A-Z-F", "A-D-F or A-C-F|the top one"),
    (Vector(("minimum", "saddle"), options=TYPES), "local minimum, saddle point|min, saddle|(3, 6): saddle, (-1, 2): minimum|saddle at (3, 6) and a local min at (-1, 2)|(-1, 2) is a minimum; (3, 6) is a saddle|x = 3: saddle, x = -1: min|min saddle", "min, max|saddle point, local minimum|minimum|(3, 6): minimum, (-1, 2): saddle", "minimum, not a saddle|minimum, hill"),
    (Vector((F(277, 2), 131, 129)), "138.5, infeasible, 131, 129|P0: 138.5, P2: 131, P1: 129|P0 = 138.5, P1 infeasible, P2 = 131, P3 = 129|138.5 → 131 → 129", "138.5, 129, 131|138.5, 131", "138.5, 131, pruned"),
    (Vector((2, 3, 1)), "2 > 3 > 1|2-3-1|item 2, item 3, item 1|x2, x3, x1|231|items 2, 3, 1", "3, 2, 1", "second, third"),
    (Vector([[1, 2], [3, 4]], ("a", "b"), columns=("c", "d")), "[[1, 2], [3, 4]]|1 2; 3 4|[1, 2; 3, 4]|b: (3, 4), a: (1, 2)|(1, 2) (3, 4)", "1 3; 2 4", "1 2 3; 4"),
    (Set([(4, 1)], columns=("row", "column")), "(A4, B1)|(B1, A4)|row 4, column 1|A4B1|(4,1)|(A4, B1) with value 3|saddle point at (4, 1)", "(A1, B4)|column 4, row 1|no saddle point", "4"),
    (Set([(4, -1), (-4, -1)], columns=("x", "y")), "(±4, -1)|(x, y) = (±4, -1)|x = ±4, y = -1|(4, -1) and (-4, -1)|A(4, -1), B(-4, -1)|x = 4, y = -1; x = -4, y = -1|y = -1, x = 4 and y = -1, x = -4|P1 = (4, -1), P2 = (-4, -1)|(4, -1) with λ = 2, (-4, -1) with λ = 2|(4,-1)(-4,-1)|(4, -1) or (-4, -1)|4, -1; -4, -1", "(4, ±1)|(4, -1)|(±4, ±1)|(±4, -1), the origin", "4, -1, -4|(4, -1), the other one"),
    (Set([-3, 3]), "x = ±3|x = -3, x = 3|x = 3 or x = -3|x = -3 and 3|x ∈ {-3, 3}|x1 = 3, x2 = -3|-3 3", "x = 3|±2", "3, many"),
    (Set(["A1", "A3", "B1"], MOVES), "rows 1 and 3, column 1|A1, A3 and B1|a1 a3 b1|A₁, A₃; B₁", "A1, A3|rows 1, columns 1 and 3", "1, 3, 1|all but A2|not A1, A3, B1|Delete A1, then B1, then A3|A2, B2 are dominated|A1, A3, B1 (A2 deleted), B2"),
    (Set(["A2"], MOVES[:3]), "A2|move A2|2|A2, with a value of 5|A2 (5)|A2, since its worst is best|Choose A2", "A1|A1 or A2", "the second"),
    (Set([3], ("1", "2", "3")), "constraint 3|(3)|3, it is redundant|Constraint (3) is redundant", "constraints 1 and 3|none", "1-3"),
    (Choice("no", ("yes", "no"), synonyms={"independent": "yes", "dependent": "no"}), "No, since P(A∩B) ≠ P(A)P(B)|no they are dependent|Not independent|dependent|They aren't independent|No - the covariance is not 0|NO (0.2 ≠ 0.3)|P(A|B) ≠ P(A), so no|No. They are not independent.".replace("A|B", "A∣B"), "Yes, since no pair differs|independent|they are independent|yes, no pair differs", "yes or no|no idea|yes, not independent|yes/no|no, yes|maybe not"),
    (Choice("averse", ("averse", "neutral", "seeking")), "risk averse|Risk-averse, as u is concave|The engineer is risk averse|averse (concave)", "risk loving|risk neutral", "not risk averse|averse or neutral"),
    (Choice("multiple", ("unique", "multiple", "unbounded", "infeasible")), "multiple optimal solutions|infinitely many|not unique|There is more than one optimal solution|multiple: x3 has a zero in the objective row", "unique optimum|one optimal solution|none, unbounded|not feasible", "unique, multiple|bounded"),
    (Choice("positive semidefinite", DEFINITE), "positive semi-definite|PSD|only positive semidefinite; the minors alone do not tell", "positive definite|negative semi definite", "positive|semidefinite|not positive definite"),
    (Choice(r"$\frac{1}{2}$", (r"$\frac{1}{2}$", "$1$", "a, since b"), worded=True), "1/2|0.5", "1|a, since b", "1/3"),
    (Interval((5, 30)), "c1 ∈ [5, 30]|30 >= c1 >= 5|5 ≤ c₁ ≤ 30|between 5 and 30|from £5 to £30|5-30|5 to 30 hours|c1 >= 5 and c1 <= 30|c1 = [5; 30]|lower 5, upper 30|max 30, min 5|c1 in [5, 30]|5 <= c1/c2 <= 30|It can vary between 5 and 30|]5, 30[|[5, 30] hours|5..30|[5,30]", "5 >= c1 >= 30|c1 ∈ [5, 35]|at least 5|[30, 5]", "-10 <= Δ <= 15|c1 <= 5 or c1 >= 30|5 <= -c1 <= 30|c1 not in [5, 30]|outside [5, 30]"),
    (Interval((150, INF)), "b1 ≥ 150|at least 150|150 or more|[150, ∞)|150 <= b1 < ∞|150 to infinity|>= 150", "b1 <= 150|at most 150", "150"),
    (Expression("6 x1 + 8 x2", X, goal="max"), "max 6x1 + 8x2|Maximise z = 6x1 + 8x2|max z = 8X2 + 6X1|z = 6x₁ + 8x₂ → max|6x1 + 8x2 (maximise)|6x1 + 8x2, to be maximised|maximize profit: 6*x_1 + 8*x_2|max: 6x1+8x2;|6x1 + 8x2 = z|6x1 + 8x2|max 6x1 + 8x2 subject to x1 <= 4|6x1+8x2, max", "min z = 6x1 + 8x2|minimise 6x1 + 8x2|6x1 + 8x2 → min|max 8x1 + 6x2", "min -6x1 - 8x2|6a + 8b|6x1 + 8x2 <= 40"),
    (Expression("2 log(x) + x/3", ["x"]), r"2 ln x + x/3|2lnx + x/3|F(x) = x/3 + 2 ln(x) for 1 <= x <= 2|\frac{x}{3} + 2\ln x|x/3 + 2 ln x, 1 ≤ x ≤ 2", "ln x + x/3", "2 ln x + 0.33x|ln 2x"),
    (Number(12), "12 weeks, total cost 177|12, upper bound 103|12 (5 + 7)|z=12 x1=5 x2=4|12 to A|twelve weeks", "13 weeks|1.2|-12",
     "13 weeks, cost 12|14, upper bound 12|T = 13, TC = 12|12000|12 for B|12 (+50)|(1,2)|1-3-2-5-4"),
    (Number(-14, goal="min"), "-14, the maximum is 14|-14 (max is 14)|-14 (minimum)", "14|-14 (maximum)", "14, the minimum is -14|max = 14, min = -14|14 (loss)"),
    (Number(10, goal="max"), "min cut = 10|10, equal to the minimum cut|3 weeks, profit 10", "min cut = 9", "10, profit 12 or so"),
    (Number(None), "[none]|(3, 4) is infeasible", "70", "70 (infeasible)|70, but it is not feasible|70 infeasible|(3,4), infeasible"),
    (Number(F(25, 4), unit="weeks"), "6.25 (weeks)", "0.125", "0.125 (years)|0.125 of a year|6.2 recurring"),
    (Vector((-2, -19)), "(1) -2, (2) -19|1. -2\n2. -19|1) -2 2) -19|* -2\n* -19|b) -2, -19|<-2, -19>", "1. -19\n2. -2", "- 2\n- 19|-2 / -19|-2, inf, -19|-2 + t, 1 - 19t|2: -2, 1: -19"),
    (Vector((15, 20), X, worth=800), "(15,20) 800|x1 = 15 > 0, x2 = 20 > 0|u = 15, v = 20", "(15,20) 700", "R = 15, T = 20|R = 20, T = 15|(15, 20), 7 kg|20 for x2 15 for x1|(1,5) then (2,0)"),
    (Vector((480, -120), ("stock", "backlog")), "480, -120", "480, 120", "480 and 120 short|120 owed, 480 held|-120 (B), 480 (S)"),
    (Vector((F(17, 2), 11), ("2", "3")), "2: 8.5, 3: 11", "3: 8.5, 2: 11", "2 - 8.5, 3 - 11"),
    (Vector((6,), ("priority 1",)), "6", "3", "G1: 0, G2: 6|G1: 6, G2: 3"),
    (Vector([[1, 2], [3, 4]], ("S1", "S2"), columns=("T1", "T2")), "1, 2, 3, 4|1 2 3 4", "1, 2; 4, 3", "1, 3, 2, 4"),
    (Vector(tuple("ABEF"), options=tuple("ABCDEF")), "A→B, B→E, E→F|A-B, B-E, E-F|(A,B), (B,E), (E,F)|A to B, B to E, E to F|A-B-E-F, 20 m|- A\n- B\n- E\n- F", "A→C, C→E, E→F|impossible", "A:B:E:F|A-B-E-D-B|longest"),
    (Vector((0, 4), ("SA", "AT"), ends=(("S", "A"), ("A", "T"))), "0/14, 4/5|SA 0/14, AT 4/5", "0/14, 5/5", "0"),
    (Vector((0, 2, "none", "none"), tuple("ABCD"), options=("none",), distances=True), "0,2,-,-|A=0, B=2, C and D unreachable", "0, 2, 5, -", "0, 2"),
    (Vector((0, 2, 8), tuple("ABC")), "A-0, B-2, C-8", "A-0, B-8, C-2", "A-0, B-2"),
    (Set(["A", "S"], tuple("ABST"), cut=("S", "T")), "{S,A}, {B,T}|{B,T} and {S,A}|SA / BT|S = {S,A}, T = {B,T}|C = {S,A}", "{S,B}, {A,T}", "T side: B, T"),
    (Set([4], tuple("12345")), "job 4", "jobs 2-4|4, 5", "4 (5)|job 4 = 5|1 job (4)|job 4 is 5 late"),
    (Set(MOVES, MOVES), "all of them", "none", "none, all remain|none (all left)"),
    (Set([440, 800]), "440, 800, cost 159303", "440", "440/800|440 and 800 (£159,303)|f(440) = 3, f(800) = 3"),
    (Set([(2, 1), (3, 1)], columns=("row", "column")), "2,1 and 3,1|2,1; 3,1", "1,2; 1,3", "(2,1) and (3,1) are next to (5,4)"),
    (Set([(6, F(3, 5)), (116, F(2, 5))], columns=("total", "probability")), "(0.6, 6), (0.4, 116)", "(0.4, 6), (0.6, 116)", "(6000, 0.6), (116000, 0.4)"),
    (Set([("x4", "x3")], columns=("entering", "leaving"), named=True), "(x4, x3)", "(x3, x4)", "(x4, s1)|row 1, column 4"),
    (Interval((F(2, 3), F(4, 3))), "2/3 to 4/3", "2/3 to 5/3", "between 4/3 and 2/3|2/3 <= c2/c1 <= 4/3|-1 <= d <= 5"),
    (Expression("1 - exp(-x/15)", ["x"]), "1 - exp(-x/15)", "1", "1 - exp(-x/15) units"),
    (Choice("no", ("yes", "no"), synonyms={"optimal": "yes"}), "no, by expected utility", "optimal", "the optimal point is (6, 3)|yes by expected value but not by utility|none"),
    (Choice("vertex", ("vertex", "feasible", "optimal", "unbounded")), "a vertex of the feasible region", "feasible", "feasible, at a corner|feasible, basic|optimal: no|the region is unbounded but there is an optimum"),
]  # fmt: skip


@pytest.mark.parametrize(("expected", "right", "wrong", "unreadable"), ANSWERS)
def test_a_students_own_words(expected, right, wrong, unreadable):
    wanted = {"right": right, "wrong": wrong, "unreadable": unreadable}
    verdicts = [
        (text, outcome, judge(Part("p", 1, expected), text))
        for outcome in wanted
        for text in wanted[outcome].split("|")
    ]
    assert [(text, outcome, got.outcome, got.reason) for text, outcome, got in verdicts if got.outcome != outcome] == []


def test_only_the_true_reason_stands_for_none():
    part = Part("p", 1, Number(None), none_because="infeasible")
    assert [judge(part, text).outcome for text in ("infeasible", "unbounded", "none")] == ["right", "wrong", "right"]


@given(st.data())
@settings(derandomize=True, deadline=None, database=None, max_examples=600)
def test_any_splice_of_two_answers_gets_a_verdict(data):
    row, other = (data.draw(st.sampled_from(ANSWERS)) for _ in range(2))
    first, second = (data.draw(st.sampled_from("|".join(each[1:]).split("|"))) for each in (row, other))
    text = first[: data.draw(st.integers(0, len(first)))] + second[data.draw(st.integers(0, len(second))) :]
    verdict = judge(Part("p", 1, row[0]), text)
    assert bool(verdict.reason) == (verdict.outcome == "unreadable")
