"""The page of the game for one, and the pictures and tables with which its callback fills it."""

from functools import partial

from dash import dcc, html
from dash.development.base_component import Component

from geowv.charts.digits import number
from geowv.core.outcomes import Outcome
from geowv.explain.words import PHASE_NAMES
from geowv.play import solo_words
from geowv.play.solo import Game, Sight, Turn
from geowv.scenario.state import ARRIVALS, Scenario
from layouts import ids
from layouts.parts.controls import DROP_VALUES, button, link, main_button
from layouts.parts.elements import attributes, text_card
from layouts.parts.page import opening, page
from layouts.parts.tables import table, table_row

_VACATION = 0  # the server's two phases
_BUSY = 1

_LONG_QUEUE = 14  # a queue of more customers than this gets the class "long"
_MOST_CUSTOMERS_DRAWN = 60
_MOST_WAITING_PICTURES = 12
_PICTURE_MS = 330  # how long each picture of a wait shows
_GAIN_DIGITS = 3

_ABOUT = (
    "You arrive twelve times, see the queue, and join or balk. At the end your choices are scored "
    "by what you could expect from them, so luck does not count. The page's link holds the whole "
    "game. For another queue, set the sliders on a level's page, and come back."
)

_play_id = partial(ids.part, "play")


# The page


def layout(scenario: Scenario) -> Component:
    is_over = len(scenario.choices) == ARRIVALS
    return page(
        "play",
        [
            opening(
                "Play the customer",
                beside=link("Play with a whole class", "class", DROP_VALUES),
                more=[_ABOUT],
            ),
            html.P(solo_words.GOAL, className="goal"),
            html.Section(
                [
                    _score(),
                    _wait(),
                    _arrival(hidden=is_over),
                    _after_the_game(hidden=not is_over),
                ],
                id=_play_id("board"),
                className="text-card board",
            ),
            html.Div(id=_play_id("review"), className="review"),
            dcc.Store(_play_id("stay")),
            dcc.Interval(ids.PLAY_CLOCK, interval=_PICTURE_MS, disabled=True),
        ],
        view="play",
        kind="text",
    )


def _score() -> Component:
    return html.Div(
        [html.H2(id=_play_id("heading")), html.P(html.Span(id=_play_id("score")), id=ids.SCORE)],
        className="standing",
    )


def _wait() -> Component:
    """The place where the pictures of a wait are shown, after the player has joined."""
    return html.Div(
        [html.Div(id=_play_id("wait")), button("Skip", classes="once", id=ids.SKIP_WAIT)],
        className="wait",
    )


def _arrival(hidden: bool) -> Component:
    """What the player sees on arriving, and the choice between joining and balking."""
    return html.Div(
        [
            html.Div(
                [
                    html.Div(id=_play_id("scene")),
                    html.P(id=_play_id("seen"), className="seen", role="status"),
                ],
                className="now",
            ),
            html.Fieldset(
                choice_buttons(),
                id=_play_id("choices"),
                className="choices",
                **attributes(aria_disabled="true"),  # until there is an arrival to answer
            ),
            html.P(id=_play_id("last"), className="last-turn", **attributes(aria_live="polite")),
            html.P(id=_play_id("terms"), className="terms"),
        ],
        id=_play_id("asking"),
        className="asking",
        hidden=hidden,
    )


def choice_buttons() -> list[Component]:
    """The buttons "Join" and "Balk", which a student's page in a room has too."""
    return [main_button("Join", id=ids.JOIN), main_button("Balk", id=ids.BALK)]


def _after_the_game(hidden: bool) -> Component:
    return html.Div(
        [
            button("Play again, with other arrivals", id=ids.PLAY_AGAIN),
            link("See this queue's figures", "observable", "choices=&focus=&view="),
            html.Span("To hand in your game, use Share.", className="aside"),
        ],
        id=_play_id("afterwards"),
        className="presets",
        hidden=hidden,
    )


# What the callback shows during the game


def scene(sight: Sight, you: str = "arriving") -> Component:
    """A picture of the server, the customers ahead and the player.

    `you` is the player's state: "arriving", "waiting" or "served".
    """
    server_label = "Busy" if sight.phase == _BUSY else "On vacation"
    return html.Div(
        [
            html.Div([html.Div(className="server"), server_label], className="post"),
            _crowd(sight.ahead),
            html.Div([html.Div(className="person you"), html.Span("You")], className="post"),
        ],
        className=f"sight {PHASE_NAMES[sight.phase]} {you}",
        **attributes(aria_hidden="true"),
    )


