/** The package ships no types. This is the part of it that `xml.ts` uses. */
declare module 'saxen' {
  type Position = () => { line: number };

  export class Parser {
    on(
      event: 'openTag',
      handle: (name: string, attributes: () => Record<string, string>) => void,
    ): this;
    on(event: 'closeTag' | 'text' | 'cdata', handle: (nameOrText: string) => void): this;
    on(event: 'error' | 'warn', handle: (error: Error, position: Position) => void): this;
    parse(xml: string): void;
  }
}
