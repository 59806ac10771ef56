import { useState } from 'react';
import { useNavigate } from 'react-router-dom';
import {
  Button,
  Card,
  CheckboxField,
  Form,
  FormDialog,
  listUrl,
  localInput,
  NumberField,
  PageHeader,
  path,
  Picker,
  recordUrl,
  SelectField,
  TextField,
  useNotify,
  useSubmit,
  useUnsavedWarning,
  type ActionProps,
  type PropertyView,
  type RecordActionProps,
} from '../../screens/index.js';

/** The generated form. It sends only what was changed, so it undoes no one else's other edits. */
export function RecordForm({ resource, records: [record], onClose }: ActionProps) {
  const [changes, setChanges] = useState<Record<string, unknown>>({});
  const submission = useSubmit();
  const navigate = useNavigate();
  const notify = useNotify();
  useUnsavedWarning(Object.keys(changes).length > 0);

  const values = { ...record?.params, ...changes };
  const route = record
    ? path`/resources/${resource.id}/records/${record.id}/edit`
    : path`/resources/${resource.id}/actions/new`;
  const save = () =>
    submission.send<{ id: string }>({ path: route, body: changes }, ({ id }) => {
      notify('Saved.');
      navigate(recordUrl(resource.id, id));
    });

  return (
    <>
      <PageHeader
        title={record ? `Edit ${record.title}` : `New ${resource.singular}`}
        trail={[{ label: resource.label, to: listUrl(resource.id) }]}
      />
      <div className="narrow">
        <Card>
          <Form submission={submission} onSubmit={save}>
            {resource.properties
              .filter((property) => property.in.includes('edit'))
              .map((property) => (
                <PropertyField
                  key={property.name}
                  property={property}
                  value={values[property.name]}
                  onChange={(value) => setChanges({ ...changes, [property.name]: value })}
                />
              ))}
            <div className="row">
              <Button type="submit" variant="primary" busy={submission.busy}>
                Save
              </Button>
              <Button onClick={onClose}>Cancel</Button>
            </div>
          </Form>
        </Card>
      </div>
    </>
  );
}

interface PropertyFieldProps {
  property: PropertyView;
  value: unknown;
  onChange: (value: unknown) => void;
}

function PropertyField({ property, value, onChange }: PropertyFieldProps) {
  const { name, label, hint, type, choices, reference } = property;
  const field = { name, label, hint, onChange };
  const simple = typeof value === 'string' || typeof value === 'number' ? value : null;
  const text = String(simple ?? '');
  if (reference) return <Picker {...field} resource={reference} value={text} />;
  if (choices) return <SelectField {...field} choices={choices} none="—" value={text} />;
  switch (type) {
    case 'boolean':
      return <CheckboxField {...field} value={value === true} />;
    case 'number':
      return <NumberField {...field} value={simple} />;
    case 'json':
      return <JsonField {...field} value={value} />;
    case 'time':
      return (
        <TextField
          {...field}
          type="datetime-local"
          value={localInput(text)}
          onChange={(typed) => onChange(new Date(typed).toJSON())}
        />
      );
    default:
      return <TextField {...field} rows={type === 'longText' ? 5 : undefined} value={text} />;
  }
}

/** It edits the text, which the server reads as JSON or refuses at this field. */
function JsonField(props: { label: string } & Omit<PropertyFieldProps, 'property'>) {
  const [typed, setTyped] = useState(
    props.value == null ? '' : JSON.stringify(props.value, null, 2),
  );
  const onChange = (text: string) => {
    setTyped(text);
    props.onChange(text);
  };
  return <TextField {...props} rows={6} value={typed} onChange={onChange} />;
}

export function DeleteRecord({ resource, record, onClose }: RecordActionProps) {
  const submission = useSubmit();
  const navigate = useNavigate();
  const notify = useNotify();
  const remove = () =>
    submission.send({ path: path`/resources/${resource.id}/records/${record.id}/delete` }, () => {
      notify(`Deleted ${record.title}.`);
      navigate(listUrl(resource.id));
    });
  return (
    <FormDialog
      title={`Delete ${record.title}?`}
      submitLabel="Delete"
      danger
      {...{ submission, onClose }}
      onSubmit={remove}
    >
      <p>This cannot be undone.</p>
    </FormDialog>
  );
}
