import { useState, type ReactNode } from 'react';
import { Download } from 'react-feather';
import { apiUrl, Button, ButtonLink, Dialog, path } from '../../../admin/screens/index.js';
import type { ListProps, Query, RecordView } from '../../../admin/screens/index.js';

/** A link for each format. */
function Downloads({ route, query, what }: { route: string; query?: Query; what: string }) {
  return (
    <div className="row">
      {(['XLSX', 'CSV'] as const).map((format) => (
        <ButtonLink
          key={format}
          to={apiUrl(route, { ...query, format: format.toLowerCase() })}
          icon={Download}
          aria-label={`${what} as ${format}`}
          reloadDocument
          download
        >
          {format}
        </ButtonLink>
      ))}
    </div>
  );
}

function Offer(props: { what: string; route: string; query?: Query; children: ReactNode }) {
  return (
    <div className="export-offer">
      <div>
        <strong>{props.what}</strong>
        <p className="muted small">{props.children}</p>
      </div>
      <Downloads {...props} />
    </div>
  );
}

function ExportDialog(props: { label: string; title: string; children: ReactNode }) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button icon={Download} onClick={() => setOpen(true)}>
        {props.label}
      </Button>
      {open && (
        <Dialog title={props.title} onClose={() => setOpen(false)}>
          {props.children}
        </Dialog>
      )}
    </>
  );
}

export function ExportButton({ resource, query }: ListProps) {
  const route = path`/export/${resource.id}`;
  const given = Object.entries(query).filter(([name]) => name !== 'perPage');
  const listing = Object.fromEntries(
    given.map(([name, value]) => [name.replace('filters.', ''), value]),
  );
  const narrowed = given.some(([name]) => name === 'search' || name.startsWith('filters.'));
  return (
    <ExportDialog label="Export" title={`Export ${resource.label.toLowerCase()}`}>
      <Offer what={narrowed ? 'The rows that match' : 'All rows'} route={route} query={listing}>
        Edit the file and import it again. Only what you edited changes.
      </Offer>
      <Offer what="An empty template" route={route} query={{ template: true }}>
        The columns alone, for entering new rows.
      </Offer>
    </ExportDialog>
  );
}

export function MatrixExportButton({ record }: { record: Pick<RecordView, 'id' | 'title'> }) {
  const route = path`/export/matrix/${record.id}`;
  return (
    <ExportDialog label="Export prices" title={`Export the prices of ${record.title}`}>
      <Offer what="The price matrix" route={route}>
        Items down the side and fighter types across the top. An empty cell is not on that list.
      </Offer>
      <Offer what="An empty matrix" route={route} query={{ template: true }}>
        The same rows and columns, without prices.
      </Offer>
    </ExportDialog>
  );
}

export function RosterExportButton({ record }: { record: Pick<RecordView, 'id'> }) {
  return (
    <ButtonLink
      to={apiUrl(path`/rosters/${record.id}/export`)}
      icon={Download}
      title="Download this roster and its history, as a file that can be imported"
      reloadDocument
      download={`${record.id}.json`}
    >
      Export
    </ButtonLink>
  );
}
