import {
  createContext,
  useContext,
  useEffect,
  useId,
  useRef,
  useState,
  type FormEvent,
  type ReactNode,
} from 'react';
import type { Problem } from '../../server/index.js';
import { ApiError } from './api.js';
import { ErrorNotice } from './feedback.js';
import type { Submission } from './use-submit.js';

const ProblemsContext = createContext<readonly Problem[]>([]);

/** A field shows the problems at its own path, and at the plain items of a list that it holds. */
const isAbout = (name: string) => (problem: Problem) =>
  problem.path === name || problem.path.replace(/\[\d+\]$/, '') === name;

interface FormProps {
  submission: Pick<Submission, 'error'>;
  /** `button` is the `value` of the submit button that was used. */
  onSubmit: (button: string | undefined) => void;
  children: ReactNode;
}

/** Puts each problem of a refusal at the field of that `name`, and the rest at the top. */
export function Form({ submission: { error }, onSubmit, children }: FormProps) {
  const form = useRef<HTMLFormElement>(null);
  const [unplaced, setUnplaced] = useState<ApiError>();

  useEffect(() => {
    const fields = [...(form.current?.querySelectorAll<HTMLElement>('[data-field]') ?? [])];
    const problems = error?.problems ?? [];
    const rest = problems.filter(
      (problem) => !fields.some(({ dataset }) => isAbout(dataset.field ?? '')(problem)),
    );
    const allPlaced = problems.length > 0 && rest.length === 0;
    setUnplaced(!error || allPlaced ? undefined : new ApiError(error.status, error.message, rest));
    const invalid = form.current?.querySelector<HTMLElement>('[aria-invalid=true]');
    if (invalid) invalid.focus();
    else if (error) form.current?.scrollIntoView({ block: 'start' });
  }, [error]);

  function submit(event: FormEvent) {
    event.preventDefault();
    // React passes the submission of a dialog's form on to any form that rendered the dialog.
    event.stopPropagation();
    onSubmit((event.nativeEvent as SubmitEvent).submitter?.getAttribute('value') ?? undefined);
  }

  return (
    <form ref={form} className="stack" noValidate onSubmit={submit}>
      <ErrorNotice error={unplaced} />
      <ProblemsContext.Provider value={error?.problems ?? []}>{children}</ProblemsContext.Provider>
    </form>
  );
}

export interface FieldProps {
  label: string;
  /** The path that the server's problems give for it, such as `cost` or `items[2].cost`. */
  name?: string;
  hint?: ReactNode;
  /** Keeps the label for screen readers only, as in a table's cell. */
  hideLabel?: boolean;
  /** A problem found in the browser. */
  error?: string;
}

export interface ControlProps {
  id: string;
  'aria-invalid': boolean;
  'aria-describedby': string;
}

/** The messages of the surrounding form's problems about `name`. */
export function useProblem(name: string | undefined): string {
  const problems = useContext(ProblemsContext);
  const own = name === undefined ? [] : problems.filter(isAbout(name));
  return own.map(({ message }) => message).join(' ');
}

/** A label, hint and error around any control. */
export function Field(props: FieldProps & { children: (control: ControlProps) => ReactNode }) {
  const { label, name, hint, hideLabel, children } = props;
  const id = useId();
  const error = useProblem(name) || props.error;
  return (
    <div className="field" data-field={name}>
      <label htmlFor={id} className={hideLabel ? 'visually-hidden' : undefined}>
        {label}
      </label>
      {children({ id, 'aria-invalid': Boolean(error), 'aria-describedby': `${id}-notes` })}
      <div id={`${id}-notes`} className="field-notes" role={error ? 'alert' : undefined}>
        {error && <p className="field-error">{error}</p>}
        {hint && <p className="muted">{hint}</p>}
      </div>
    </div>
  );
}

/** A form's values, and `field(name)` to spread on the field that edits one of them. */
export function useFields<Values extends object>(initial: Values) {
  const [start] = useState(initial);
  const [values, setValues] = useState(initial);
  const field = <Name extends keyof Values & string>(name: Name) => ({
    name,
    value: values[name],
    onChange: (value: Values[Name]) => setValues((last) => ({ ...last, [name]: value })),
  });
  return { values, setValues, field, changed: JSON.stringify(values) !== JSON.stringify(start) };
}
