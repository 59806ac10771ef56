import { tableOf } from '../../content/index.js';
import { nameOf, type NameIndex } from '../matching/name-index.js';
import type { ListSign } from './batch.js';
import type { HeadingMeanings } from './heading-meanings.js';
import { comparable } from './names.js';
import { headingsFrom, type Heading, type SheetTable } from './table.js';

const SOMEONES_LIST =
  /^(.+) (?:equipment|weapons?|wargear|gear) lists?$|^(?:equipment|weapons?|wargear|gear) lists?(?: for| of|:| -) (.+)$/;
const EVERYONES =
  /\b(master|main|full|complete|common|general|trading post|black market|errata|updated?|new)\b|^the$/;

/** The words around an owner's name in a title such as "House Saltmarch armoury". */
const AROUND_OWNER =
  /^(?:(?:the|house|clan) )+|(?:'s?)?(?: (?:gang|warband|starting|armou?ry|equipment|weapons?|wargear|gear|options|prices?|costs|only))+$/g;

/** Whether a title is that of a house or a fighter type, or of its list. */
export function namesOwner(names: NameIndex, text: string): boolean {
  const title = comparable(text);
  return (['houses', 'fighterTypes'] as const).some((section) =>
    /\blists?\b/.test(title)
      ? [...tableOf(names.book, section)].some((row) =>
          ` ${title} `.replace(/'s?/g, '').includes(` ${comparable(nameOf(row))} `),
        )
      : [text, title.slice(0, 200).replace(AROUND_OWNER, '')].some(
          (name) => names.named(section, name).length > 0,
        ),
  );
}

function namesList(text: string): boolean {
  const [, before, after] = SOMEONES_LIST.exec(comparable(text)) ?? [];
  const owner = before ?? after;
  return owner !== undefined && !EVERYONES.test(owner);
}

/**
 * A table of items and costs looks the same in the catalogue as in somebody's list. For the rows
 * under a heading, this finds what says that they are a list.
 */
export function listSigns(
  names: NameIndex,
  { grid }: SheetTable,
  meanings: HeadingMeanings,
  besideMatrix: boolean,
) {
  const sheet = grid.name
    .replace(/^.*(, |\/)/s, '')
    .replace(/\.\w+$/, '')
    .replace(/[_-]+/g, ' ');
  const ofSheet =
    besideMatrix || namesOwner(names, sheet) ? { name: sheet, isSure: false } : undefined;
  const isSign = (heading: Heading) =>
    !meanings.isOfItem(heading) &&
    !meanings.isCategory(heading) &&
    (namesList(heading.text) || namesOwner(names, heading.text));
  const signs = new Map<Heading | undefined, ListSign | undefined>();

  return (under: Heading | undefined): ListSign | undefined => {
    if (!signs.has(under)) {
      const heading = headingsFrom(under).find(isSign);
      signs.set(under, heading ? { name: heading.text, isSure: besideMatrix } : ofSheet);
    }
    return signs.get(under);
  };
}
