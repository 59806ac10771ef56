/** Nothing longer is a name, and it is refused as it stands. */
const MAX_LENGTH = 1000;
/** Most names have nothing to clean, and each is looked at many times. */
const PLAIN = /^[\w'-]+(?: [\w'-]+)*$/;
const LINK = /\[([^[\]]*)\]\((?:[^()]|\([^()]*\))*\)/g;
const TAG = /<\/?(?:a|b|i|em|strong|span)\b[^<>]*>/gi;
const FOOTNOTE = /\s?[*†‡]+(?=$|\s)|^[*†‡]+/g;
/** `+1 sword` and `-2 to hit` are names of their own. */
const PART_MARK = /^[\p{Pd}−+↳└├⤷→>](?:\s+|(?!\d))(?=[^\s\p{Pd}−+])/u;

/** A name without the links, footnote stars and stray spaces that it was copied with. */
export function cleanName(cell: string): string {
  if (cell.length > MAX_LENGTH || PLAIN.test(cell)) return cell;
  const spaced = cell
    .replace(LINK, '$1')
    .replace(TAG, '')
    .replaceAll('&nbsp;', ' ')
    .replace(/\s+/g, ' ');
  return spaced.replace(FOOTNOTE, '').trim().normalize() || cell;
}

/** Equal for names that differ only in case, spacing and typography. */
export function comparable(name: string): string {
  if (name.length <= MAX_LENGTH && PLAIN.test(name)) return name.toLowerCase();
  return cleanName(name)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[‘’`´]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/(?<=\p{L})\.$/u, '')
    .replace(/\p{Pd}/gu, '-');
}

/** For `- Hollow points`, a part of the item above, its name. */
export function partName(cell: string): string | undefined {
  const name = cleanName(cell);
  return PART_MARK.test(name) ? name.replace(PART_MARK, '') : undefined;
}

/** The entries of a cell that lists several. A comma in brackets is part of its entry. */
export function entriesOf(cell: string): string[] {
  const entries = cell.match(/(?:\([^()]*\)|[^,;\n]){1,1000}/g) ?? [];
  return entries.map((entry) => entry.trim()).filter((entry) => !/^\p{Pd}*$/u.test(entry));
}
