import { counted, Notice, Picker, RecordLink } from '../../../../admin/screens/index.js';
import { path, useFields, useLoad } from '../../../../admin/screens/index.js';
import type { RecordActionProps, RecordProps } from '../../../../admin/screens/index.js';
import { EditDialog } from './edit-dialog.js';

interface Props {
  duplicate: { section: string; key: string; title: string };
  /** The survivor to suggest. */
  into?: string;
  onClose: () => void;
}

export function MergeDialog({ duplicate: { section, key, title }, into, onClose }: Props) {
  const { values, field } = useFields({ into: into ?? null });
  const holders = useLoad<{ rosters: number }>(path`/content/${section}/${key}/usage`).data
    ?.rosters;
  return (
    <EditDialog
      title={`Merge ${title} into another`}
      submitLabel="Merge"
      edit="merge"
      input={{ ...values, section, source: key }}
      waiting={
        !values.into &&
        'All that refers to this duplicate will refer to the one that you keep. Where both have a price, the kept one’s stands.'
      }
      onClose={onClose}
    >
      <Picker label="The one to keep" resource={section} {...field('into')} />
      {Boolean(holders) && (
        <p>
          {title} is held by {counted(holders ?? 0, 'roster')}. On publishing, each gets the one
          that you keep, with a line in its history.
        </p>
      )}
    </EditDialog>
  );
}

export function Merge({ resource, record, onClose }: RecordActionProps) {
  const duplicate = { section: resource.id, key: record.id, title: record.title };
  const into = (record.params as Partial<Merged>).mergedInto ?? undefined;
  return <MergeDialog duplicate={duplicate} into={into} onClose={onClose} />;
}

type Merged = { mergedInto: string | null; words: Record<string, string> };

export function MergedBanner({ resource, record: { params } }: RecordProps<Merged>) {
  if (!params.mergedInto) return null;
  return (
    <Notice title="This duplicate has been merged.">
      Rosters and apps that ask for it get{' '}
      <RecordLink resource={resource.id} id={params.mergedInto}>
        {params.words.mergedInto}
      </RecordLink>
      .
    </Notice>
  );
}
