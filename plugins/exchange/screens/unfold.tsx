import { ChevronDown, ChevronUp } from 'react-feather';
import { Button } from '../../../admin/screens/index.js';

interface UnfoldProps {
  what: string;
  isUnfolded: boolean;
  onChange: (isUnfolded: boolean) => void;
}

/** The button that shows or hides the body of a card. */
export function Unfold({ what, isUnfolded, onChange }: UnfoldProps) {
  return (
    <Button
      small
      icon={isUnfolded ? ChevronUp : ChevronDown}
      aria-expanded={isUnfolded}
      onClick={() => onChange(!isUnfolded)}
    >
      {isUnfolded ? 'Hide' : 'Show'} the {what}
    </Button>
  );
}
