import { useSearchParams } from 'react-router-dom';
import { Button, CheckboxField, path, SelectField } from '../../../admin/screens/index.js';
import { useLoad } from '../../../admin/screens/index.js';
import { currency } from '../../pricing/screens/index.js';
import type { HistoryChoices } from '../history-choices.js';
import { DayField } from './day-field.js';
import { filterIn, isFiltered, kindChoices, type HistoryFilter } from './history-filter.js';

/** The filter lives in the page's address, so that a link to it shows the same entries. */
export function HistoryFilters({ roster }: { roster: string }) {
  const [address, setAddress] = useSearchParams();
  const { data } = useLoad<HistoryChoices>(path`/rosters/${roster}/history-choices`);
  const filter = filterIn(address);
  const show = (wanted: Partial<HistoryFilter>) => {
    const given = Object.entries(wanted).filter(([, value]) => value !== '');
    setAddress([['view', 'history'], ...given], { replace: true });
  };
  const field = (name: keyof HistoryFilter) => ({
    value: filter[name],
    onChange: (value: string) => show({ ...filter, [name]: value }),
  });
  const fighters = (data?.fighters ?? [])
    .map(({ key, name }) => ({ value: key, label: name }))
    .sort((one, other) => one.label.localeCompare(other.label));
  return (
    <div className="history-filters no-print" role="search" aria-label="Filter the history">
      <DayField {...field('from')} label="From" />
      <DayField {...field('to')} label="Until" />
      <SelectField {...field('fighter')} label="Fighter" none="Any" choices={fighters} />
      <SelectField
        {...field('kind')}
        label="Kind"
        none="Any"
        choices={kindChoices(data?.kinds ?? [])}
      />
      <div className="row spread">
        <CheckboxField
          label={`${currency.label} only`}
          value={filter.creditsOnly !== ''}
          onChange={(only) => show({ ...filter, creditsOnly: only ? 'true' : '' })}
        />
        {isFiltered(filter) && (
          <Button small variant="quiet" onClick={() => show({})}>
            Clear filters
          </Button>
        )}
      </div>
    </div>
  );
}
