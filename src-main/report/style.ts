import { DARK, FONTS, LIGHT, type Palette } from "../../src-engine/present/palette.ts";

const declared = (palette: Palette) =>
  Object.entries(palette)
    .map(([name, colour]) => `--${name}: ${colour};`)
    .join(" ");

export const STYLE = `
:root { ${declared(LIGHT)} color-scheme: light; }
@media screen and (prefers-color-scheme: dark) { :root { ${declared(DARK)} color-scheme: dark; } }
* { box-sizing: border-box; margin: 0; }
body { background: var(--bg-subtle); color: var(--text); font: 15px/1.5 ${FONTS.ui}; overflow-wrap: anywhere; }
main { max-width: 1240px; margin: auto; padding: 36px 24px 64px; }
h1 { font-size: 26px; font-weight: 650; }
h2, .listing-title { margin: 32px 0 10px; font-size: 18px; font-weight: 600; }
h3 { font-size: 15px; font-weight: 500; }
a { color: var(--accent); }
nav { margin-top: 18px; padding: 6px 0; }
nav a { display: flex; align-items: baseline; gap: 8px; padding: 5px 18px; color: inherit; text-decoration: none; }
nav a:hover { background: var(--accent-soft); }
nav .badge { flex: none; min-width: 124px; text-align: center; }
nav .muted { margin-left: auto; }
code, pre { font: 13.5px/1.55 ${FONTS.mono}; font-variant-ligatures: none; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
.summary { font-size: 17px; }
.muted, figcaption, .told code { color: var(--text-muted); font-size: 13.5px; }
.side-1 { color: var(--side-1); }
.side-2 { color: var(--side-2); }

.card { margin-bottom: 14px; border: 1px solid var(--border); border-radius: 8px; background: var(--bg); }
.card > header { display: grid; gap: 3px; padding: 14px 18px; }
.badge { margin-right: 6px; padding: 2px 11px; border-radius: 12px; background: var(--border); font-size: 13.5px; font-weight: 600; white-space: nowrap; }
.badge.holds { background: var(--holds-soft); color: var(--holds); }
.badge.attack, .problems .error, .false-attack { background: var(--attack-soft); color: var(--attack); }
.badge.unknown, .badge.suspect, .problems .warning { background: var(--unknown-soft); color: var(--unknown); }
.problems { padding: 0; list-style: none; }
.problems li, .false-attack { margin-bottom: 8px; padding: 8px 18px; border-radius: 6px; }
.problems a { color: inherit; }
details { padding: 10px 18px; border-top: 1px solid var(--border); }
summary { cursor: pointer; font-weight: 500; }
details pre { padding-top: 8px; white-space: pre-wrap; }

.chart { padding: 0 18px 6px; border-top: 1px solid var(--border); }
figcaption { padding-top: 10px; }
.chart svg { display: block; max-width: 100%; margin: auto; font-variant-ligatures: none; }
.chart text { white-space: pre; }
.pinned { position: sticky; top: 0; padding-top: 10px; background: var(--bg); }
.controls, .tellings { display: none; }
.live .controls { display: flex; flex-wrap: wrap; align-items: center; gap: 6px; }
.live .tellings { display: grid; margin: 10px 0; padding: 6px 12px; border-radius: 6px; background: var(--bg-subtle); font-size: 13.5px; }
.told { display: grid; grid-area: 1 / 1; grid-auto-columns: 1fr; grid-auto-flow: column; gap: 24px; visibility: hidden; }
.told.now { visibility: visible; }
.told code { display: block; font-size: 12.5px; }
button { padding: 4px 13px; border: 1px solid var(--border-strong); border-radius: 6px; background: var(--bg); color: inherit; font: inherit; font-size: 13.5px; cursor: pointer; }
button:hover { background: var(--accent-soft); }
input { flex: 1; margin: 0 10px; accent-color: var(--accent); }
output { font-size: 13.5px; font-variant-numeric: tabular-nums; font-weight: 500; }
.live .chart-row { cursor: pointer; }
@media screen {
  .live .chart-row:hover .chart-band, .chart-row[data-state="now"] .chart-band { fill-opacity: 0.1; }
  .chart-row[data-state="ahead"] > :not(:first-child), [data-ended="false"] .chart-ending { opacity: 0.22; }
}

.listing { padding: 12px 0; counter-reset: line; tab-size: 4; white-space: pre-wrap; }
.line { display: block; position: relative; padding: 0 18px 0 62px; scroll-margin: 40vh; }
.line::before { content: counter(line); counter-increment: line; position: absolute; left: 0; width: 46px; color: var(--text-muted); text-align: right; }
.line:target { background: var(--accent-soft); }
.keyword { color: var(--accent); font-weight: 600; }
.comment { color: var(--text-muted); }

@media print {
  body { background: none; }
  main { padding: 0; }
  .live .controls, .live .tellings { display: none; }
  .pinned { position: static; }
  .chart { break-inside: avoid; }
}
`;
