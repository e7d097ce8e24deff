"""Checks of the words of geowv/explain/working/. test_working.py checks its formulas."""

from explain.cases import NUMBER, Position, always, at_positions
from explain.gains import gains_by_signal, own_gain
from shown import shows

from geowv import stationary
from geowv.explain.working import working
from geowv.figures.runs import vacation_sojourns

PHASES = {"On vacation,": 0, "When busy,": 1, "Here": 0}
PHASE = f"({'|'.join(PHASES)})"


class Working(Position):
    def texts(self):
        texts = []
        for step in working(self.model, self.level, self.formulas, self.selfish):
            texts += [step.title, step.source, step.meaning]
        return texts

    def required(self):
        if self.level == "observable" and not self.meets_theorem_3_1:
            return ["we solve the balance equations directly"]
        return []

    @property
    def alpha(self):
        model = self.model
        return model.p * (1 - model.mu_b) / ((1 - model.p) * model.mu_b)

    @property
    def meets_theorem_3_1(self):
        n0, n1 = self.strategy
        return self.alpha < 1 - 1e-12 and 1 <= n0 < n1

    def believes_the_truth(self, phase):
        """Whether the slot rules can judge the phase. Only the paper's vacation waits are wrong."""
        return self.formulas == "corrected" or self.level == "unobservable" or phase == 1

    def sign(self, gain):
        """1 for a gain, −1 for a loss, and 0 for what is 0 but for rounding."""
        if abs(gain) < 1e-8 * self.model.R:
            return 0
        return 1 if gain > 0 else -1

    def sign_behind(self, n, phase):
        return self.sign(own_gain(self.model, {(n, phase): 1}))

    def sign_if_alone(self, phase):
        """The sign of the gain for the only customer who joins in that phase."""
        if phase == 0 or self.strategy[0] == 0:
            return self.sign_behind(n=phase, phase=phase)  # behind the shortest queue
        distribution = stationary(self.model, self.level, (self.strategy[0], 0))
        return self.sign(gains_by_signal(self.model, self.level, distribution)[None, 1])


def cases(some):
    return at_positions(Working, some, count=60)


def turns_negative(case, opening, n):
    phase = PHASES[opening]
    n = int(n)
    if not case.believes_the_truth(phase):
        return n == case.strategy[phase]
    return n >= phase and case.sign_behind(n, phase) >= 0 > case.sign_behind(n + 1, phase)


def negative_throughout(case, opening):
    phase = PHASES[opening]
    if not case.believes_the_truth(phase):
        return case.strategy[phase] < phase
    return case.sign_behind(n=phase, phase=phase) < 0


def settles_between(case, opening):
    phase = PHASES[opening]
    chance = case.strategy[phase]
    if case.believes_the_truth(phase):
        return 0 < chance < 1 and case.sign_if_alone(phase) > 0
    few = (chance / 100, 0)
    _, published_sojourn = vacation_sojourns(case.model, case.level, few)
    return 0 < chance < 1 and case.model.C * published_sojourn < case.model.R


def nobody_starts(sign):
    """The check that nobody joins in a phase, where a lone joiner's gain has this sign."""

    def check(case, opening):
        phase = PHASES[opening]
        return case.strategy[phase] == 0 and case.sign_if_alone(phase) == sign

    return check


def at(level, formulas=None):
    """The check of a text that belongs to one level, and perhaps to one kind of formulas."""
    return lambda case: case.level == level and formulas in (None, case.formulas)


def is_searched(case):
    has_formula = case.level == "partial" and case.formulas == "corrected"
    return case.level != "observable" and not has_formula and 0 < case.strategy[0] < 1


def solves_for_the_vacation(case):
    return at("partial", "corrected")(case) and case.strategy[0] > 0


def solves_for_the_busy_server(case):
    return case.level == "partial" and case.strategy[1] > 0


def has_ratio(case):
    return case.level == "partial" or (case.level == "unobservable" and case.strategy[0] > 0)


def unobserved_and_joined(case):
    return case.level == "unobservable" and case.strategy[0] > 0


def unobserved_and_empty(case):
    return case.level == "unobservable" and case.strategy[0] == 0


