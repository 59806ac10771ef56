import {
  Card,
  Details,
  listUrl,
  PageHeader,
  PluginScreen,
  propertiesAt,
  PropertyValue,
  recordUrl,
  Slot,
  type RecordProps,
} from '../../screens/index.js';
import { ActionButtons } from './action-buttons.js';

export function RecordPage(props: RecordProps) {
  const { resource, record } = props;
  return (
    <>
      <PageHeader
        title={record.title}
        trail={[{ label: resource.label, to: listUrl(resource.id) }]}
        badges={<Slot name="record.badges" {...props} />}
      >
        <Slot name="record.buttons" {...props} />
        <ActionButtons
          resource={resource}
          records={[record]}
          actions={resource.actions.filter(({ name }) => record.actions.includes(name))}
          addressOf={({ name }) => recordUrl(resource.id, record.id, name)}
        />
      </PageHeader>
      <Slot name="record.banner" {...props} />
      <div className="with-aside">
        <div className="stack">
          {resource.recordScreen ? (
            <PluginScreen screen={resource.recordScreen} props={props} />
          ) : (
            <Properties {...props} />
          )}
          <Slot name="record.panels" {...props} />
        </div>
        <div className="stack">
          <Slot name="record.aside" {...props} />
        </div>
      </div>
    </>
  );
}

function Properties(props: RecordProps) {
  const shown = propertiesAt(props.resource, 'show');
  return (
    <Card>
      <Details
        items={shown.map((property) => [
          property.label,
          <PropertyValue {...props} property={property} place="show" />,
        ])}
      />
    </Card>
  );
}
