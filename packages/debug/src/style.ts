export const DEBUG_STYLE = `
:root {
  color-scheme: light dark;
  --page: light-dark(#f7f7fa, #0e0f14); --card: light-dark(#fff, #171922); --line: light-dark(#e3e3ec, #2a2d3a);
  --text: light-dark(#181925, #ececf3); --muted: light-dark(#5d6074, #a0a4b8);
  --tone: light-dark(#b8232f, #ff979c); --mono: ui-monospace, "SF Mono", Menlo, Consolas, monospace;
}
.notice { --tone: light-dark(#8a5300, #f2c063); }
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--text); font: 1rem/1.5 system-ui, sans-serif; }
header { border-top: 4px solid var(--tone); border-bottom: 1px solid var(--line); background: var(--card); }
header > div, main { max-width: 64rem; margin: auto; padding: 1.75rem 1.25rem; }
header p { margin: 0; color: var(--muted); overflow-wrap: anywhere; }
header b { color: var(--tone); }
h1 { margin: .4rem 0; font-size: clamp(1.15rem, 3.5vw, 1.55rem); font-weight: 600; line-height: 1.3; }
h1, .more { white-space: pre-wrap; overflow-wrap: anywhere; }
h2 { margin: 2rem 0 .6rem; font-size: 1rem; overflow-wrap: anywhere; }
main > :first-child { margin-top: 0; }
code, pre, summary, table { font: .8125rem/1.65 var(--mono); }
.card { margin: 0 0 .6rem; border: 1px solid var(--line); border-radius: .6rem; background: var(--card); overflow: hidden; }
summary, .frame { padding: .55rem .9rem; overflow-wrap: anywhere; }
summary b { word-break: break-all; }
summary { cursor: pointer; outline-offset: -2px; }
summary span, .frame span, .quiet summary, footer { color: var(--muted); }
summary span, .frame span { margin-left: .75rem; }
.frame { font: .8125rem/1.65 var(--mono); }
details > :not(summary) { border-top: 1px solid var(--line); }
pre { margin: 0; padding: .6rem 0; overflow-x: auto; tab-size: 2; }
pre.text { padding: .7rem .9rem; }
pre.command { padding: .9rem 1.1rem; font-size: 1rem; user-select: all; }
pre > div { width: max-content; min-width: 100%; padding-right: 1rem; }
pre > div::before { content: attr(data-line); display: inline-block; width: 3.5rem; padding-right: 1.1rem; box-sizing: border-box; text-align: right; color: var(--muted); }
pre > .fault { background: color-mix(in srgb, var(--tone) 12%, transparent); box-shadow: inset 3px 0 var(--tone); }
pre > .fault::before { color: var(--tone); font-weight: bold; }
.at { text-decoration: underline wavy var(--tone); text-underline-offset: 3px; text-decoration-skip-ink: none; }
.comment { color: var(--muted); font-style: italic; }
.string { color: light-dark(#11693e, #6fdda4); }
.keyword { color: light-dark(#4f46e5, #a5a8ff); }
.number { color: light-dark(#8a5300, #f2c063); }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .35rem .9rem; text-align: left; vertical-align: top; overflow-wrap: anywhere; white-space: pre-wrap; }
th { width: 28%; font-weight: normal; color: var(--muted); }
tr + tr { border-top: 1px solid var(--line); }
footer { margin-top: 2rem; font-size: .8125rem; }`;
