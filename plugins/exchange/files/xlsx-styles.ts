import { format, getFormatDateInfo, getFormatFromId, isDateFormat, isValidFormat } from 'numfmt';
import { plainNumber, shownNumber } from './shown-number.js';
import type { Look } from './shown-text.js';
import { isOn, type Attributes, type XmlReader } from './xml.js';

export interface CellStyle extends Look {
  indent: number;
  /** Undefined for the general format. */
  pattern?: string;
}

export const PLAIN_STYLE: CellStyle = { indent: 0 };

const SPACES_PER_INDENT = 3;
/** The days between the two dates that a workbook may count from. */
const DAYS_TO_1904 = 1462;
/** Excel takes no longer one. */
const PATTERN_LENGTH = 255;

/** Applies an element of a font, which is written alike for a cell and for a run of its text. */
export function readFont(look: Look, name: string, { val }: Attributes): void {
  if (name === 'strike') look.struck = isOn(val ?? '1');
  if (name === 'vertAlign') look.raised = val === 'superscript';
}

function usable(pattern = ''): string | undefined {
  const isPlain = /^(general|@|)$/i.test(pattern) || pattern.length > PATTERN_LENGTH;
  return isPlain || !isValidFormat(pattern) ? undefined : pattern;
}

/** Fills `styles`, which cells refer to by their index. */
export function stylesReader(styles: CellStyle[]): XmlReader {
  const patterns = new Map<number, string | undefined>();
  const fonts: Look[] = [];
  let list = '';
  return {
    open(name, attributes) {
      const id = Number(attributes.numFmtId ?? 0);
      if (['numFmts', 'fonts', 'cellXfs'].includes(name)) list = name;
      else if (list === 'numFmts') patterns.set(id, attributes.formatCode);
      else if (list === 'fonts' && name === 'font') fonts.push({});
      else if (list === 'fonts') readFont(fonts.at(-1) ?? {}, name, attributes);
      else if (list === 'cellXfs' && name === 'xf') {
        const pattern = usable(patterns.get(id) ?? getFormatFromId(id));
        styles.push({ ...fonts[Number(attributes.fontId ?? 0)], indent: 0, pattern });
      } else if (list === 'cellXfs' && name === 'alignment' && attributes.horizontal !== 'right') {
        const style = styles.at(-1);
        if (style) style.indent = SPACES_PER_INDENT * (Number(attributes.indent) || 0);
      }
    },
    close(name) {
      if (name === list) list = '';
    },
  };
}

/** A number as its cell shows it. A whole date is given as 2024-01-02, whatever the locale. */
export function formatNumber(value: number, { pattern }: CellStyle, from1904: boolean): string {
  if (!pattern) return plainNumber(value);
  const options = { throws: false, nbsp: false };
  if (!isDateFormat(pattern)) return shownNumber(value, format(pattern, value, options));
  const { year, month, day } = getFormatDateInfo(pattern);
  const serial = from1904 && (year || month || day) ? value + DAYS_TO_1904 : value;
  return format(year && month && day ? 'yyyy-mm-dd' : pattern, serial, options);
}
