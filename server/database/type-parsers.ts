import pg from 'pg';

const { INT8, JSONB } = pg.types.builtins;
const TEXT_ARRAY = 1009 as typeof INT8;

/** Most of a roster's lists and accounts are empty, so those skip the parser. */
export function setTypeParsers(client: pg.Client): void {
  const parseArray = pg.types.getTypeParser(TEXT_ARRAY) as (text: string) => string[];
  client.setTypeParser(INT8, Number);
  client.setTypeParser(TEXT_ARRAY, (text) => (text === '{}' ? [] : parseArray(text)));
  client.setTypeParser(JSONB, (text): unknown => (text === '{}' ? {} : JSON.parse(text)));
}
