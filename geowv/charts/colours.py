"""The charts' colours."""

# Light, dark. The two phases follow Okabe and Ito's palette for colour-blind readers, dark enough for text.
_COLOURS = {
    "vacation": ("c2510a", "f5a04a"),
    "busy": ("0072b2", "56b4e9"),
    "observable": ("007d5c", "3fcfa4"),
    "partial": ("a8439a", "ea94d8"),
    "unobservable": ("332288", "ddcc77"),
    "length": ("1f4fbf", "93b4ff"),
    "neutral": ("1f2933", "e6eaee"),
    "muted": ("566270", "a9b4c0"),
    "tie": ("a7b0ba", "667280"),
    "full tie": ("e3e7eb", "39424d"),
    "grid": ("e8ebef", "303945"),
    "paper": ("ffffff", "1d242d"),
}
RGB = {
    name: [",".join(map(str, bytes.fromhex(code))) for code in codes]
    for name, codes in _COLOURS.items()
}
LIGHT_FOR_DARK = {dark: light for light, dark in RGB.values()}  # a printed page is light
