import { Button, Notice, reloadAll, type ApiError } from '../../../../admin/screens/index.js';
import type { Clash } from '../../edits/set-prices.js';
import { EditDialog } from '../bulk/edit-dialog.js';
import { priceInWords } from './entry.js';
import type { Edits } from './use-edits.js';

export function Review({ edits, onClose }: { edits: Edits; onClose: () => void }) {
  function resolve({ message, details }: ApiError) {
    const clashes = details.clashes as Clash[] | undefined;
    if (!clashes) return undefined;
    const keep = (whose: 'mine' | 'theirs') => () => {
      edits.resolve(clashes, whose);
      reloadAll();
    };
    return (
      <Notice
        tone="danger"
        title={message}
        buttons={
          <>
            <Button onClick={keep('theirs')}>Take theirs</Button>
            <Button onClick={keep('mine')}>Keep mine</Button>
          </>
        }
      >
        <ul className="bullets">
          {clashes.map((clash, index) => (
            <li key={index}>
              {clash.title}: it was {priceInWords(clash.from, clash)}, they made it{' '}
              {priceInWords(clash.theirs, clash)}, and you {priceInWords(clash.to, clash)}.
            </li>
          ))}
        </ul>
      </Notice>
    );
  }

  return (
    <EditDialog
      title="Review the new prices"
      submitLabel="Save"
      edit="set-prices"
      input={{ cells: edits.all() }}
      resolve={resolve}
      onSaved={edits.forget}
      onClose={onClose}
    />
  );
}
