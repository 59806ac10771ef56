import type { AccountsPlugin } from '../server/index.js';
import type { AdminPart } from './contract.js';
import { ModelResource } from './resources/model-resource.js';

/** What `kernel.audit` has recorded. Admins read it, and nobody can change it. */
export function auditLogPart({ AuditEntry }: AccountsPlugin): AdminPart {
  const everywhere = ['list', 'show', 'filter'] as const;
  return {
    resources: [
      {
        id: 'audit-log',
        source: new ModelResource(AuditEntry),
        label: 'Audit log',
        singular: 'entry',
        description: 'Who changed an account, a token or a webhook, or deleted a roster.',
        whenEmpty: 'Each change to an account, a token or a webhook will be listed here.',
        roles: [],
        title: 'action',
        search: ['action', 'subject', 'actorName', 'detail'],
        sort: { sortBy: 'createdAt', direction: 'desc' },
        navigation: { group: 'Administration', order: 915, under: 'users' },
        properties: {
          action: { label: 'Change', in: everywhere },
          subject: { label: 'Who or what', in: everywhere },
          detail: { label: 'Details', in: ['list', 'show'] },
          actorName: { label: 'By', in: everywhere },
          createdAt: { label: 'When', in: everywhere },
        },
      },
    ],
  };
}
