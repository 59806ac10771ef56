interface ListReference {
  table: string;
  column: string;
  target: string;
  /** For a jsonb list of objects, the member that holds the key. Otherwise the list is a text[]. */
  member?: string;
}

/**
 * A foreign key for the keys inside a list column, which PostgreSQL cannot declare. Like the
 * declared ones, it is checked at commit, from both ends.
 */
export function listReference({ table, column, target, member }: ListReference): string {
  const name = [table, column, member].filter(Boolean).join('_').toLowerCase();
  const listed = member
    ? `ARRAY(SELECT item ->> '${member}' FROM jsonb_array_elements(NEW.${column}) item)`
    : `NEW.${column}`;
  const holding = member
    ? `jsonb_build_array(jsonb_build_object('${member}', OLD.key))`
    : 'ARRAY[OLD.key]';
  const empty = member ? `'[]'` : `'{}'`;
  return `
    CREATE FUNCTION check_${name}() RETURNS trigger LANGUAGE plpgsql AS $$
    DECLARE entry text; missing text;
    BEGIN
      IF TG_OP = 'DELETE' THEN
        SELECT OLD.key INTO missing FROM ${table}
        WHERE ${column} @> ${holding} AND ${column} <> ${empty} LIMIT 1;
      ELSE
        -- Key by key, because a join to the list would be planned again for every row.
        FOREACH entry IN ARRAY ${listed} LOOP
          IF entry IS NOT NULL AND NOT EXISTS (SELECT FROM ${target} WHERE key = entry) THEN
            missing := entry;
          END IF;
        END LOOP;
      END IF;
      IF missing IS NOT NULL THEN
        RAISE foreign_key_violation
          USING MESSAGE = format('${table}.${column} lists "%s", which ${target} lacks', missing);
      END IF;
      RETURN NULL;
    END $$;
    CREATE CONSTRAINT TRIGGER ${name} AFTER INSERT OR UPDATE OF ${column} ON ${table}
      INITIALLY DEFERRED FOR EACH ROW WHEN (NEW.${column} <> ${empty})
      EXECUTE FUNCTION check_${name}();
    CREATE CONSTRAINT TRIGGER ${name} AFTER DELETE ON ${target}
      INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION check_${name}();`;
}