def _crowd(count: int) -> Component:
    """The customers ahead. A number stands for those who are too many to draw."""
    drawn = min(count, _MOST_CUSTOMERS_DRAWN)
    people: list[Component] = [html.Div(className="person") for _ in range(drawn)]
    if count > drawn:
        people.append(html.Span(f"+{count - drawn}"))
    return html.Div(people, className="crowd long" if count > _LONG_QUEUE else "crowd")


def last_wait_pictures(game: Game) -> list[list[Component]]:
    """The pictures of the player's last wait, which assets/scripts/queue/wait.mjs shows in turn.

    A long wait skips slots. There are no pictures before the first turn, or after a balk.
    """
    stay = game.turns[-1].stay if game.turns else []
    if not stay:
        return []
    length = len(stay)
    waiting = [
        _wait_picture(stay[index], "waiting", slot=index + 1, length=length)
        for index in _evenly_spaced_indices(length, most=_MOST_WAITING_PICTURES)
    ]
    served = _wait_picture(stay[-1], "served", slot=length + 1, length=length)
    return [*waiting, served]


def _evenly_spaced_indices(length: int, most: int) -> list[int]:
    """At most `most` indices into a list of this length, from its first to its last."""
    return sorted({round(i * (length - 1) / (most - 1)) for i in range(most)})


def _wait_picture(sight: Sight, you: str, slot: int, length: int) -> list[Component]:
    return [
        scene(sight, you),
        html.P(solo_words.while_waiting(slot, length, sight), className="moment-words"),
    ]


def last_turn(game: Game) -> list[Component]:
    """The sentence that says how the last arrival ended, if there was one."""
    if not game.turns:
        return []
    return [html.B(f"Arrival {len(game.turns)}. "), html.Span(solo_words.result(game.turns[-1]))]


# What the callback shows after the game


def review(game: Game) -> list[Component]:
    """The cards that compare the player's choices with the selfish rule and the planner's."""
    return [
        _welfare_card(game),
        _choices_card(game, _VACATION, title="On vacation"),
        _choices_card(game, _BUSY, title="When busy"),
    ]


def _welfare_card(game: Game) -> Component:
    """A bar chart of the welfare if everyone followed the player's rule, or another rule."""
    optimum = game.solution.optimum
    bars: list[Component] = []
    # The lowest and the highest rule that fit the player's choices may be the same rule.
    for rule in dict.fromkeys(game.fitted_rules):
        bars += _welfare_bar("Like you", rule, optimum, classes="bar yours")
    bars += _welfare_bar("Selfishly", game.solution.equilibrium, optimum)
    bars += _welfare_bar("As the planner asks", optimum, optimum)
    return text_card(
        [
            html.H2("Welfare per slot, if everyone played …"),
            html.P(solo_words.HOW_TO_READ, className="aside"),
            html.Div(bars, className="bars"),
            html.P(html.B(solo_words.verdict(game))),
        ],
        classes="everyone",
    )


def _welfare_bar(
    label: str, rule: Outcome, optimum: Outcome, classes: str = "bar"
) -> list[Component]:
    """A rule's name, its bar and its welfare. The optimum's bar has the full width."""
    full_width = optimum.welfare or 1  # never divide by zero
    share = max(rule.welfare, 0) / full_width
    return [
        html.Span(f"{label}, {solo_words.thresholds_text(rule)}"),
        html.Div(className=classes, style={"width": f"{share:.1%}"}),
        html.B(number(rule.welfare)),
    ]


def _choices_card(game: Game, phase: int, title: str) -> Component:
    """A table of the player's choices in one phase, from the shortest queue to the longest."""
    turns = [turn for turn in game.turns if turn.sight.phase == phase]
    turns.sort(key=lambda turn: turn.sight.ahead)
    return text_card(
        [
            html.H2(title),
            table(
                columns=["Ahead", "Gain if you join", "You", "Selfish", "Planner"],
                rows=[_choice_row(game, turn) for turn in turns],
            ),
        ],
        classes=PHASE_NAMES[phase],
    )


def _choice_row(game: Game, turn: Turn) -> Component:
    """One arrival: what the player chose, and what the two rules would have chosen."""
    phase, ahead = turn.sight
    selfish_threshold = game.solution.equilibrium.strategy[phase]
    planner_threshold = game.solution.optimum.strategy[phase]
    return table_row(
        heading=ahead,
        cells=[
            number(turn.expected_gain, _GAIN_DIGITS),
            [_choice(joins=turn.joined), " ✓" if turn.best else " ✕"],
            _choice(joins=ahead <= selfish_threshold),
            _choice(joins=ahead <= planner_threshold),
        ],
    )


def _choice(joins: bool) -> Component:
    if joins:
        return html.Span("join", className="pick on")
    return html.Span("balk", className="pick")
