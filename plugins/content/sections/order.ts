import type { Section } from './section.js';

/**
 * Puts each section after those that it refers to. The built-in sections keep their order, and a
 * reference that would close a circle is left pointing forward.
 */
export function inReferenceOrder(sections: readonly Section[]): Section[] {
  const earlierThan = (section: Section) =>
    sections.filter(
      (other, index) =>
        (section.builtIn && other.builtIn && index < sections.indexOf(section)) ||
        Object.values(section.fields).some(({ target }) => target === other.name),
    );
  const needs = new Map(sections.map((section) => [section, earlierThan(section)]));

  function leadsTo(from: Section, to: Section): boolean {
    const reached = new Set([from]);
    for (const section of reached) for (const next of needs.get(section) ?? []) reached.add(next);
    return reached.has(to);
  }

  const placed = new Set<Section>();
  function place(section: Section): void {
    for (const other of needs.get(section) ?? []) {
      if (!placed.has(other) && !leadsTo(other, section)) place(other);
    }
    placed.add(section);
  }
  sections.forEach(place);
  return [...placed];
}
