import { Route, Routes, useNavigate, useParams } from 'react-router-dom';
import {
  listUrl,
  Loaded,
  PageHeader,
  path,
  PluginScreen,
  recordUrl,
  useLoad,
  useResource,
  type RecordView,
  type ResourceView,
} from '../../screens/index.js';
import { NoSuchPage } from '../no-such-page.js';
import { ListPage } from './list-page.js';
import { RecordPage } from './record-page.js';

export function ResourcePages() {
  const resource = useResource(useParams().resource);
  if (!resource) return <NoSuchPage />;
  return (
    <Routes key={resource.id}>
      <Route index element={<ListPage resource={resource} />} />
      <Route path="actions/:action" element={<ResourceAction resource={resource} />} />
      <Route path="records/:id/:action" element={<RecordAction resource={resource} />} />
      <Route path="*" element={<NoSuchPage />} />
    </Routes>
  );
}

function ResourceAction({ resource }: { resource: ResourceView }) {
  const navigate = useNavigate();
  const { action: wanted } = useParams();
  const action = resource.actions.find(({ name, type }) => name === wanted && type === 'resource');
  if (!action) return <NoSuchPage />;
  const onClose = () => navigate(listUrl(resource.id));
  return (
    <PluginScreen key={wanted} screen={action.screen} props={{ resource, records: [], onClose }} />
  );
}

function RecordAction({ resource }: { resource: ResourceView }) {
  const { id = '', action = '' } = useParams();
  return <LoadedRecord key={`${action}/${id}`} {...{ resource, id, action }} />;
}

function LoadedRecord(props: { resource: ResourceView; id: string; action: string }) {
  const { resource, id } = props;
  const navigate = useNavigate();
  const load = useLoad<RecordView>(path`/resources/${resource.id}/records/${id}/show`);
  const action = resource.actions.find(({ name }) => name === props.action);
  const onClose = () => navigate(recordUrl(resource.id, id));

  function screenFor(record: RecordView) {
    if (props.action === 'show') return <RecordPage resource={resource} record={record} />;
    // An AdminJS action that has no button may still have a page, which its handler guards.
    if (!action || !(action.component ?? record.actions.includes(action.name)))
      return <NoSuchPage />;
    return (
      <PluginScreen
        screen={action.screen}
        props={{ resource, record, records: [record], onClose }}
      />
    );
  }

  return (
    <>
      {load.error?.status === 404 && (
        <PageHeader
          title="Not found"
          trail={[{ label: resource.label, to: listUrl(resource.id) }]}
        />
      )}
      <Loaded load={load}>{screenFor}</Loaded>
    </>
  );
}
