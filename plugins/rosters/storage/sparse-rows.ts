// Reading rows is much of a repricing, a preview or an export, and most of their values are empty.
// So they come as one JSON list for each column, without those, which both sides handle several
// times as fast as rows.
import { selectList, type TreeTable } from './columns.js';

/** For each field its values, and the places of their rows unless every row has one. */
type Columns = Record<string, [values: unknown[] | null, places?: number[] | null]>;

export type SentRows = Columns | object[];

function differs(column: string, blank: unknown): string {
  if (blank === null) return `${column} IS NOT NULL`;
  return `${column} <> '${typeof blank === 'object' ? '{}' : (blank as string)}'`;
}

/**
 * Every row starts as `blank()`. A field that is undefined there is always sent, any other only
 * where it differs, and one that is missing is not read.
 */
export function sparseRows<Row>(table: TreeTable, blank: () => Record<keyof Row, unknown>) {
  const usual: Record<string, unknown> = blank();
  const columns = table.columns.filter(({ field }) => field in usual);
  const lists = columns.map(({ field, name, type }) => {
    if (usual[field] === undefined) return `'${field}', json_build_array(array_agg(${name}))`;
    const value = type === 'jsonb' ? JSON.stringify(usual[field]) : usual[field];
    const filter = `FILTER (WHERE ${differs(name, value)})`;
    return `'${field}', json_build_array(json_agg(${name}) ${filter}, array_agg(place) ${filter})`;
  });
  const names = columns.map(({ name }) => `${table.name}.${name}`);

  return {
    /** An item for a select list, named as the table is. `from` says which of its rows to read. */
    select: (from: string, order: string) => `(SELECT json_build_object(${lists.join()}) FROM (
      SELECT ${names.join()}, row_number() OVER (ORDER BY ${order}) - 1 AS place FROM ${from}
      ORDER BY ${order}) chosen) AS ${table.name}`,

    /** The same as plain rows. For the few of one roster, planning `select` costs more than it saves. */
    selectFew: (from: string, order: string) => `(SELECT coalesce(json_agg(one), '[]') FROM (
      SELECT ${selectList({ ...table, columns })} FROM ${from} ORDER BY ${order}) one) AS ${table.name}`,

    read(sent: SentRows): Row[] {
      if (Array.isArray(sent)) return sent.map((row) => Object.assign(blank(), row) as Row);
      const rows = (sent.key?.[0] ?? []).map(() => blank() as Record<string, unknown>);
      for (const [field, [values, places]] of Object.entries(sent)) {
        values?.forEach((value, index) => {
          (rows[places?.[index] ?? index] as Record<string, unknown>)[field] = value;
        });
      }
      return rows as Row[];
    },
  };
}
