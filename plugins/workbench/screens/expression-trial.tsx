import { Card, Loaded, Table, useLoad, type RecordProps } from '../../../admin/screens/index.js';
import type { FormSlotProps, RowValues } from '../../content/screens/index.js';
import { compileExpression, ExpressionError } from '../../pricing/index.js';
import { currency } from '../../pricing/screens/index.js';
import type { CostExpression } from '../../pricing/index.js';
import type { SampleWeapon } from '../sample-weapons.js';

export const TypedExpression = ({ form }: FormSlotProps) => <Trial accessory={form.row ?? {}} />;

export const SavedExpression = ({ record }: RecordProps) => <Trial accessory={record.params} />;

function compiled(source: string): CostExpression | ExpressionError {
  try {
    return compileExpression(source);
  } catch (error) {
    if (error instanceof ExpressionError) return error;
    throw error;
  }
}

/** What an accessory's cost expression makes of a few of the rulebook's weapons. */
function Trial({ accessory: { costExpression, cost } }: { accessory: RowValues }) {
  if (typeof costExpression !== 'string' || costExpression.trim() === '') return null;
  const expression = compiled(costExpression);
  return (
    <Card title="On real weapons">
      <div aria-live="polite">
        {expression instanceof ExpressionError ? (
          <p className="muted">{expression.message}</p>
        ) : (
          <Results expression={expression} flat={typeof cost === 'number' ? cost : null} />
        )}
      </div>
    </Card>
  );
}

function Results({ expression, flat }: { expression: CostExpression; flat: number | null }) {
  function resultOn({ cost }: SampleWeapon) {
    const result = expression(cost);
    if (result !== null) return <strong>{currency.format(result)}</strong>;
    return `Fails: ${flat === null ? 'flat cost' : currency.format(flat)}`;
  }
  return (
    <Loaded load={useLoad<SampleWeapon[]>('/workbench/sample-weapons')}>
      {(weapons) => (
        <Table
          label="Results of the cost expression"
          rows={weapons}
          empty={<p className="muted">Add some equipment to see results here.</p>}
          columns={[
            { header: 'Weapon', cell: ({ name }) => name },
            { header: 'Costs', numeric: true, cell: ({ cost }) => currency.format(cost) },
            { header: 'Result', numeric: true, cell: resultOn },
          ]}
        />
      )}
    </Loaded>
  );
}
