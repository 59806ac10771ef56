import type { Rulebook } from './rulebook.js';
import { valueOf, type ContentRow, type SectionName } from './sections/index.js';
import { valueInWords } from './wording.js';

/** What tells a row from others of its name, such as "Pistols · 10¢ · retired". */
export function hintOf(book: Rulebook, section: SectionName, row: ContentRow): string {
  const { fields, held } = book.sections.get(section);
  function words(name: string) {
    const [field, value] = [fields[name], valueOf(row, name)];
    return field && value !== null && value !== '' ? valueInWords(book, field, value) : undefined;
  }
  const hints = [
    words('category') ?? held?.describe?.(row),
    words('cost') ?? words('baseCost'),
    row.status === 'retired' && 'retired',
  ];
  return hints.filter(Boolean).join(' · ');
}
