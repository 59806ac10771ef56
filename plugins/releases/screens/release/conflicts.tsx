import * as ui from '../../../../admin/screens/index.js';
import type { ConflictView } from '../../drafts/conflicts.js';
import type { ConflictsPage } from '../../routes/changes.js';
import type { ReleaseDetail } from '../../routes/releases.js';
import { useCanEdit } from './use-release.js';

const { Button } = ui;

const AT_A_TIME = 25;

type Side = 'live' | 'draft' | 'combined';
type Choose = (keep: Side, conflicts: readonly ConflictView[]) => void;

const SIDES = {
  base: 'When drafted',
  live: 'Live now',
  draft: 'This release',
  combined: 'Combined',
};

export function Conflicts({ release }: { release: ReleaseDetail }) {
  const load = ui.useLoad<ConflictsPage>(`/releases/${release.id}/conflicts`, {
    query: { limit: AT_A_TIME },
  });
  const { send, error } = ui.useSubmit();
  const canEdit = useCanEdit(release);
  const items = load.data?.items ?? [];
  const choose: Choose = (keep, conflicts) => {
    const choices = conflicts.map(({ section, key }) => ({ section, key, keep }));
    const body = { contentVersion: load.data?.contentVersion, choices };
    send({ path: `/releases/${release.id}/resolutions`, body });
  };
  const forAll = canEdit && items.length > 1 && (
    <>
      <Button small onClick={() => choose('live', items)}>
        Keep live for these {items.length}
      </Button>
      <Button small onClick={() => choose('draft', items)}>
        Use the release’s for these {items.length}
      </Button>
    </>
  );

  return (
    <div className="conflicts">
      <ui.Card
        title={`${ui.counted(release.conflicts, 'row')} changed after this was drafted`}
        description={`It cannot be published until ${canEdit ? 'you choose' : 'a curator chooses'} what to keep.`}
        buttons={forAll}
      >
        {error && (
          <ui.Notice
            tone="danger"
            buttons={<Button onClick={ui.reloadAll}>Show the latest</Button>}
          >
            {error.message}
          </ui.Notice>
        )}
        <ui.ErrorNotice error={load.error} />
        {items.map((conflict) => (
          <Sides
            key={`${conflict.section}/${conflict.key}`}
            conflict={conflict}
            choose={canEdit ? choose : undefined}
          />
        ))}
      </ui.Card>
    </div>
  );
}

function Sides({ conflict, choose }: { conflict: ConflictView; choose?: Choose }) {
  const { title, base, live, draft, combined } = conflict;
  const presence = {
    label: 'The row',
    base: base ? 'exists' : 'did not exist',
    live: live ? 'exists' : 'deleted',
    draft: draft ? 'exists' : 'deleted',
    combined: null,
  };
  const rows = [...(base && live && draft ? [] : [presence]), ...conflict.fields];
  const sides = (['base', 'live', 'draft', 'combined'] as const).filter(
    (side) => side !== 'combined' || combined,
  );
  const button = (keep: Side, label: string) => (
    <Button small onClick={() => choose?.(keep, [conflict])}>
      {label}
    </Button>
  );
  return (
    <section aria-label={title}>
      <div className="row spread">
        <h3>{title}</h3>
        {choose && (
          <div className="row">
            {button('live', 'Keep live')}
            {button('draft', 'Use the release’s')}
            {combined && button('combined', 'Combine')}
          </div>
        )}
      </div>
      <ui.Table
        label={`Values of ${title}`}
        rows={rows}
        columns={[
          { header: 'Field', cell: ({ label }) => <span className="muted">{label}</span> },
          ...sides.map((side) => ({
            header: SIDES[side],
            cell: (row: (typeof rows)[number]) =>
              row[side] === null || row[side] === row.base ? (
                (row[side] ?? '—')
              ) : (
                <mark>{row[side]}</mark>
              ),
          })),
        ]}
      />
    </section>
  );
}
