// Draws one moment of the animated queue into layouts/parts/stage.py. assets/styles/stage.css does the walking.

/** `threshold` is the longest queue that an arrival joins, where it can see one, and `served` says that a service has
 * just ended. All this may take `seconds` to show. With 0, everybody just stands in place.
 * @typedef {{inside: number, busy: boolean, threshold: number | undefined, served: boolean, seconds: number,
 * arrival: {joins: boolean, thought: string} | null}} Moment */

/** @param {string} kind @param {string} [thought] */
function newCustomer(kind, thought) {
  const figure = Object.assign(document.createElement("div"), { className: kind });
  const bubble = Object.assign(document.createElement("span"), {
    className: "thought",
    textContent: thought,
  });
  if (thought) figure.append(bubble);
  return figure;
}

/** @param {Moment} moment */
function drawMoment({ inside, busy, threshold, served, arrival, seconds }) {
  const [scene, line, limit] = ["#scene", "#line", "#limit"].map(first);
  const places = Number(getComputedStyle(scene).getPropertyValue("--places"));
  const waiting = () => [...line.querySelectorAll(".customer")];
  scene.className = busy ? "busy" : "vacation";
  scene.style.setProperty("--slot", `${seconds}s`);
  for (const gone of line.querySelectorAll(".passer, .thought")) gone.remove();
  for (const each of waiting()) each.className = "customer";
  if (seconds && served && waiting().length) waiting()[0].className = "passer served";

  const joins = Boolean(seconds && arrival?.joins && inside <= places);
  const standing = Math.min(inside, places) - Number(joins);
  for (const extra of waiting().slice(standing)) extra.remove();
  for (let count = waiting().length; count < standing; count += 1)
    line.append(newCustomer("customer"));
  if (seconds && arrival) {
    line.append(
      newCustomer(
        joins ? "customer joins" : `passer ${arrival.joins ? "joins" : "balks"}`,
        arrival.thought,
      ),
    );
  }
  for (const [place, each] of waiting().entries()) each.style.setProperty("--place", String(place));

  first("#phase").textContent = busy ? "Busy" : "On vacation";
  first("#overflow").textContent = inside > places ? `+${inside - places}` : "";
  limit.hidden = threshold === undefined || threshold >= places;
  limit.style.setProperty("--place", String((threshold ?? 0) + 1));
  limit.textContent =
    threshold === undefined || threshold < Number(busy)
      ? "Nobody joins"
      : `Join behind ≤ ${threshold}`;
}
