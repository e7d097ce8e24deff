// What a layer of every figure shows, in pixels: each text's centre, and the box around each colour of line or fill.
(layer) =>
  [...document.querySelectorAll(".plot")].flatMap((holder) => {
    const origin = holder.getBoundingClientRect();
    const found = [];
    const boxes = {};
    for (const each of holder.querySelectorAll(`${layer} :is(text, path, circle, polygon)`)) {
      const box = each.getBoundingClientRect();
      const [left, top] = [box.x - origin.x, box.y - origin.y];
      const style = getComputedStyle(each);
      const text = each.textContent.replaceAll("\u200b", "");
      if (text) found.push([text, [left + box.width / 2, top + box.height / 2]]);
      if (
        each.matches("text, defs *, .errorbar *, [shape-rendering]") ||
        !(box.width || box.height)
      )
        continue;
      const paint = ["none", "rgb(0, 0, 0)"].includes(style.fill) ? style.stroke : style.fill;
      const colour = paint.match(/\d+, \d+, \d+/)?.[0];
      if (!colour || colour === "0, 0, 0") continue; // Plotly's empty axis lines
      const old = boxes[colour] ?? [1e9, 1e9, 0, 0];
      const ends = [left + box.width, top + box.height];
      boxes[colour] = [
        Math.min(old[0], left),
        Math.min(old[1], top),
        Math.max(old[2], ends[0]),
        Math.max(old[3], ends[1]),
      ];
    }
    const place = ([, [x, y]]) => y + x / 3.7;
    return [...found, ...Object.entries(boxes)].sort(
      (a, b) => a[0].localeCompare(b[0]) || place(a) - place(b),
    );
  });
