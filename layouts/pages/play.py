"""The game for one."""

from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from geowv.charts.digits import number
from geowv.explain.words import PHASE_NAMES
from geowv.play import solo_words
from geowv.play.solo import Game, Sight, Turn
from geowv.scenario.state import ARRIVALS, Scenario
from layouts import ids
from layouts.parts.controls import FRESH, attributes, button, link, main_button
from layouts.parts.page import opening, page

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
    server = html.Div([html.Div(className="server"), ("On vacation", "Busy")[sight.phase]], className="post")
    figure = html.Div([html.Div(className="person you"), html.Span("You")], className="post")
    size = "long" if sight.ahead > 14 else ""
    parts = [server, html.Div([*line, *more], className=f"crowd {size}"), figure]
    return html.Div(parts, className=f"sight {PHASE_NAMES[sight.phase]} {you}", **attributes(aria_hidden="true"))


def last_wait(game: Game) -> list[list[Component]]:
    """The last stay as pictures, which assets/scripts/wait.js shows in turn. A long one skips slots."""
    stay = game.turns[-1].stay if game.turns else []
    if not stay:
        return []
    slots = sorted({round(i * (len(stay) - 1) / (_MOST_PICTURES - 1)) for i in range(_MOST_PICTURES)})
    moments = [(slot + 1, stay[slot], "waiting") for slot in slots] + [(len(stay) + 1, stay[-1], "served")]
    return [
        [scene(sight, you), html.P(solo_words.while_waiting(slot, len(stay), sight), className="moment-words")]
        for slot, sight, you in moments
    ]


def last_turn(game: Game) -> list[Component]:
    return [html.B(f"Arrival {len(game.turns)}. "), html.Span(solo_words.result(game.turns[-1]))] if game.turns else []


def _row(game: Game, turn: Turn) -> Component:
    phase, ahead = turn.sight
    rules = [ahead <= each.strategy[phase] for each in (game.solution.equilibrium, game.solution.optimum)]
    yours, *others = (
        html.Span("join" if joins else "balk", className="pick on" if joins else "pick")
        for joins in (turn.joined, *rules)
    )
    cells: list[Any] = [number(turn.expected_gain, 3), [yours, " ✓" if turn.best else " ✕"], *others]
    return html.Tr([html.Th(ahead, scope="row"), *map(html.Td, cells)])


def _choices(game: Game, phase: int) -> Component:
    columns = ["Ahead", "Gain if you join", "You", "Selfish", "Planner"]
    turns = sorted((turn for turn in game.turns if turn.sight.phase == phase), key=lambda turn: turn.sight)
    head = html.Thead(html.Tr([html.Th(column, scope="col") for column in columns]))
    table = html.Table([head, html.Tbody([_row(game, turn) for turn in turns])], className="results")
    return html.Section(
        [html.H2(("On vacation", "When busy")[phase]), table], className=f"text-card {PHASE_NAMES[phase]}"
    )


def review(game: Game) -> list[Component]:
    rules = [
        *(("Like you", each) for each in game.like_you),
        ("Selfishly", game.solution.equilibrium),
        ("As the planner asks", game.solution.optimum),
    ]
    outcomes = {f"{name}, {solo_words.pair(each)}": each for name, each in rules}
    top = game.solution.optimum.welfare or 1
    bars = [
        part
        for name, each in outcomes.items()
        for part in (
            html.Span(name),
            html.Div(
                className="bar yours" if name.startswith("Like") else "bar",
                style={"width": f"{100 * max(each.welfare, 0) / top:.1f}%"},
            ),
            html.B(number(each.welfare)),
        )
    ]
    everyone = [
        html.H2("Welfare per slot, if everyone played …"),
        html.P(solo_words.HOW_TO_READ, className="aside"),
        html.Div(bars, className="bars"),
        html.P(html.B(solo_words.moral(game))),
    ]
    return [html.Section(everyone, className="text-card everyone"), _choices(game, 0), _choices(game, 1)]


def layout(s: Scenario) -> Component:
    def part(name: str) -> str:
        return ids.part("play", name)

    over = len(s.choices) == ARRIVALS
    asking = [
        html.Div(
            [html.Div(id=part("scene")), html.P(id=part("seen"), className="seen", role="status")], className="now"
        ),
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
        html.Div(
            [html.H2(id=part("heading")), html.P(html.Span(id=part("score")), id=ids.SCORE)], className="standing"
        ),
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
