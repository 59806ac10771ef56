import { Edit2 } from 'react-feather';
import {
  Button,
  Card,
  PropertyValue,
  type PropertyView,
  type RecordProps,
} from '../../../../admin/screens/index.js';
import { InlineForm, useInlineForms } from './inline-form.js';
import './record.css';

/** A row's own fields, each of which turns into its editor. */
export function EditableDetails(props: RecordProps) {
  const { resource, record } = props;
  const forms = useInlineForms();
  // Retiring has its own button, which says what it means.
  const isEditable = (name: string) => record.actions.includes('edit') && name !== 'status';

  function detail(property: PropertyView) {
    const { name, label } = property;
    if (forms.isOpen(name)) {
      return <InlineForm key={name} {...props} inline={[name]} onClose={forms.closer(name)} />;
    }
    return (
      <dl key={name} className="editable-detail">
        <dt className="muted">{label}</dt>
        <dd>
          <div>
            <PropertyValue {...props} property={property} place="show" />
          </div>
          {isEditable(name) && (
            <Button
              variant="quiet"
              small
              icon={Edit2}
              aria-label={`Change ${label.toLowerCase()}`}
              {...forms.opener(name)}
            />
          )}
        </dd>
      </dl>
    );
  }

  return (
    <Card>
      <div ref={forms.scope} className="editable-details">
        {resource.properties.filter((property) => property.in.includes('show')).map(detail)}
      </div>
    </Card>
  );
}
