export const pageStyle = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --ink: #1c2330; --faint: #5d6779; --line: #d9dde5; --edge: #aab2c0;
  --migrated: #1a7f4b; --ready: #1f66d1; --waiting: #9a6700; --blocked: #c62f3b;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12151b; --card: #1b2029; --ink: #e4e8ef; --faint: #98a2b3; --line: #303846; --edge: #566074;
    --migrated: #4cc38a; --ready: #6aa6ff; --waiting: #e0b040; --blocked: #ff7b84;
  }
}
.migrated, .finished, .added { --tone: var(--migrated) }
.ready { --tone: var(--ready) }
.waiting { --tone: var(--waiting) }
.blocked, .removed { --tone: var(--blocked) }
* { box-sizing: border-box }
body { margin: 0; background: var(--page); color: var(--ink); font: 14px/1.5 system-ui, sans-serif }
header, main { max-width: 1800px; margin: 0 auto; padding: 20px 24px 0 }
main { display: grid; grid-template-columns: minmax(0, 1fr) minmax(380px, 38%); gap: 20px; align-items: start }
h1 { margin: 0; font-size: 22px }
h2 { margin: 0 0 10px; font-size: 16px }
h3 { margin: 16px 0 4px; font-size: 14px }
h2, h3, p, li { overflow-wrap: anywhere }
p { margin: 4px 0 }
a { color: inherit }
code, pre, svg text { font: 12px/1.55 var(--mono) }
:is(summary, dd, h3, p:not(.faint)) code { padding: 1px 4px; border-radius: 4px; background: color-mix(in srgb, var(--faint) 11%, var(--card)) }
.faint, .hunk { color: var(--faint) }
.bar { display: flex; gap: 2px; height: 10px; margin: 12px 0; border-radius: 5px; overflow: hidden }
.bar span { min-width: 3px; background: var(--tone) }
nav { display: flex; flex-wrap: wrap; gap: 8px }
nav button, nav input { padding: 4px 12px; border: 1px solid var(--line); border-radius: 15px; background: var(--card); color: inherit; font: inherit }
nav input { margin-left: auto; width: 240px }
nav button { cursor: pointer }
nav button::before { content: ''; display: inline-block; width: 8px; height: 8px; margin-right: 6px; border-radius: 50%; background: var(--tone) }
nav button[aria-pressed='true'] { border-color: var(--tone); box-shadow: 0 0 0 1px var(--tone) }
section, aside { margin-bottom: 20px; padding: 16px 18px; border: 1px solid var(--line); border-radius: 10px; background: var(--card) }
aside { position: sticky; top: 16px; max-height: calc(100vh - 32px); overflow: auto }
article { display: none }
article.selected, article:target { display: block; scroll-margin-top: 100vh }
.graph { display: flex; flex-wrap: wrap; gap: 14px 28px; align-items: flex-start; max-height: 78vh; margin-top: 10px; overflow: auto }
.graph > div { display: flex; flex-wrap: wrap; gap: 0 10px; width: 100% }
svg { flex: none; max-width: 100%; height: auto }
.zoom { cursor: pointer }
.zoom:has(:checked) + .graph svg { max-width: none }
svg[hidden] { display: none }
svg path { fill: none; stroke: var(--edge); stroke-width: 1.2 }
svg path.selected { stroke: var(--ink); stroke-width: 2 }
svg rect { fill: color-mix(in srgb, var(--tone) 12%, var(--card)); stroke: var(--tone) }
svg text { fill: var(--ink); dominant-baseline: central }
svg a path { stroke: var(--tone); stroke-width: 2; stroke-linecap: round; stroke-linejoin: round }
svg a:hover rect { stroke-width: 2 }
svg a.selected rect { fill: var(--tone) }
svg a.selected text { fill: var(--card) }
svg a.selected path { stroke: var(--card) }
svg a.dimmed { opacity: .25 }
.badge { padding: 1px 8px; border-radius: 10px; background: color-mix(in srgb, var(--tone, var(--faint)) 14%, var(--card)); color: var(--tone, var(--faint)); font-size: 12px; font-weight: 600; white-space: nowrap }
pre { margin: 8px 0; padding: 8px 10px; border-radius: 6px; background: var(--page); overflow-x: auto; tab-size: 2 }
pre.diff { display: grid; padding: 8px 0 }
pre.diff span { padding: 0 10px }
pre.diff :is(.added, .removed) { background: color-mix(in srgb, var(--tone) 15%, var(--page)) }
pre.hint { user-select: all }
mark { background: none; color: var(--blocked); text-decoration: underline wavy }
details { padding: 7px 0; border-top: 1px solid var(--line) }
summary { cursor: pointer; overflow-wrap: anywhere }
.page summary .faint { float: right; font-size: 12px; line-height: 21px }
.page dl { display: grid; grid-template-columns: 52px minmax(0, 1fr); gap: 3px 10px; margin: 8px 0 4px 16px }
.page dd { grid-column: 2; margin: 0; overflow-wrap: anywhere }
.page dd code { display: inline-block }
a.badge { display: inline-block; text-decoration: none }
@media (max-width: 900px) {
  main { display: block }
  aside { bottom: 0; top: auto; max-height: 45vh }
}
`;
