import { Loaded, path, useLoad } from '../../../admin/screens/index.js';
import { useColours } from '../../../admin/screens/use-colours.js';
import type { DiagramView } from '../views/types.js';
import './transitions.css';

/** An image sees none of the page's variables, so their values are put into it. */
const stylesOf = (colour: (token: string) => string) => `<style>
  .graph > polygon { fill: none }
  .node > path { fill: ${colour('surface-sunken')}; stroke: ${colour('line-strong')} }
  .node > path[fill=none], .node.current > path[fill=none] { fill: none }
  .node > text { fill: ${colour('ink')} }
  .node.current > path { fill: ${colour('accent')}; stroke: ${colour('accent')} }
  .node.current > text { fill: ${colour('on-accent')} }
  .edge > path, .edge > polygon, ellipse { stroke: ${colour('ink-muted')} }
  .edge > text, .edge > polygon, ellipse { fill: ${colour('ink-muted')} }
</style>`;

export function StateGraph({ model, current }: { model: string; current?: string }) {
  const load = useLoad<DiagramView>(path`/machines/${model}/diagram`, { query: { current } });
  const styles = useColours(stylesOf);
  const imageOf = (svg: string) =>
    `data:image/svg+xml,${encodeURIComponent(svg.replace('</svg>', `${styles}</svg>`))}`;
  return (
    <Loaded load={load}>
      {({ svg, summary }) => (
        <figure className="state-graph">
          {/* As an image, nothing in the SVG can run or restyle the page. */}
          <img src={imageOf(svg)} alt={summary} />
          <figcaption className="muted small">
            {current && 'Its present status is highlighted. '}
            Each number says how many have that status.
          </figcaption>
        </figure>
      )}
    </Loaded>
  );
}
