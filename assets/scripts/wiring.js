// What Dash may call: as callbacks, and as components. The scripts are joined in order of name, so this comes last.
const forDash = {
  Address,
  Kept,
  Look,
  Playback,
  Room,
  Scenario,
  Shell,
  Slides,
  Sweep,
  TakeHome,
  Wait,
};
window.dash_clientside = { ...window.dash_clientside, ...forDash };
window.geowv = { Plot: Plots.Plot, Slider };
