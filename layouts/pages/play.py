"""The game for one."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from geowv.charts.digits import number
from geowv.explain.words import PHASE_NAMES
from geowv.play import solo_words
from geowv.play.solo import Game, Sight, Turn
from geowv.scenario.state import ARRIVALS, Scenario
from layouts import ids
from layouts.parts.controls import FRESH, attributes, button, link, main_button
from layouts.parts.page import opening, page

_MOST_DRAWN = 60  # customers, or slots
_ABOUT = (
    "You arrive twelve times, see the queue, and join or balk. At the end your choices are scored by what you could "
    "expect from them, so luck does not count. The page's link holds the whole game. For another queue, set the "
    "sliders on a level's page, and come back."
)


def choice_buttons() -> list[Component]:
    return [main_button("Join", id=ids.JOIN), main_button("Balk", id=ids.BALK)]


def scene(sight: Sight) -> Component:
    line = [html.Div(className="person") for _ in range(min(sight.ahead, _MOST_DRAWN))]
    more = [html.Span(f"+{sight.ahead - _MOST_DRAWN}")] if sight.ahead > _MOST_DRAWN else []
    server = html.Div([html.Div(className="server"), ("On vacation", "Busy")[sight.phase]], className="post")
    you = html.Div([html.Div(className="person you"), html.Span("You")], className="post")
    size = "long" if sight.ahead > 14 else ""
    parts = [server, html.Div([*line, *more], className=f"crowd {size}"), you]
    return html.Div(parts, className=f"sight {PHASE_NAMES[sight.phase]}", **attributes(aria_hidden="true"))


def last_turn(game: Game) -> list[Component]:
    """The stay plays out as a row of slots."""
    if not game.turns:
        return [html.P("Your wait will play out here.", className="aside")]
    turn = game.turns[-1]
    shown = turn.stay[:_MOST_DRAWN]
    slots = [
        html.Span(
            ahead, className=PHASE_NAMES[phase], style={"animationDelay": f"{i * min(0.12, 2 / len(shown)):.2f}s"}
        )
        for i, (phase, ahead) in enumerate(shown)
    ]
    if len(turn.stay) > len(shown):
        slots.append(html.Span("…"))
    key = "A box is one slot, with the number still ahead of you. Orange is on vacation, and blue busy."
    return [
        html.P([html.B(f"Arrival {len(game.turns)}. "), solo_words.result(turn)]),
        html.Div(slots, className="stay", key=game.choices, **attributes(aria_hidden="true")),
        html.P(key if turn.joined else "", className="aside"),
    ]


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
    outcomes = {
        "Like you": game.everyone,
        "Selfishly": game.solution.equilibrium,
        "As the planner asks": game.solution.optimum,
    }
    top = game.solution.optimum.welfare or 1
    bars = [
        part
        for name, each in outcomes.items()
        for part in (
            html.Span(name),
            html.Div(className="bar", style={"width": f"{100 * max(each.welfare, 0) / top:.1f}%"}),
            html.B(number(each.welfare)),
        )
    ]
    everyone = [
        html.H2("Welfare per slot, if everyone played …"),
        html.Div(bars, className="bars"),
        html.P(html.B(solo_words.moral(game))),
        html.P(solo_words.your_rule(game), className="aside"),
    ]
    return [html.Section(everyone, className="text-card everyone"), _choices(game, 0), _choices(game, 1)]


def layout(s: Scenario) -> Component:
    def part(name: str) -> str:
        return ids.part("play", name)

    over = len(s.choices) == ARRIVALS
    asking = [
        html.Div(id=part("scene")),
        html.P(id=part("seen"), className="seen", role="status"),
        html.Div(choice_buttons(), className="choices"),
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
        html.Div(asking, id=part("asking"), className="asking", hidden=over),
        html.Div(again, id=part("afterwards"), className="presets", hidden=not over),
    ]
    parts = [
        opening("Play the customer", link("Play with a whole class", "class", FRESH), [_ABOUT]),
        html.Section(board, className="text-card board"),
        html.Div(id=part("review"), className="review"),
        html.Section(id=part("last"), className="text-card", **attributes(aria_live="polite")),
    ]
    return page("play", parts, "play", kind="text")
