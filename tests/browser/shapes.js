// Measures what one layer of every figure shows, so that a sketch can be compared with Plotly.
// It lists [text, [x, y]] for each text's centre, and [colour, [left, top, right, bottom]] for the
// box around all lines and fills of each colour. Positions are in pixels within the figure.
(layer) => {
  const NO_SHAPES = "text, defs *, .errorbar *, [shape-rendering]";

  /** An element's fill, or else its stroke, as "red, green, blue". */
  function colourOf(element) {
    const { fill, stroke } = getComputedStyle(element);
    const isFilled = fill !== "none" && fill !== "rgb(0, 0, 0)";
    const paint = isFilled ? fill : stroke;
    return paint.match(/\d+, \d+, \d+/)?.[0];
  }

  /** Sorts by name, and equal names by position, in an order that a pixel's difference keeps. */
  function byNameAndPlace([nameA, [xA, yA]], [nameB, [xB, yB]]) {
    return nameA.localeCompare(nameB) || yA + xA / 3.7 - (yB + xB / 3.7);
  }

  function measure(holder) {
    const origin = holder.getBoundingClientRect();
    const texts = [];
    const boxesByColour = {};
    for (const element of holder.querySelectorAll(`${layer} :is(text, path, circle, polygon)`)) {
      const { x, y, width, height } = element.getBoundingClientRect();
      const left = x - origin.x;
      const top = y - origin.y;
      const text = element.textContent.replaceAll("\u200b", "");
      if (text) texts.push([text, [left + width / 2, top + height / 2]]);

      if (element.matches(NO_SHAPES) || (width === 0 && height === 0)) continue;
      const colour = colourOf(element);
      if (!colour || colour === "0, 0, 0") continue; // Plotly's empty axis lines
      const [oldLeft, oldTop, oldRight, oldBottom] = boxesByColour[colour] ?? [1e9, 1e9, 0, 0];
      boxesByColour[colour] = [
        Math.min(oldLeft, left),
        Math.min(oldTop, top),
        Math.max(oldRight, left + width),
        Math.max(oldBottom, top + height),
      ];
    }
    return [...texts, ...Object.entries(boxesByColour)].sort(byNameAndPlace);
  }

  return [...document.querySelectorAll(".plot")].flatMap(measure);
};
