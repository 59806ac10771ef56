import { Box, Button } from '@adminjs/design-system';
import { BasePropertyComponent, useRecord } from 'adminjs';

export default function Retell({ record: initial, resource }) {
  const { record, handleChange, submit } = useRecord(initial, resource.id);
  return (
    <Box>
      <BasePropertyComponent
        where="edit"
        property={resource.properties.title}
        onChange={handleChange}
        {...{ resource, record }}
      />
      <Button variant="contained" onClick={() => submit()}>
        Spread it
      </Button>
    </Box>
  );
}
