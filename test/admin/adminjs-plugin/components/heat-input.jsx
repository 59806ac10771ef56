import { FormGroup, Input, Label } from '@adminjs/design-system';

export default function HeatInput({ record, property, onChange }) {
  return (
    <FormGroup>
      <Label htmlFor="heat">Heat in degrees</Label>
      <Input
        id="heat"
        value={record.params.heat ?? ''}
        onChange={({ target }) => onChange(property.path, target.value)}
      />
    </FormGroup>
  );
}
