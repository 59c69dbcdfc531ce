import { Html } from './html.ts';

export const STYLE = new Html(`
:root {
  color-scheme: light dark;
  --page: light-dark(#f7f7fa, #0e0f14); --card: light-dark(#fff, #171922); --line: light-dark(#e3e3ec, #2a2d3a);
  --text: light-dark(#181925, #ececf3); --muted: light-dark(#5d6074, #a0a4b8); --accent: light-dark(#4f46e5, #a5a8ff);
  --good: light-dark(#11693e, #6fdda4); --warn: light-dark(#8a5300, #f2c063); --bad: light-dark(#b8232f, #ff979c);
}
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--text); font: .9375rem/1.5 system-ui, sans-serif; }
code, td, .status { font: .8125rem/1.6 ui-monospace, "SF Mono", Menlo, Consolas, monospace; overflow-wrap: anywhere; }
a { color: var(--accent); text-decoration: none; outline-offset: -2px; }
small, dt, th, h1 span { color: var(--muted); font-weight: normal; }
.good { color: var(--good); } .warn { color: var(--warn); } .bad { color: var(--bad); }
header { display: flex; flex-wrap: wrap; gap: 0 2rem; align-items: center; padding: 0 1.25rem; border-bottom: 1px solid var(--line); background: var(--card); }
h1 { margin: .75rem 0; font-size: 1.05rem; }
header > a { margin-left: auto; font-size: .875rem; }
header nav { display: flex; flex-wrap: wrap; gap: 0 1.4rem; white-space: nowrap; }
header nav a { padding: .85rem 0 .75rem; border-bottom: 2px solid transparent; color: var(--muted); }
header nav a[aria-current=page] { border-color: var(--accent); color: var(--text); }
header nav span { padding: .05rem .45rem; border-radius: 1rem; background: var(--line); font-size: .75rem; }
main { max-width: 90rem; margin: auto; padding: 1.25rem; }
.card { margin: 0; border: 1px solid var(--line); border-radius: .6rem; background: var(--card); overflow: hidden; }
.card + .card { margin-top: 1rem; }
pre { margin: .4rem 0 0; font-size: .8125rem; white-space: pre-wrap; overflow-wrap: anywhere; } pre.card { padding: 1rem; }
iframe.card { display: block; width: 100%; height: 55vh; background: #fff; }
summary { cursor: pointer; } td.brief { white-space: nowrap; }
article { display: flex; flex-wrap: wrap; gap: .4rem; align-items: start; padding: .6rem 1rem; } article > div { flex: 1 1 22rem; min-width: 0; } article p { margin: 0; }
button { padding: .2rem .7rem; border: 1px solid var(--line); border-radius: .4rem; background: var(--page); color: inherit; font: .8125rem/1.5 system-ui, sans-serif; cursor: pointer; }
.card:has(> table) { overflow-x: auto; }
.empty { padding: 3rem 1rem; color: var(--muted); text-align: center; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .5rem 1rem; text-align: left; }
th { font-size: .8125rem; } tbody tr { border-top: 1px solid var(--line); }
.split { display: grid; grid-template-columns: 22rem minmax(0, 1fr); gap: 1.5rem; align-items: start; }
.list { order: -1; }
.list a { display: grid; grid-template-columns: auto minmax(0, 1fr) auto; gap: 0 .6rem; align-items: center; padding: .55rem .8rem; color: inherit; }
.list a + a, .step + .step, article + article { border-top: 1px solid var(--line); }
.list a:hover, .list a[aria-current=true] { background: color-mix(in srgb, var(--accent) 8%, transparent); }
.list a[aria-current=true] { box-shadow: inset 3px 0 var(--accent); }
.list code { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.under { grid-column: 2 / 4; font-size: .75rem; }
.status { flex: none; padding: 0 .4rem; border-radius: .3rem; background: color-mix(in srgb, currentColor 13%, transparent); font-weight: bold; }
h2 { display: flex; gap: .6rem; align-items: center; margin: .2rem 0 0; } h2 code { font-size: 1.15rem; font-weight: 600; }
dl { display: flex; flex-wrap: wrap; gap: .5rem 2.5rem; margin: .9rem 0 1.1rem; } dt { font-size: .75rem; } dd { margin: 0; }
aside.card { margin-bottom: 1rem; padding: .8rem 1rem; border-color: color-mix(in srgb, var(--warn) 45%, transparent); background: color-mix(in srgb, var(--warn) 6%, var(--card)); }
h3 { margin: 0; font-size: inherit; } aside p { margin: .45rem 0 0; }
.step { --kind: var(--muted); display: grid; grid-template-columns: minmax(0, 1fr) 28% 3.75rem; gap: 1rem; align-items: center; padding: .35rem .9rem; }
.action { --kind: var(--accent); } .view { --kind: var(--good); } .sql { --kind: light-dark(#0b6a99, #72c8f5); } .task { --kind: light-dark(#a0309a, #f2a0ea); }
.step b { margin-right: .25rem; color: var(--kind); font-size: .75rem; }
.step .bad { display: block; } .step small { text-align: right; font-variant-numeric: tabular-nums; }
.track { position: relative; height: .5rem; border-radius: 2px; background: var(--page); }
.track i { position: absolute; height: 100%; min-width: 2px; border-radius: 2px; background: var(--kind); }
@media (width < 56rem) {
  .split { grid-template-columns: minmax(0, 1fr); } .list { order: 1; }
  th, td { padding: .5rem; }
  header nav { order: 1; width: 100%; } .step { grid-template-columns: minmax(0, 1fr) 16% 3.25rem; gap: .5rem; }
}`);
