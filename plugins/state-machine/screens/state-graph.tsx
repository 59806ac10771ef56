import { Loaded, path, useLoad } from '../../../admin/screens/index.js';
import type { DiagramView } from '../views/types.js';
import './transitions.css';

export function StateGraph({ model, current }: { model: string; current?: string }) {
  const load = useLoad<DiagramView>(path`/machines/${model}/diagram`, { query: { current } });
  return (
    <Loaded load={load}>
      {({ svg, summary }) => (
        <figure className="state-graph">
          {/* As an image, nothing in the SVG can run or restyle the page. */}
          <img src={`data:image/svg+xml,${encodeURIComponent(svg)}`} alt={summary} />
          <figcaption className="muted small">
            {current && 'The state of this record is highlighted. '}
            Each number counts the records in that state.
          </figcaption>
        </figure>
      )}
    </Loaded>
  );
}
