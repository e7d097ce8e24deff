// Lets a typeset formula fit any column. MathJax draws it as one picture that cannot wrap, so this
// cuts the picture before each relation and each plus or minus. The pieces wrap like words, and
// assets/styles/layout-formulas.css shrinks a piece that is still too wide.

const RELATIONS = "=<>≤≥≠≈≡∼∝⩽⩾⇒⇐⇔⟹⟸⟺";
const OPERATORS = "+−±∓×⋅";
const OPENING = "([{⟨⌊⌈";
const CLOSING = ")]}⟩⌋⌉";
/** A formula of at most this width, in ex, fits any column and stays in one piece. */
const SHORT = 14;
/** The nodes that only group others, and draw nothing themselves. */
const GROUPS = ["math", "mstyle", "mrow", "TeXAtom"];
const TAG = /\\tag\s*\{([^{}]*)\}/;
/** What has rows with numbers of their own, or would take a number after it into a fraction. */
const NEEDS_TAG = /\\begin\{(\w*align|gather|multline|eqnarray)|\\(over|atop|choose)(?![a-zA-Z])/;

/**
 * @typedef {object} Piece
 * @property {number} left Where the piece starts, in the picture's units.
 * @property {Element[]} terms
 * @property {boolean} startsClause Whether it starts with a relation, or after a wide space.
 */

/**
 * Makes the number of a one-line equation its last term. With a \tag, MathJax would draw the
 * equation as a table, which cannot be cut.
 * @param {string} tex
 */
export function withNumberInLine(tex) {
  const tag = tex.match(TAG);
  if (!tag || NEEDS_TAG.test(tex)) return tex;
  const equation = tex.replace(TAG, " ").replace(/\\(begin|end)\{equation\*?\}/g, " ");
  return `${equation} \\quad \\text{(${tag[1]})}`;
}

/**
 * The group whose children are the formula's terms, from left to right.
 * @param {Element} svg
 */
function rowOf(svg) {
  let row = svg.querySelector("[data-mml-node=math]");
  while (row?.childElementCount === 1) {
    const [child] = row.children;
    const isGroup = GROUPS.includes(child.getAttribute("data-mml-node") ?? "");
    if (!isGroup || child.hasAttribute("transform")) break;
    row = child;
  }
  return row;
}

/**
 * The character of a term that is an operator or a bracket, or else undefined.
 * @param {Element | undefined} term
 */
function signOf(term) {
  if (!term?.matches("[data-mml-node=mo]")) return undefined;
  const code = term.querySelector("[data-c]")?.getAttribute("data-c");
  return code ? String.fromCodePoint(Number.parseInt(code, 16)) : undefined;
}

/** @param {Element | undefined} term */
function leftOf(term) {
  return Number(term?.getAttribute("transform")?.match(/translate\(([-\d.]+)/)?.[1] ?? 0);
}

/**
 * Divides a row's terms where a line may break.
 * @param {Element[]} terms
 */
function piecesOf(terms) {
  /** @type {Piece[]} */
  const pieces = [{ left: 0, terms: [], startsClause: true }];
  let depth = 0;
  for (const [index, term] of terms.entries()) {
    const sign = signOf(term) ?? "none";
    const before = terms[index - 1];
    const signBefore = signOf(before);
    const left = leftOf(term);
    // A sign that follows another belongs to its number, as in "= −1".
    const followsValue = !signBefore || `${CLOSING}|!`.includes(signBefore);
    const isSpaceBefore = before?.querySelector(":scope > [data-mml-node=mspace]:only-child");
    const followsQuad = Boolean(isSpaceBefore) && left - leftOf(before) >= 1000;
    const isBreak = followsValue && (RELATIONS + OPERATORS).includes(sign);
    const latest = pieces[pieces.length - 1];
    const hasInk = left > latest.left && latest.terms.some((each) => each.childElementCount > 0);

    if (hasInk && (isBreak || followsQuad || signBefore === ",")) {
      const startsClause = depth <= 0 && (followsQuad || RELATIONS.includes(sign));
      pieces.push({ left, terms: [], startsClause });
    }
    pieces[pieces.length - 1].terms.push(term);
    if (OPENING.includes(sign)) depth += 1;
    if (CLOSING.includes(sign)) depth -= 1;
  }
  return pieces;
}

/**
 * Replaces a picture by its pieces. A clause's pieces stay on one line if they can.
 * @param {SVGSVGElement} svg
 */
function cut(svg) {
  if (svg.width.baseVal.valueInSpecifiedUnits <= SHORT) return;
  const row = rowOf(svg);
  const pieces = piecesOf([...(row?.children ?? [])]);
  if (!row || pieces.length === 1) return;

  const { y, width, height } = svg.viewBox.baseVal;
  const exPerUnit = svg.width.baseVal.valueInSpecifiedUnits / width;
  /** @type {Element[]} */
  const clauses = [];
  for (const [index, piece] of pieces.entries()) {
    const pieceWidth = Math.max((pieces[index + 1]?.left ?? width) - piece.left, 1);
    row.replaceChildren(...piece.terms);
    svg.setAttribute("viewBox", `${piece.left} ${y} ${pieceWidth} ${height}`);
    svg.setAttribute("width", `${pieceWidth * exPerUnit}ex`);
    if (piece.startsClause) clauses.push(document.createElement("span"));
    clauses[clauses.length - 1].append(svg.cloneNode(true));
  }
  svg.replaceWith(...clauses);
}

/**
 * Gives a formula with a number beside it a size of its own, so that it scales like any picture.
 * MathJax has made it as wide as its column, and has drawn it in pixels.
 * @param {SVGSVGElement} svg
 * @param {number} ex
 */
function giveOwnSize(svg, ex) {
  const width = Number.parseFloat(svg.style.minWidth);
  const height = svg.height.baseVal.valueInSpecifiedUnits;
  svg.setAttribute("viewBox", `0 0 ${width * ex} ${height * ex}`);
  svg.setAttribute("width", `${width}ex`);
  svg.style.minWidth = "";
}

/**
 * Changes what MathJax has made, so that it can wrap and shrink.
 * @param {Element} container
 * @param {number} ex The pixels that MathJax was told an ex has.
 */
export function makeFlexible(container, ex) {
  container.removeAttribute("style");
  const svg = container.querySelector("svg");
  if (!svg) return;
  if (svg.hasAttribute("viewBox")) cut(svg);
  else giveOwnSize(svg, ex);
}
