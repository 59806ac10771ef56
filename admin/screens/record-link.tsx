import type { ReactNode } from 'react';
import { Link } from 'react-router-dom';
import { recordUrl } from '../addresses.js';
import { useResource } from './session.js';

/** A link to a record's page, or plain text for a user who may not open it. */
export function RecordLink(props: { resource: string; id: string | number; children: ReactNode }) {
  if (!useResource(props.resource)) return props.children;
  return <Link to={recordUrl(props.resource, props.id)}>{props.children}</Link>;
}
