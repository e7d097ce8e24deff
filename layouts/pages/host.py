"""The lecturer's page of a room. It is projected, so the room's key is nowhere on it."""

from functools import partial

from dash import dcc, html
from dash.development.base_component import Component

from geowv.play.room_charts import TITLES
from layouts import ids
from layouts.pages.classroom import room_frame, text_box
from layouts.parts.cards import plot
from layouts.parts.controls import button, main_button

_part = partial(ids.part, "host")


def layout(code: str) -> Component:
    invitation = [
        html.Img(id=_part("qr"), alt="The room's link as a QR code"),
        html.P(code, id=_part("code"), className="code"),
        html.A(id=ids.ROOM_LINK, target="_blank"),
        html.P(id=_part("warning"), className="notice"),
        button("Change the address", id=ids.CHANGE_ROOT),
        html.P(id=_part("terms"), className="terms"),
    ]
    count = html.P([html.B(id=ids.CHOSEN_COUNT), " chose so far"], className="count", role="status")
    standing = [
        html.Div([html.H2(id=_part("heading")), html.P(id=_part("present"), className="aside")]),
        count,
        main_button("Close the round", id=ids.CLOSE_ROUND),
    ]
    figures = [
        html.Section(
            [html.Div(html.H2(title), className="card-top"), *plot("host", slot, name)], className="figure-card"
        )
        for slot, (name, title) in enumerate(TITLES.items())
    ]
    tools = [
        text_box(ids.ROOM_TOLL, "Toll", "", button("Set", id=ids.SET_TOLL, aria_label="Set the toll")),
        text_box(
            ids.SIMULATED,
            "Simulated students",
            "",
            button("Set", id=ids.SET_SIMULATED, aria_label="Set the simulated students"),
        ),
        button("", "once", id=ids.LOCK),
        button("", "once", id=ids.REVEAL),
        button("CSV", "with-icon icon-download", id=ids.ROOM_CSV),
        button(
            "Copy private link",
            "with-icon icon-link",
            id=ids.PRIVATE_LINK,
            title="To run this room from another computer",
        ),
        dcc.Download(ids.DOWNLOAD),
    ]
    game = [
        html.Section(standing, className="text-card board standing"),
        html.Div(figures, className="cards"),
        html.P(id=_part("last"), className="last", role="status"),
        html.P(id=_part("revealed"), className="feedback last", role="status"),
        html.Div(tools, className="presets"),
        html.P(id=_part("storage"), className="notice"),
    ]
    body = [html.Section(invitation, className="text-card invitation"), html.Div(game, className="room")]
    return room_frame("host", code, 1, html.H1(f"Room {code[:12]}", className="visually-hidden"), body)
