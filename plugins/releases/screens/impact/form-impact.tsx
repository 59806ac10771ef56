import { Card, path, useLoad, type Load } from '../../../../admin/screens/index.js';
import type { FormSlotProps } from '../../../content/screens/index.js';
import type { Preview } from '../../impact/schema.js';
import { ImpactPanel } from './impact-panel.js';

const TYPING_PAUSE_MS = 300;

/** What saving a form would do. It waits for a pause in the typing. */
export function FormImpact({ resource, form, changed }: FormSlotProps) {
  const load = useLoad<Preview>(changed ? path`/content-forms/${resource.id}/preview` : null, {
    body: form,
    debounceMs: TYPING_PAUSE_MS,
  });
  return (
    <Card title="Effect on rosters">
      <Unsaved load={load} changed={changed} />
    </Card>
  );
}

function Unsaved(props: { load: Load<Preview>; changed: boolean }) {
  const { data, error, loading } = props.load;
  if (!props.changed) {
    return <p className="muted">Make a change to see what it does to rosters, before you save.</p>;
  }
  // Half-typed values are often invalid. Show no error here: saving shows each at its field.
  if (error?.status === 422) return <p className="muted">This shows once every value is valid.</p>;
  if (!data) return <p className="muted">{error?.message ?? 'Pricing rosters…'}</p>;
  return (
    <div className="unsaved-impact" aria-busy={loading}>
      <ImpactPanel preview={data} compact />
    </div>
  );
}
