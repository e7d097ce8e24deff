// Copying, and a figure as an image that carries our font.

const TakeHome = (() => {
  const SIZE = { width: 1100, height: 700 };

  /** @param {string} url */
  async function fetched(url) {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return response;
  }

  /** @param {Figure} figure @param {string} fontFace */
  async function toSvg(figure, fontFace) {
    await Plots.loaded();
    const address = await Plotly.toImage(figure, { format: "svg", ...SIZE });
    const markup = decodeURIComponent(address.slice(address.indexOf(",") + 1));
    return new Blob([markup.replace(">", () => `><style>${fontFace}</style>`)], {
      type: "image/svg+xml",
    });
  }

  /** @param {Blob} svg @returns {Promise<Blob>} */
  async function toPng(svg) {
    const image = Object.assign(new Image(), { src: URL.createObjectURL(svg) });
    await image.decode();
    const canvas = Object.assign(document.createElement("canvas"), {
      width: 2 * SIZE.width,
      height: 2 * SIZE.height,
    });
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    URL.revokeObjectURL(image.src);
    return new Promise((made, failed) =>
      canvas.toBlob((png) => (png ? made(png) : failed(new Error("no memory")))),
    );
  }

  /** navigator.clipboard exists only on HTTPS and localhost, and a classroom address is neither. @param {string} text */
  async function copyText(text) {
    /** @param {ClipboardEvent} event */
    const fill = (event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    addEventListener("copy", fill);
    try {
      if (!document.execCommand("copy")) await navigator.clipboard.writeText(text);
      return true;
    } catch {
      return false;
    } finally {
      removeEventListener("copy", fill);
    }
  }

  return {
    copyText,

    /** @param {number | undefined} clicks @param {{copy: string}} id */
    async copy(clicks, id) {
      const source = document.getElementById(id.copy);
      if (!clicks || !source) return "";
      getSelection()?.selectAllChildren(source);
      return (await copyText(source.textContent ?? ""))
        ? "Copied."
        : "It is selected: press Ctrl+C to copy.";
    },

    /** @param {number[]} clicks @param {string[]} sources @param {string[]} stems */
    async saveImage(clicks, [source], [stem]) {
      const kind = dash_clientside.callback_context.triggered_id?.image;
      if (!kind || !clicks.some(Boolean)) return;
      try {
        const dotted = document.querySelector("#with-dotted:not(:checked)") ? "&dotted=hidden" : "";
        const [figure, font] = await Promise.all([
          fetched(source + dotted),
          fetched(`${Address.base}vendor/font.css`),
        ]);
        const svg = await toSvg(Playback.soFar(await figure.json()), await font.text());
        const href = URL.createObjectURL(kind === "png" ? await toPng(svg) : svg);
        Object.assign(document.createElement("a"), { href, download: `${stem}.${kind}` }).click();
        setTimeout(() => URL.revokeObjectURL(href), 60_000);
      } catch (fault) {
        const cause =
          fault instanceof TypeError ? "the server did not answer" : Object(fault).message;
        const children = `The image could not be made: ${cause}. Try again.`;
        dash_clientside.set_props("problems", { children, is_open: true });
      }
    },
  };
})();
