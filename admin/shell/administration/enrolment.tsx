import { useState, type ReactNode } from 'react';
import { Download } from 'react-feather';
import type { SecondFactorOffer } from '../../../server/index.js';
import {
  Button,
  CopyButton,
  Form,
  Notice,
  TextField,
  useFields,
  useSubmit,
} from '../../screens/index.js';

export interface Recovery {
  recoveryCodes: string[];
}

interface EnrolmentProps {
  /** The user has a second factor, which this one replaces. */
  replacing?: boolean;
  /** A button that leaves without finishing. */
  leave: ReactNode;
  onDone: () => void;
}

/** The three steps to a second factor: the password, the app's first code, the recovery codes. */
export function Enrolment({ replacing = false, leave, onDone }: EnrolmentProps) {
  const [offer, setOffer] = useState<SecondFactorOffer>();
  const [recovery, setRecovery] = useState<Recovery>();
  if (recovery) return <RecoveryCodes {...recovery} onDone={onDone} />;
  if (offer) return <FirstCode {...{ offer, leave }} onDone={setRecovery} />;
  return (
    <ProofForm
      step="offer"
      withCode={replacing}
      submitLabel="Continue"
      leave={leave}
      onDone={setOffer}
    >
      {replacing
        ? 'Your present app and recovery codes work until the new app is set up.'
        : 'You need an authenticator app, on your phone or in your password manager.'}
    </ProofForm>
  );
}

interface ProofProps<Answer> {
  step: 'offer' | 'recovery-codes' | 'turn-off';
  withCode: boolean;
  submitLabel: string;
  danger?: boolean;
  leave: ReactNode;
  onDone: (answer: Answer) => void;
  children: ReactNode;
}

/** Asks users to show that the account is theirs, before a change to its second factor. */
export function ProofForm<Answer>(props: ProofProps<Answer>) {
  const { step, withCode, submitLabel, danger, leave, onDone, children } = props;
  const { values, field } = useFields({ currentPassword: '', code: '' });
  const submission = useSubmit();
  const send = () => submission.send({ path: `/me/second-factor/${step}`, body: values }, onDone);
  return (
    <Form submission={submission} onSubmit={send}>
      <p>{children}</p>
      <TextField
        label="Your password"
        type="password"
        autoComplete="current-password"
        autoFocus
        {...field('currentPassword')}
      />
      {withCode && (
        <TextField
          label="Code"
          hint="From the app that you have now, or a recovery code."
          autoComplete="one-time-code"
          {...field('code')}
        />
      )}
      <div className="row end">
        {leave}
        <Button type="submit" variant={danger ? 'danger' : 'primary'} busy={submission.busy}>
          {submitLabel}
        </Button>
      </div>
    </Form>
  );
}

function FirstCode(props: {
  offer: SecondFactorOffer;
  leave: ReactNode;
  onDone: (recovery: Recovery) => void;
}) {
  const { offer, leave, onDone } = props;
  const { values, field } = useFields({ code: '' });
  const submission = useSubmit();
  const confirm = () =>
    submission.send({ path: '/me/second-factor/confirm', body: values }, onDone);
  return (
    <Form submission={submission} onSubmit={confirm}>
      <p>Scan this with your authenticator app, or type in the key.</p>
      <img className="qr-code" src={offer.qrCode} alt="QR code of the key" />
      <code className="secret centred">{offer.secret.replace(/.{4}(?!$)/g, '$& ')}</code>
      <TextField
        label="Code from the app"
        hint="Six digits. Turning this on signs you out everywhere else."
        autoComplete="one-time-code"
        autoFocus
        {...field('code')}
      />
      <div className="row end">
        {leave}
        <Button type="submit" variant="primary" busy={submission.busy}>
          Turn on
        </Button>
      </div>
    </Form>
  );
}

export function RecoveryCodes({ recoveryCodes, onDone }: Recovery & { onDone: () => void }) {
  const text = recoveryCodes.join('\n');
  return (
    <>
      <Notice tone="warning" title="Save these recovery codes now.">
        Each signs you in once if you lose the app. They cannot be shown again.
      </Notice>
      <code className="secret centred lines">{text}</code>
      <div className="row end">
        <a
          className="button"
          href={`data:text/plain,${encodeURIComponent(`${text}\n`)}`}
          download="musterbook-recovery-codes.txt"
          ref={focus}
        >
          <Download size={15} aria-hidden />
          Download
        </a>
        <CopyButton text={text}>Copy</CopyButton>
        <Button variant="primary" onClick={onDone}>
          I have saved them
        </Button>
      </div>
    </>
  );
}

/** The form that had the focus is gone, and a stray Enter must not dismiss the codes. */
const focus = (element: HTMLElement | null) => element?.focus();
