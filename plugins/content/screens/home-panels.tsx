import { Link } from 'react-router-dom';
import {
  actionUrl,
  Card,
  Figure,
  listUrl,
  Loaded,
  Slot,
  useHasRole,
  useLoad,
} from '../../../admin/screens/index.js';
import type { SectionName } from '../sections/index.js';

const useCounts = () => useLoad<Record<SectionName, number>>('/content-counts');

const STEPS: [SectionName, string, string][] = [
  ['houses', 'Add a house', 'Every roster belongs to one.'],
  ['fighterTypes', 'Add its fighter types', 'Each has a base cost.'],
  ['equipmentCategories', 'Add an equipment category', 'Such as pistols or armour.'],
  ['equipment', 'Add equipment', 'At its catalogue price.'],
];

const HEADLINES: [SectionName, string][] = [
  ['houses', 'Houses'],
  ['fighterTypes', 'Fighter types'],
  ['equipment', 'Equipment'],
  ['equipmentListItems', 'List entries'],
  ['sharedLists', 'Shared lists'],
];

/** Shown until the rulebook has enough in it to price a roster. */
export function FirstSteps() {
  const { data: counts } = useCounts();
  const canEdit = useHasRole('curator');
  const steps = STEPS.filter(([section]) => counts?.[section] === 0);
  if (steps.length === 0) return null;
  if (!canEdit) {
    return (
      <Card wide title="The rulebook is not ready yet">
        <p className="muted">
          Ask a curator to enter or import houses, fighter types and equipment.
        </p>
      </Card>
    );
  }
  return (
    <Card wide title="Start your rulebook" buttons={<Slot name="content.firstSteps" />}>
      <ol className="first-steps">
        {steps.map(([section, task, why]) => (
          <li key={section}>
            <Link to={actionUrl(section, 'new')}>{task}</Link>
            <p className="muted small">{why}</p>
          </li>
        ))}
      </ol>
      <p className="muted small">
        Already have it in files? Run <code>musterbook import PATH</code>.
      </p>
    </Card>
  );
}

export function RulebookPanel() {
  return (
    <Card title="Rulebook">
      <Loaded load={useCounts()}>
        {(counts) => (
          <div className="figures">
            {HEADLINES.map(([section, label]) => (
              <Figure key={section} label={<Link to={listUrl(section)}>{label}</Link>}>
                {counts[section].toLocaleString('en')}
              </Figure>
            ))}
          </div>
        )}
      </Loaded>
    </Card>
  );
}
