"""The game for one."""

from functools import partial

from dash import dcc, html
from dash.development.base_component import Component

from geowv.charts.digits import number
from geowv.explain.words import PHASE_NAMES
from geowv.play import solo_words
from geowv.play.solo import Game, Sight, Turn
from geowv.scenario.state import ARRIVALS, Scenario
from layouts import ids
from layouts.parts.controls import FRESH, button, link, main_button
from layouts.parts.elements import attributes, text_card
from layouts.parts.page import opening, page
from layouts.parts.tables import table, table_row

_MOST_DRAWN = 60  # customers
_MOST_PICTURES, _PICTURE_MS = 12, 330
_ABOUT = (
    "You arrive twelve times, see the queue, and join or balk. At the end your choices are scored by what you could "
    "expect from them, so luck does not count. The page's link holds the whole game. For another queue, set the "
    "sliders on a level's page, and come back."
)


def choice_buttons() -> list[Component]:
    return [main_button("Join", id=ids.JOIN), main_button("Balk", id=ids.BALK)]


def scene(sight: Sight, you: str = "arriving") -> Component:
    """`you` are arriving, waiting or served."""
    line = [html.Div(className="person") for _ in range(min(sight.ahead, _MOST_DRAWN))]
    more = [html.Span(f"+{sight.ahead - _MOST_DRAWN}")] if sight.ahead > _MOST_DRAWN else []
    server = html.Div(
        [html.Div(className="server"), ("On vacation", "Busy")[sight.phase]], className="post"
    )
    figure = html.Div([html.Div(className="person you"), html.Span("You")], className="post")
    size = "long" if sight.ahead > 14 else ""
    parts = [server, html.Div([*line, *more], className=f"crowd {size}"), figure]
    return html.Div(
        parts, className=f"sight {PHASE_NAMES[sight.phase]} {you}", **attributes(aria_hidden="true")
    )


def last_wait(game: Game) -> list[list[Component]]:
    """The last stay as pictures, which assets/scripts/wait.js shows in turn. A long one skips slots."""
    stay = game.turns[-1].stay if game.turns else []
    if not stay:
        return []
    slots = sorted(
        {round(i * (len(stay) - 1) / (_MOST_PICTURES - 1)) for i in range(_MOST_PICTURES)}
    )
    moments = [(slot + 1, stay[slot], "waiting") for slot in slots] + [
        (len(stay) + 1, stay[-1], "served")
    ]
    return [
        [
            scene(sight, you),
            html.P(solo_words.while_waiting(slot, len(stay), sight), className="moment-words"),
        ]
        for slot, sight, you in moments
    ]


def last_turn(game: Game) -> list[Component]:
    return (
        [html.B(f"Arrival {len(game.turns)}. "), html.Span(solo_words.result(game.turns[-1]))]
        if game.turns
        else []
    )


def _row(game: Game, turn: Turn) -> Component:
    (phase, ahead), solved = turn.sight, game.solution
    rules = [
        turn.joined,
        *(ahead <= each.strategy[phase] for each in (solved.equilibrium, solved.optimum)),
    ]
    yours, *others = (
        html.Span("join" if joins else "balk", className="pick" + " on" * joins) for joins in rules
    )
    return table_row(
        ahead, [number(turn.expected_gain, 3), [yours, " ✓" if turn.best else " ✕"], *others]
    )


def _choices(game: Game, phase: int) -> Component:
    turns = sorted(
        (turn for turn in game.turns if turn.sight.phase == phase), key=lambda turn: turn.sight
    )
    listed = table(
        ["Ahead", "Gain if you join", "You", "Selfish", "Planner"],
        [_row(game, turn) for turn in turns],
    )
    return text_card([html.H2(("On vacation", "When busy")[phase]), listed], PHASE_NAMES[phase])


def review(game: Game) -> list[Component]:
    selfish, best, bars = game.solution.equilibrium, game.solution.optimum, list[Component]()
    rules = [
        *(("Like you", each) for each in game.like_you),
        ("Selfishly", selfish),
        ("As the planner asks", best),
    ]
    for name, rule in dict.fromkeys(rules):
        width = f"{max(rule.welfare, 0) / (best.welfare or 1):.1%}"
        bar = html.Div(
            className="bar yours" if name == "Like you" else "bar", style={"width": width}
        )
        bars += [html.Span(f"{name}, {solo_words.pair(rule)}"), bar, html.B(number(rule.welfare))]
    everyone = [
        html.H2("Welfare per slot, if everyone played …"),
        html.P(solo_words.HOW_TO_READ, className="aside"),
        html.Div(bars, className="bars"),
        html.P(html.B(solo_words.moral(game))),
    ]
    return [text_card(everyone, "everyone"), _choices(game, 0), _choices(game, 1)]


def layout(s: Scenario) -> Component:
    part, over = partial(ids.part, "play"), len(s.choices) == ARRIVALS
    now = [html.Div(id=part("scene")), html.P(id=part("seen"), className="seen", role="status")]
    standing = [html.H2(id=part("heading")), html.P(html.Span(id=part("score")), id=ids.SCORE)]
    asking = [
        html.Div(now, className="now"),
        html.Fieldset(choice_buttons(), id=part("choices"), className="choices"),
        html.P(id=part("last"), className="last-turn", **attributes(aria_live="polite")),
        html.P(id=part("terms"), className="terms"),
    ]
    again = [
        button("Play again, with other arrivals", id=ids.PLAY_AGAIN),
        link("See this queue's figures", "observable", "choices=&focus=&view="),
        html.Span("To hand in your game, use Share.", className="aside"),
    ]
    board = [
        html.Div(standing, className="standing"),
        html.Div([html.Div(id=part("wait")), button("Skip", id=ids.SKIP_WAIT)], className="wait"),
        html.Div(asking, id=part("asking"), className="asking", hidden=over),
        html.Div(again, id=part("afterwards"), className="presets", hidden=not over),
    ]
    parts = [
        opening("Play the customer", link("Play with a whole class", "class", FRESH), [_ABOUT]),
        html.P(solo_words.GOAL, className="goal"),
        html.Section(board, id=part("board"), className="text-card board"),
        html.Div(id=part("review"), className="review"),
        dcc.Store(part("stay")),
        dcc.Interval(part("clock"), _PICTURE_MS, disabled=True),
    ]
    return page("play", parts, "play", kind="text")
