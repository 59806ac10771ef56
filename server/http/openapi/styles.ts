export const STYLES = `
  :root { color-scheme: light dark;
          --paper: light-dark(#faf8f4, #191714); --surface: light-dark(#fff, #221f1b);
          --ink: light-dark(#24211c, #ebe6dc); --ink-muted: light-dark(#665f52, #b0a898);
          --line: light-dark(#e2dcd0, #3d382f); --accent: light-dark(#8a3b12, #eba882);
          --info: light-dark(#174a7c, #94c2ec);
          --night: light-dark(#24211c, #0f0e0c); --night-ink: #f3eee4; --night-hover: #3d382f; }
  @media print { :root { color-scheme: light; } }
  * { box-sizing: border-box; }
  body { display: flex; margin: 0; background: var(--paper); color: var(--ink);
         font: 15px/1.55 system-ui, sans-serif; }
  a { color: var(--accent); }
  code, pre, .method { font-family: ui-monospace, Menlo, Consolas, monospace; font-size: 13.5px; }
  pre { overflow-x: auto; padding: 14px 16px; border-radius: 8px; background: var(--night); color: var(--night-ink); }
  nav { position: sticky; top: 0; flex: 0 0 220px; height: 100vh; overflow-y: auto;
        padding: 28px 14px; background: var(--night); }
  nav a { display: block; padding: 6px 12px; border-radius: 6px; color: var(--night-ink); text-decoration: none; }
  nav a:hover { background: var(--night-hover); }
  nav a:first-child { margin-bottom: 12px; font-size: 17px; }
  main { flex: 1; min-width: 0; max-width: 960px; padding: 12px 40px 80px; }
  h1, h2 { font-family: Georgia, serif; }
  h2 { margin: 36px 0 12px; scroll-margin-top: 16px; }
  h3 { margin: 16px 0 6px; font-size: 14px; }
  details { margin: 6px 0; border: 1px solid var(--line); border-radius: 8px; background: var(--surface); }
  details > div { padding: 0 16px 14px; border-top: 1px solid var(--line); }
  summary { display: flex; gap: 14px; align-items: baseline; padding: 9px 16px; cursor: pointer; }
  summary::after { content: '+'; margin-left: auto; color: var(--ink-muted); }
  [open] > summary::after { content: '−'; }
  summary code, .fields code { font-weight: 600; overflow-wrap: anywhere; }
  .summary { display: block; color: var(--ink-muted); }
  .method { flex: 0 0 64px; border-radius: 4px; background: light-dark(#fbeccb, #382e15); color: light-dark(#6b4700, #e6c377);
            font-size: 12px; font-weight: 700; line-height: 22px; text-align: center; }
  .get { background: light-dark(#dfebf7, #1b2d3d); color: var(--info); }
  .post { background: light-dark(#dff0e1, #1b3223); color: light-dark(#1c5a2a, #8bd0a1); }
  .delete { background: light-dark(#f9e0dc, #3f211e); color: light-dark(#8f2013, #f4a39b); }
  .fields { margin: 4px 0; padding-left: 14px; border-left: 2px solid var(--line); list-style: none; }
  .fields li { padding: 2px 0; }
  .fields + .fields::before { content: 'or'; color: var(--ink-muted); font-style: italic; }
  .fold { display: inline; margin: 0; border: 0; }
  .fold[open] { display: block; }
  .fold > summary { display: inline-flex; gap: 4px; padding: 0; color: var(--accent); font-size: 13px; }
  .note code { font-size: 12px; }
  .type, .required, .note { font-size: 13px; font-weight: 400; }
  .type { margin: 0 4px; color: var(--info); }
  .required { margin-right: 4px; color: var(--accent); }
  .answer .required { display: none; }
  .note { color: var(--ink-muted); }
  @media (max-width: 800px) {
    body { display: block; }
    nav { position: static; display: flex; flex-wrap: wrap; align-items: baseline; height: auto; padding: 12px; }
    main { padding: 0 16px 40px; }
  }
`;
