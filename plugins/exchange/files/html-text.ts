import type { DefaultTreeAdapterTypes as Html } from 'parse5';
import { shownRuns, type Look, type Run, type Shown } from './shown-text.js';

export type Element = Html.Element;
export type Node = Html.ChildNode;

export const isElement = (node: Node): node is Element => 'tagName' in node;

export const attributeOf = ({ attrs }: Element, wanted: string) =>
  attrs.find(({ name }) => name === wanted)?.value;

/** All the text under a node, whether it shows or not. */
export function sourceText(node: Node): string {
  if (isElement(node)) return node.childNodes.map(sourceText).join('');
  return 'value' in node ? node.value : '';
}

const tags = (list: string) => new Set(list.split(' '));

export const BLOCKS = tags(
  'address article aside blockquote br caption center dd details div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary table td th tr ul',
);
const NOT_TEXT = tags('script style template svg iframe noscript title');
/** The links that sites put beside each heading. */
const ORNAMENT = /(^|\s)(hash-link|headerlink|mw-editsection)(\s|$)/;
/** What the usual style sheets hide, since those are not in the file. */
const HIDING_CLASS = /(^|\s)(hidden|d-none|sr-only|visually-hidden|sortkey)(\s|$)/;
/** Such a class shows the element again on a wide screen. */
const SHOWING_CLASS = /(^|\s)(d-)?(sm|md|lg|xl)[:-](table|block|inline|flex)/;
const INSET = /(?:padding-left|margin-left|text-indent)\s*:\s*([\d.]+)(r?em|p[xt])/;

export const isText = (element: Element) =>
  !NOT_TEXT.has(element.tagName) && !ORNAMENT.test(attributeOf(element, 'class') ?? '');

export interface HtmlLook extends Look {
  bold?: boolean;
}

/** Tells how the elements of a page look, by their tags, their styles and the page's plain class rules. */
export class PageStyles {
  private readonly byClass = new Map<string, string>();

  addSheet(css: string): void {
    let depth = 0;
    let selectors = '';
    for (const [, text = '', brace] of css.matchAll(/([^{}]*)([{}]|$)/g)) {
      // A rule within another, such as @media print, does not always apply.
      if (brace === '{') selectors = (depth += 1) === 1 ? text : '';
      if (brace !== '}') continue;
      depth -= 1;
      for (const selector of selectors.replace(/^[^]*\*\//, '').split(',')) {
        const [, name] = /^(?:[\w.-]+ )*\w*\.([\w-]+)$/.exec(selector.trim().slice(0, 200)) ?? [];
        if (name) this.byClass.set(name, text.slice(0, 2000));
      }
      selectors = '';
    }
  }

  private styleOf(element: Element): string {
    if (element.attrs.length === 0) return '';
    const classes = attributeOf(element, 'class')?.split(/\s+/, 20) ?? [];
    const rules = classes.map((name) => this.byClass.get(name));
    return [...rules, attributeOf(element, 'style')].join(';').toLowerCase();
  }

  /** Whether it takes no room, so that the cells after it move up. */
  isRemoved(element: Element): boolean {
    if (element.attrs.length === 0) return false;
    const classes = attributeOf(element, 'class') ?? '';
    return (
      attributeOf(element, 'hidden') !== undefined ||
      /display\s*:\s*none/.test(this.styleOf(element)) ||
      (HIDING_CLASS.test(classes) && !SHOWING_CLASS.test(classes))
    );
  }

  lookOf(element: Element, outer: HtmlLook): HtmlLook {
    const [tag, style] = [element.tagName, this.styleOf(element)];
    return {
      hidden:
        outer.hidden || this.isRemoved(element) || /visibility\s*:\s*(hidden|collapse)/.test(style),
      struck: outer.struck || ['s', 'del', 'strike'].includes(tag) || /line-through/.test(style),
      raised: outer.raised || tag === 'sup' || /vertical-align\s*:\s*super/.test(style),
      bold: outer.bold || tag === 'b' || tag === 'strong',
    };
  }

  /** In spaces, each about a quarter of an em. */
  insetOf(element: Element): number {
    const [, size = 0, unit] = INSET.exec(this.styleOf(element)) ?? [];
    return Math.round(unit?.endsWith('em') ? Number(size) * 4 : Number(size) / 4) || 0;
  }

  /** What a cell or a heading shows. Tables within it are handed to `nested`. */
  shown(
    element: Element,
    outer: HtmlLook,
    nested?: (table: Element, look: HtmlLook) => void,
  ): Shown {
    const runs: Run[] = [];
    const pictures: Run[] = [];
    let [inset, isEmpty] = [0, true];
    const walk = (node: Node, around: HtmlLook) => {
      if (!isElement(node)) {
        const spaced = sourceText(node).replace(/[ \t\r\n]+/g, ' ');
        const afterSpace = /^$|[ \n]$/.test(runs.at(-1)?.text.slice(-1) ?? '');
        const text = afterSpace ? spaced.replace(/^ /, '') : spaced;
        if (text) runs.push({ ...around, text });
        isEmpty &&= !text.trim();
        return;
      }
      if (!isText(node)) return;
      if (node.tagName === 'table' && nested) return nested(node, around);
      const look = this.lookOf(node, around);
      const picture = attributeOf(node, 'checked') === undefined ? attributeOf(node, 'alt') : '✓';
      if (picture) pictures.push({ ...look, text: picture });
      if (isEmpty) inset += this.insetOf(node);
      const endLine = () => {
        const last = runs.at(-1);
        if (!last || isEmpty || !BLOCKS.has(node.tagName) || last.text === '\n') return;
        last.text = last.text.replace(/ $/, '');
        runs.push({ text: '\n' });
      };
      endLine();
      for (const child of node.childNodes) walk(child, look);
      endLine();
    };
    walk(element, outer);
    return shownRuns(isEmpty ? pictures : runs, inset);
  }
}
