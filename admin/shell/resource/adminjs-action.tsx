import { BaseActionComponent, type RecordJSON } from 'adminjs';
import { useEffect, useRef, useState } from 'react';
import { useLocation } from 'react-router-dom';
import { useResourceJson } from '../../screens/adminjs/use-resource-json.js';
import * as ui from '../../screens/index.js';

interface Props extends Partial<ui.ActionProps> {
  resource: ui.ResourceView;
  record?: ui.RecordView;
  name: string;
}

interface Answer extends ui.ActionAnswer {
  record?: RecordJSON;
  records?: RecordJSON[];
}

/** An action's AdminJS component, as a page or in a dialog. */
export function AdminJsAction(props: Props) {
  const { resource, record, name, onClose } = props;
  const view = resource.actions.find((action) => action.name === name);
  const body = <Component {...props} />;
  if (!view) return <ui.Card>{body}</ui.Card>;
  if (view.dialog && onClose) {
    return (
      <Drawer title={view.label} onClose={onClose}>
        {body}
      </Drawer>
    );
  }
  const trail = [{ label: resource.label, to: ui.listUrl(resource.id) }];
  if (record) trail.push({ label: record.title, to: ui.recordUrl(resource.id, record.id) });
  return (
    <>
      <ui.PageHeader title={view.label} trail={trail} />
      <ui.Card>{body}</ui.Card>
    </>
  );
}

/** A component closes AdminJS's drawer by going somewhere, and may have changed anything by then. */
function Drawer({ onClose, ...dialog }: Parameters<typeof ui.Dialog>[0]) {
  const { key } = useLocation();
  const opened = useRef(key);
  useEffect(() => {
    if (key !== opened.current) onClose();
  }, [key]);
  useEffect(() => ui.reloadAll, []);
  return <ui.Dialog wide {...dialog} onClose={onClose} />;
}

/** As in AdminJS, a record or bulk action's handler is called with GET for what its component is given. */
function Component({ resource, record, records = [], name }: Props) {
  const json = useResourceJson(resource.id);
  const action = json?.actions.find((one) => one.name === name);
  const [load, setLoad] = useState<ui.Load<Answer>>({ loading: true });
  const notify = ui.useNotifyAnswer(resource.id);
  const redirect = ui.useRedirect();

  useEffect(() => {
    if (!action) return;
    const { actionType } = action;
    if (actionType === 'resource') return setLoad({ data: {}, loading: false });
    const below = ui.actionPath(actionType, name, encodeURIComponent(record?.id ?? ''));
    const query = actionType === 'bulk' ? { recordIds: records.map(({ id }) => id).join() } : {};
    const abort = new AbortController();
    const request = { path: ui.path`/resources/${resource.id}` + below, query };
    ui.callApi<Answer>(request, { root: 'api', signal: abort.signal })
      .then((data) => {
        if (data.notice?.type === 'error') throw new ui.ApiError(422, data.notice.message);
        setLoad({ data, loading: false });
        notify(data);
        redirect(data);
      })
      .catch((error: unknown) => {
        if (!abort.signal.aborted) setLoad({ error: ui.asApiError(error), loading: false });
      });
    return () => abort.abort();
  }, [Boolean(action)]);

  return (
    <ui.Loaded load={load}>
      {(data) =>
        json &&
        action && (
          <div className="adminjs-action">
            <BaseActionComponent
              resource={json}
              action={action}
              record={data.record}
              records={data.records}
              setTag={() => undefined}
            />
          </div>
        )
      }
    </ui.Loaded>
  );
}
