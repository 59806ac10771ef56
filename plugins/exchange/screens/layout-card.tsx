import { useState } from 'react';
import {
  Card,
  CheckboxField,
  counted,
  ManyPicker,
  Picker,
  SelectField,
} from '../../../admin/screens/index.js';
import type { CategoryView, ImportPreview, SheetView } from '../views.js';
import type { Picking } from './use-import.js';

const LISTS = ['equipmentListItems', 'equipmentListAccessories', 'equipmentListUpgrades'];
/** More than these start folded. */
const CATEGORIES_UNFOLDED = 6;
const SHEETS_UNFOLDED = 3;

function Sheet({ sheet, picked, pick }: { sheet: SheetView } & Picking) {
  const { name, columns } = sheet;
  const prefix = `${name}/`;
  const ofOthers = Object.entries(picked.column).filter(([id]) => !id.startsWith(prefix));
  return (
    <div className="stack import-sheet" role="group" aria-label={name}>
      <div className="import-choices">
        <SelectField
          label={sheet.kind === 'ignore' ? name : `${name} (${counted(sheet.rows, 'row')}) holds`}
          choices={sheet.kinds}
          value={picked.kind[name] ?? sheet.kind}
          onChange={(kind) =>
            pick({ kind: { ...picked.kind, [name]: kind }, column: Object.fromEntries(ofOthers) })
          }
        />
      </div>
      {columns.length > 0 && (
        <div className="import-columns">
          {columns.map(({ header, role, example }) => (
            <div key={header} className={role === 'ignore' ? 'ignored' : undefined}>
              <SelectField
                label={header}
                hint={example}
                choices={sheet.roles}
                value={picked.column[prefix + header] ?? role}
                onChange={(chosen) =>
                  pick({ column: { ...picked.column, [prefix + header]: chosen } })
                }
              />
            </div>
          ))}
        </div>
      )}
    </div>
  );
}

/** A workbook can have hundreds of tabs, so a tab's controls are made only when it is opened. */
function FoldedSheet({ sheet, ...picking }: { sheet: SheetView } & Picking) {
  const [isOpen, setOpen] = useState(false);
  const kind = sheet.kinds.find(({ value }) => value === sheet.kind)?.label ?? sheet.kind;
  return (
    <details
      className="import-folded"
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        {sheet.name}{' '}
        <span className="muted small">
          {sheet.kind === 'ignore' ? 'Ignored' : `${kind}, ${counted(sheet.rows, 'row')}`}
        </span>
      </summary>
      {isOpen && <Sheet sheet={sheet} {...picking} />}
    </details>
  );
}

function Categories({ categories, picked, pick }: { categories: CategoryView[] } & Picking) {
  const fresh = categories.filter(({ is }) => is === 'new').length;
  const hints = {
    known: undefined,
    new: 'Not in the rulebook yet',
    accessories: 'Read as accessories',
  };
  return (
    <details open={categories.length <= CATEGORIES_UNFOLDED}>
      <summary>
        {counted(categories.length, 'category', 'categories')}
        {fresh > 0 && `, ${fresh} of them new`}
      </summary>
      <div className="import-columns">
        {categories.map(({ text, name, is }) => (
          <Picker
            key={text}
            label={text}
            hint={hints[is]}
            resource="equipmentCategories"
            placeholder={name}
            creatable
            value={picked.category[text] ?? null}
            onChange={(key) => pick({ category: { ...picked.category, [text]: key ?? undefined } })}
          />
        ))}
      </div>
    </details>
  );
}

/** What each sheet, column and category was taken for, each open to correction. */
export function LayoutCard({ preview, ...picking }: { preview: ImportPreview } & Picking) {
  const { picked, pick } = picking;
  const { sheets, categories } = preview;
  if (sheets.length === 0) return null;
  const Layout = sheets.length > SHEETS_UNFOLDED ? FoldedSheet : Sheet;
  const holds = (...kinds: string[]) => sheets.some(({ kind }) => kinds.includes(kind));
  const canBeList = sheets.some(
    ({ kind, columns }) =>
      ['equipment', 'accessories', ...LISTS].includes(kind) &&
      !columns.some(({ role }) => role === 'fighterType' || role === 'key'),
  );

  return (
    <Card title="How it is read" description="Correct anything that was taken for something else.">
      {sheets.map((sheet) => (
        <Layout key={sheet.name} sheet={sheet} {...picking} />
      ))}
      <div className="import-choices">
        {holds('priceMatrix', 'fighterTypes', ...LISTS) && (
          <Picker
            label="House"
            hint="For fighter types that are named without one."
            resource="houses"
            value={picked.house}
            onChange={(house) => pick({ house })}
          />
        )}
        {(canBeList || picked.fighterType.length > 0) && (
          <ManyPicker
            label="Use as the equipment list of"
            hint={holds(...LISTS) ? undefined : 'Leave empty to set catalogue prices.'}
            placeholder="Fighter types…"
            resource="fighterTypes"
            filters={{ house: picked.house }}
            value={picked.fighterType}
            onChange={(fighterType) => pick({ fighterType, column: {} })}
          />
        )}
      </div>
      {holds('priceMatrix', 'equipmentListItems') && (
        <CheckboxField
          label="Add items that the catalogue lacks, at the list’s price"
          value={picked.addMissing}
          onChange={(addMissing) => pick({ addMissing })}
        />
      )}
      {categories.length > 0 && <Categories categories={categories} {...picking} />}
    </Card>
  );
}
