// Draws a figure of geowv/charts/plotly_figure.py as plain SVG, in a millisecond: before Plotly is there, in
// mid-drag, and for print.

/** @typedef {{data: any[], layout: any}} Figure */

const Sketch = (() => {
  /** Corners, on a circle of radius 1. @param {number} count @param {number} turn @param {(i: number) => number} reach */
  const corners = (count, turn, reach) =>
    Array.from({ length: count }, (_, i) => {
      const angle = (2 * Math.PI * (i + turn)) / count;
      return [reach(i) * Math.sin(angle), -reach(i) * Math.cos(angle)];
    });
  /** @type {Record<string, number[][]>} */
  const SYMBOLS = {
    square: corners(4, 0.5, () => Math.SQRT2),
    octagon: corners(8, 0.5, () => 1),
    hexagon2: corners(6, 0.5, () => 1),
    star: corners(10, 0, (i) => (i % 2 ? 0.535 : 1.4)),
    x: corners(12, 0, (i) => (i % 3 ? 1.26 : 0.57)),
  };

  /** A style is one value for all points, or one for each. @param {any} style @param {number} i */
  const nth = (style, i) => (Array.isArray(style) ? style[i] : style);
  /** @param {number} value */
  const round = (value) => Math.round(Math.min(Math.max(value, -1e5), 1e5) * 10) / 10;

  /** Where the axes lie, and the pixel of each value. @param {Figure["layout"]} layout */
  function frame({ width, height, margin, xaxis, yaxis }) {
    const [left, right, top, bottom] = [margin.l, width - margin.r, margin.t, height - margin.b];
    /** @param {number[]} range @param {number} from @param {number} to @returns {(value: number) => number} */
    const scale =
      ([low, high], from, to) =>
      (value) =>
        round(from + ((value - low) / (high - low)) * (to - from));
    return {
      left,
      right,
      top,
      bottom,
      x: scale(xaxis.range, left, right),
      y: scale(yaxis.range, bottom, top),
    };
  }
  /** @typedef {ReturnType<typeof frame>} Frame */

  /** `y` is the baseline. @param {string} words @param {number} x @param {number} y @param {any} font */
  function text(words, x, y, { size, color, weight = 400, shadow = "" }, anchor = "middle") {
    const halo = shadow.match(/rgba.*?\)/)?.[0] ?? "none"; // an outline paints faster than a shadow
    const lines = words.split("<br>").map((line, i, all) => {
      const safe = line.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
      const set = safe.replace(
        /&lt;sub>(.*?)&lt;\/sub>/g,
        '<tspan dy=".3em" font-size="70%">$1</tspan><tspan dy="-.21em">\u200b</tspan>',
      );
      return `<text x="${x}" y="${y + 1.3 * size * (i - (all.length - 1) / 2)}" font-size="${size}" fill="${color}" \
font-weight="${weight}" text-anchor="${anchor}" stroke="${halo}">${set}</text>`;
    });
    return lines.join("");
  }

  /** @param {string} d @param {{color: string, width: number, dash?: string}} line */
  const stroke = (d, { color, width, dash = "solid" }) =>
    `<path d="${d}" fill="none" stroke="${color}" stroke-width="${width}" stroke-dasharray="${dash.replace("solid", "none")}"/>`;

  /** @param {any} trace @param {Frame} at */
  function course({ x, y, line }, at) {
    let d = "";
    for (let i = 0; i < x.length; i += 1) {
      if (y[i] === null) continue;
      if (i === 0 || y[i - 1] === null) d += `M${at.x(x[i])},${at.y(y[i])}`;
      else if (line?.shape === "hvh")
        d += `H${at.x((x[i - 1] + x[i]) / 2)}V${at.y(y[i])}H${at.x(x[i])}`;
      else d += `L${at.x(x[i])},${at.y(y[i])}`;
    }
    return d;
  }

  /** A marker or a text. @param {any} trace @param {number} i @param {Frame} at */
  function point(
    { x, y, marker, error_y: error, text: words, textfont: font, textposition },
    i,
    at,
  ) {
    const [across, up, anchor] = [
      at.x(x[i]),
      at.y(y[i]),
      textposition === "middle right" ? "start" : "middle",
    ];
    if (
      y[i] === null ||
      up < at.top - 1 ||
      up > at.bottom + 1 ||
      across < at.left - 1 ||
      across > at.right + 1
    )
      return "";
    if (!marker)
      return text(
        words[i],
        across,
        up + 0.25 * font.size,
        { ...font, color: nth(font.color, i) },
        anchor,
      );
    const [radius, shape] = [marker.size / 2, SYMBOLS[nth(marker.symbol, i)]];
    const paint = `fill="${nth(marker.color, i)}" stroke="${nth(marker.line.color, i)}" stroke-width="${marker.line.width}"`;
    const ends = error ? [1, -1].map((side) => at.y(y[i] + side * error.array[i])) : [];
    const caps = ends.map((end) => `M${across},${up}V${end}m${-error.width},0h${2 * error.width}`);
    const bar = error ? stroke(caps.join(""), { color: error.color, width: 2 }) : "";
    if (!shape) return `${bar}<circle cx="${across}" cy="${up}" r="${radius}" ${paint}/>`;
    return `${bar}<polygon points="${shape.map(([a, b]) => [round(across + a * radius), round(up + b * radius)]).join(" ")}" ${paint}/>`;
  }

  /** @param {any} trace @param {number[]} stack How high the bars before it reach. @param {Frame} at */
  function bars({ x, y, marker }, stack, at) {
    const half = 0.45 * (x[1] - x[0] || 1);
    const boxes = y.map((/** @type {number} */ height, /** @type {number} */ i) => {
      const foot = stack[i] ?? 0;
      stack[i] = foot + height;
      return `M${at.x(x[i] - half)},${at.y(foot)}V${at.y(stack[i])}H${at.x(x[i] + half)}V${at.y(foot)}Z`;
    });
    return `<path d="${boxes.join("")}" fill="${marker.color}"/>`;
  }

  /** One path for each band of colour. @param {any} trace @param {Frame} at */
  function cells({ x, y, z, zmin, zmax, colorscale }, at) {
    /** @param {number[]} centres @param {number} i */
    const edge = (centres, i) =>
      ((centres[i - 1] ?? 2 * centres[0] - (centres[1] ?? centres[0] + 1)) +
        (centres[i] ?? 2 * centres[i - 1] - (centres[i - 2] ?? centres[0] - 1))) /
      2;
    /** @type {[number, string][]} */
    const bands = colorscale.slice(1);
    /** @param {number} value */
    const bandOf = (value) =>
      bands.find(([end]) => end > (value - zmin) / (zmax - zmin)) ?? colorscale.at(-1);
    /** @type {Record<string, string>} */
    const paths = {};
    for (let row = 0; row < y.length; row += 1) {
      const colours = z[row].map((/** @type {number | null} */ value) =>
        value === null ? "none" : bandOf(value)[1],
      );
      for (let [from, to] = [0, 1]; to <= x.length; to += 1) {
        if (colours[to] === colours[from]) continue;
        const box = `M${at.x(edge(x, from))},${at.y(edge(y, row))}H${at.x(edge(x, to))}V${at.y(edge(y, row + 1))}H${at.x(edge(x, from))}Z`;
        paths[colours[from]] = (paths[colours[from]] ?? "") + box;
        from = to;
      }
    }
    return Object.entries(paths).map(
      ([colour, d]) => `<path d="${d}" fill="${colour}" shape-rendering="crispEdges"/>`,
    );
  }

  /** @param {Figure["layout"]} layout @param {Frame} at */
  function axes({ xaxis, yaxis }, at) {
    if (xaxis.visible === false) return [];
    const [{ tickfont: xFont }, { tickfont: yFont, gridcolor: grid, zerolinecolor: zero }] = [
      xaxis,
      yaxis,
    ];
    /** @type {number[][]} */
    const [across, up] = [xaxis.tickvals, yaxis.tickvals];
    /** @param {number} value */
    const rule = (value) =>
      stroke(`M${at.left},${at.y(value)}H${at.right}`, { color: value ? grid : zero, width: 1 });
    const hasZero = !up.includes(0) && yaxis.range[0] < 0; // its tick may have made room for "never"
    const { text: title, font } = xaxis.title;
    return [
      ...(yaxis.showgrid === false ? [] : [...up, ...(hasZero ? [0] : [])].map(rule)),
      ...across.map((value, i) =>
        text(xaxis.ticktext[i], at.x(value), at.bottom + xFont.size + 1, xFont),
      ),
      ...up.map((value, i) =>
        text(yaxis.ticktext[i], at.left - 4, at.y(value) + 0.35 * yFont.size, yFont, "end"),
      ),
      text(
        title,
        (at.left + at.right) / 2,
        at.bottom + 1.3 * xFont.size + 0.75 * font.size + 6,
        font,
      ),
    ];
  }

  /** @param {any} note @param {Frame} at */
  const annotation = (note, at) =>
    note.xanchor === "left"
      ? text(
          note.text,
          at.left + note.xshift + 2,
          at.top - 0.42 * note.font.size - 1,
          note.font,
          "start",
        )
      : text(
          note.text,
          (at.left + at.right) / 2,
          (at.top + at.bottom) / 2 + 0.3 * note.font.size,
          note.font,
        );

  /** @param {Figure} figure */
  function svg({ data, layout }) {
    const at = frame(layout);
    /** @type {[string[], string[], number[]]} */
    const [inside, above, stack] = [[], [], []];
    for (const trace of data) {
      if (trace.type === "heatmap") inside.push(...cells(trace, at));
      else if (trace.type === "bar") inside.push(bars(trace, stack, at));
      else if (trace.mode === "lines") inside.push(stroke(course(trace, at), trace.line));
      else if (trace.mode === "none")
        inside.push(`<path d="${course(trace, at)}Z" fill="${trace.fillcolor}"/>`);
      else for (let i = 0; i < trace.x.length; i += 1) above.push(point(trace, i, at));
    }
    const notes = (layout.annotations ?? []).map((/** @type {any} */ note) => annotation(note, at));
    const [width, height] = [at.right - at.left, at.bottom - at.top];
    return `<svg width="${layout.width}" height="${layout.height}" viewBox="0 0 ${layout.width} ${layout.height}"><g>${axes(layout, at).join("")}</g>\
<svg x="${at.left}" y="${at.top}" width="${width}" height="${height}" viewBox="${at.left} ${at.top} ${width} ${height}">\
${inside.join("")}</svg><g>${notes.join("")}</g>${above.join("")}</svg>`;
  }

  /** Changes only what differs, because laying out text is most of a frame's cost.
   * Replacing the whole picture would cost a drag a sixth of its frames.
   * @param {Element} parent @param {Element} fresh */
  function update(parent, fresh) {
    const [olds, news] = [[...parent.children], [...fresh.children]];
    for (const extra of olds.slice(news.length)) extra.remove();
    for (const [i, next] of news.entries()) {
      const old = olds[i];
      if (!old) parent.append(next);
      else if (old.tagName !== next.tagName || old.attributes.length !== next.attributes.length)
        old.replaceWith(next);
      else if (!old.isEqualNode(next)) {
        for (const { name, value } of next.attributes)
          if (old.getAttribute(name) !== value) old.setAttribute(name, value);
        if (next.tagName !== "text") update(old, next);
        else if (old.innerHTML !== next.innerHTML) old.replaceChildren(...next.childNodes);
      }
    }
  }

  /** The figure that Plotly shows in a holder, or is about to. @param {Element} holder @returns {Figure | null} */
  const graph = (holder) =>
    Plots.early(holder) ?? /** @type {any} */ (holder.querySelector(".js-plotly-plot"));

  /** A listener for "sketch" may put another figure in `detail.figure`. @param {Element} holder @param {Figure} figure */
  function show(holder, figure, recolour = (/** @type {string} */ markup) => markup) {
    const detail = { figure };
    holder.dispatchEvent(new CustomEvent("sketch", { detail, bubbles: true }));
    const fresh = Object.assign(document.createElement("div"), {
      innerHTML: recolour(svg(detail.figure)),
    });
    update(/** @type {Element} */ (holder.querySelector(".sketch")), fresh);
  }

  // Plotly cannot follow the paper's size in time, but a sketch scales. On paper it is always light.
  for (const type of ["beforeprint", "afterprint"]) {
    addEventListener(type, () => {
      const light = type === "beforeprint" ? propsOf("print-colours").data : {};
      /** @param {string} markup */
      const recolour = (markup) =>
        markup.replace(/\((\d+,\d+,\d+)/g, (_, rgb) => `(${light[rgb] ?? rgb}`);
      for (const holder of document.querySelectorAll(".plot")) {
        const figure = graph(holder);
        if (figure?.layout?.meta) show(holder, figure, recolour);
      }
    });
  }

  return { frame, graph, show };
})();
