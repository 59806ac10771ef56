import { Badge } from '@adminjs/design-system';
import React from 'react';

export default function Heat({ record, property }) {
  return <Badge variant="primary">{record.params[property.path] ?? 0} degrees</Badge>;
}