# The sentences that claim something about the numbers.
CLAIMS = {
    rf"{PHASE} it turns negative after n\xa0=\xa0(\d+)": turns_negative,
    rf"{PHASE} it is negative from the shortest queue on": negative_throughout,
    rf"{PHASE} U is not negative even if all join, so all do": lambda case, opening: (
        case.strategy[PHASES[opening]] == 1
    ),
    rf"{PHASE} U is positive if few join, so more join until it is exactly 0": settles_between,
    (
        rf"{PHASE} U is negative for a customer who joins alone, so nobody starts to join"
    ): nobody_starts(sign=-1),
    (
        rf"{PHASE} U is exactly 0 while nobody joins, and falls below 0 as others start to"
    ): nobody_starts(sign=0),
    r"So the share who join stays 0": lambda case: 0 in case.strategy,
    r"That needs a chance of 1 or more, so everyone joins": lambda case: 1 in case.strategy,
    r"Even in an empty system the sojourn W₀₀ is not shorter": lambda case: (
        case.sign_if_alone(phase=0) <= 0
    ),
    r"Theorem 3\.1": lambda case: case.meets_theorem_3_1,
    (
        rf"The paper's theorem for it assumes α < 1, and here α = {NUMBER}, "
        r"so we solve the balance equations directly"
    ): lambda case, alpha: shows(alpha, case.alpha) and case.alpha >= 1 - 1e-12,
    (
        r"The paper's theorem for it assumes 1 ≤ n\(0\) < n\(1\), which does not hold here, "
        r"so we solve the balance equations directly"
    ): lambda case: not 1 <= case.strategy[0] < case.strategy[1],
}

# Titles, sources and fixed explanations. Each is known by its opening words, and is checked only
# for standing in the right working.
EXPLANATIONS = {
    r"When joining pays|The equilibrium|Welfare": always,
    r"The mean sojourn (?:on vacation|when busy)": lambda case: case.level != "unobservable",
    r"Welfare is the rewards that are earned .*": lambda case: case.level != "unobservable",
    r"A customer joins if the net benefit U is above 0, .*": lambda case: (
        case.level != "observable"
    ),
    r"Finding the joining chance|No formula solves U = 0 here": is_searched,
    r"So we search upwards .*|Each trial works out U .*": is_searched,
    r"How queues grow on vacation|Customers join at the rate a": has_ratio,
    r"Each longer queue on vacation .*|This r is the paper's, .*": has_ratio,
    # Observable
    r"Section 3": at("observable"),
    r"A customer joins if the net benefit U is at least 0": at("observable"),
    r"Behind n customers you stay .*|W₀₀ is your stay if nobody is there": at("observable"),
    r"The names s and ρ are ours, .*|The share of arrivals who join .*": at("observable"),
    r"Section 3, corrected|Behind others, a last term .*": at("observable", "corrected"),
    r"Section 3, as published|The paper adds it to the stay .*": at("observable", "published"),
    # Partially observable
    r"Section 4|Lemma 4\.1|Theorem 4\.1, \(4\.6\) and \(4\.7\)": at("partial"),
    r"The stay of someone who joins on vacation, .*": at("partial"),
    r"Customers join a busy server at the rate c|The first term is the time .*": at("partial"),
    r"The second is the sojourn .*|It is the paper's second term, .*": at("partial"),
    r"V and B are the paper's .*|In place of the paper's sum .*": at("partial"),
    r"Section 4, corrected|Finding the joining chance on vacation": at("partial", "corrected"),
    r"T is the longest mean sojourn that pays": at("partial", "corrected"),
    r"Customers join on vacation until .*": solves_for_the_vacation,
    r"The more join, the larger is x, .*|E\[W₀\] = T is a quadratic .*": solves_for_the_vacation,
    r"Finding the joining chance when busy|Likewise, we set .*": solves_for_the_busy_server,
    r"Section 4, as published|We name the parts .*": at("partial", "published"),
    r"Its last term is right, .*|The real queue follows .*": at("partial", "published"),
    # Unobservable
    r"Section 5|The mean sojourn": at("unobservable"),
    r"Welfare is the net benefit of all .*|By Little's law, .*": at("unobservable"),
    r"Section 5, and Lemma 4\.1|The first term is the sojourn .*": unobserved_and_joined,
    r"We write w for a product .*": unobserved_and_joined,
    r"Section 5, as q goes to 0|If nobody else joins, .*": unobserved_and_empty,
    r"The paper has it right": at("unobservable", "published"),
}

CHECKS = CLAIMS | EXPLANATIONS
