import type { ResourceExtension } from '../../../admin/index.js';
import { itemTitle, type ContentPlugin } from '../../content/index.js';

/** Names the one thing that an entry is for, so that a table needs one column instead of four. */
export function entryItems(content: ContentPlugin): ResourceExtension {
  return {
    resources: ['sharedListEntries'],
    properties: { item: { label: 'Item', in: [] } },
    async annotate(records, { actor }) {
      const book = await content.rulebookFor(actor);
      for (const { id, params } of records) {
        const entry = book.sharedListEntries.get(id);
        params.item = entry ? itemTitle(book, entry) : null;
      }
    },
  };
}
