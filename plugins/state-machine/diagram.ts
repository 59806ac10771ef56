import type { StateGraph } from './graph.js';

export interface Marks {
  current?: string;
  /** How many records are in each state. */
  counts?: ReadonlyMap<string, number>;
}

/** Each transition has its own arrow. One from a plain map has no name, and so no label. */
const arrowsOf = ({ transitions }: StateGraph) =>
  transitions.flatMap(({ name, label, from, to }) =>
    from.map((source) => ({ from: source, to, label: name === null ? '' : label })),
  );

/** Graphviz reads escapes and entities even between quotes. */
const quoted = (text: string) =>
  `"${text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;').replaceAll('\n', '\\n')}"`;

export function toDot(graph: StateGraph, { current, counts }: Marks = {}): string {
  const nodes = graph.states.map(({ name, label }) => {
    const count = counts ? `\n${(counts.get(name) ?? 0).toLocaleString('en')}` : '';
    const attributes = [
      `label=${quoted(label + count)}`,
      graph.leaving(name).length === 0 && 'peripheries=2',
      name === current && 'class="current" fillcolor="#1f5f55" color="#1f5f55" fontcolor=white',
    ];
    return `${quoted(name)} [${attributes.filter(Boolean).join(' ')}]`;
  });
  const edges = arrowsOf(graph).map(
    ({ from, to, label }) => `${quoted(from)} -> ${quoted(to)} [label=${quoted(label)}]`,
  );
  const statements = [
    'graph [rankdir=LR nodesep=0.35 pad=0.1]',
    'node [shape=box style="rounded,filled" margin="0.2,0.08" fontname=Helvetica fontsize=11]',
    'node [color="#b5b1a5" fillcolor="#faf9f5" fontcolor="#1d2522"]',
    'edge [arrowsize=0.7 color="#5b6460" fontcolor="#5b6460" fontname=Helvetica fontsize=10]',
    '"" [shape=point width=0.1 color="#5b6460" fillcolor="#5b6460"]',
    ...nodes,
    `"" -> ${quoted(graph.initial)}`,
    ...edges,
  ];
  return `digraph {\n  ${statements.join('\n  ')}\n}\n`;
}

/** Laid out by Graphviz as WebAssembly, which is loaded only when it is needed. */
export async function toSvg(graph: StateGraph, marks?: Marks): Promise<string> {
  const { instance } = await import('@viz-js/viz');
  return (await instance()).renderString(toDot(graph, marks), { format: 'svg' });
}

export function toMermaid(graph: StateGraph): string {
  // A state's own name could be one of Mermaid's keywords.
  const id = (state: string) => `s${graph.names.indexOf(state)}`;
  const plain = (text: string) => text.replace(/[^\p{L}\p{N} ]/gu, (c) => `#${c.codePointAt(0)};`);
  const lines = [
    ...graph.states.map(({ name, label }) => `state "${plain(label)}" as ${id(name)}`),
    `[*] --> ${id(graph.initial)}`,
    ...arrowsOf(graph).map(
      ({ from, to, label }) => `${id(from)} --> ${id(to)}${label && `: ${plain(label)}`}`,
    ),
    ...graph.names.flatMap((name) => (graph.leaving(name).length ? [] : `${id(name)} --> [*]`)),
  ];
  return `stateDiagram-v2\n  ${lines.join('\n  ')}\n`;
}
