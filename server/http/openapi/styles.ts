export const STYLES = `
  * { box-sizing: border-box; }
  body { display: flex; margin: 0; background: #faf8f4; color: #24211c;
         font: 15px/1.55 system-ui, sans-serif; }
  a { color: #8a3b12; }
  code, pre, .method { font-family: ui-monospace, Menlo, Consolas, monospace; font-size: 13.5px; }
  pre { overflow-x: auto; padding: 14px 16px; border-radius: 8px; background: #24211c; color: #f3eee4; }
  nav { position: sticky; top: 0; flex: 0 0 220px; height: 100vh; overflow-y: auto;
        padding: 28px 14px; background: #24211c; }
  nav a { display: block; padding: 6px 12px; border-radius: 6px; color: #f3eee4; text-decoration: none; }
  nav a:hover { background: #3d382f; }
  nav a:first-child { margin-bottom: 12px; font-size: 17px; }
  main { flex: 1; min-width: 0; max-width: 960px; padding: 12px 40px 80px; }
  h1, h2 { font-family: Georgia, serif; }
  h2 { margin: 36px 0 12px; scroll-margin-top: 16px; }
  h3 { margin: 16px 0 6px; font-size: 14px; }
  details { margin: 6px 0; border: 1px solid #e2dcd0; border-radius: 8px; background: #fff; }
  details > div { padding: 0 16px 14px; border-top: 1px solid #e2dcd0; }
  summary { display: flex; gap: 14px; align-items: baseline; padding: 9px 16px; cursor: pointer; }
  summary::after { content: '+'; margin-left: auto; color: #665f52; }
  [open] > summary::after { content: '−'; }
  summary code, .fields code { font-weight: 600; overflow-wrap: anywhere; }
  .summary { display: block; color: #665f52; }
  .method { flex: 0 0 64px; border-radius: 4px; background: #fbeccb; color: #6b4700;
            font-size: 12px; font-weight: 700; line-height: 22px; text-align: center; }
  .get { background: #dfebf7; color: #174a7c; }
  .post { background: #dff0e1; color: #1c5a2a; }
  .delete { background: #f9e0dc; color: #8f2013; }
  .fields { margin: 4px 0; padding-left: 14px; border-left: 2px solid #e2dcd0; list-style: none; }
  .fields li { padding: 2px 0; }
  .fields + .fields::before { content: 'or'; color: #665f52; font-style: italic; }
  .fold { display: inline; margin: 0; border: 0; }
  .fold[open] { display: block; }
  .fold > summary { display: inline-flex; gap: 4px; padding: 0; color: #8a3b12; font-size: 13px; }
  .note code { font-size: 12px; }
  .type, .required, .note { font-size: 13px; font-weight: 400; }
  .type { margin: 0 4px; color: #174a7c; }
  .required { margin-right: 4px; color: #8a3b12; }
  .answer .required { display: none; }
  .note { color: #665f52; }
  @media (max-width: 800px) {
    body { display: block; }
    nav { position: static; display: flex; flex-wrap: wrap; align-items: baseline; height: auto; padding: 12px; }
    main { padding: 0 16px 40px; }
  }
`;
