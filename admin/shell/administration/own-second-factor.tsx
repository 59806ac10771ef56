import { useState } from 'react';
import type { SecondFactorStatus } from '../../../server/index.js';
import {
  Badge,
  Button,
  Card,
  counted,
  Dialog,
  Loaded,
  useLoad,
  useNotify,
} from '../../screens/index.js';
import { Enrolment, ProofForm, RecoveryCodes, type Recovery } from './enrolment.js';

const FEW_CODES = 3;

interface TaskProps {
  leave: JSX.Element;
  onDone: () => void;
}

export function OwnSecondFactor() {
  const status = useLoad<SecondFactorStatus>('/me/second-factor');
  const [dialog, setDialog] = useState<JSX.Element>();
  const onClose = () => setDialog(undefined);
  const task = { leave: <Button onClick={onClose}>Cancel</Button>, onDone: onClose };
  const opens = (title: string, content: JSX.Element) => () =>
    setDialog(<Dialog {...{ title, onClose }}>{content}</Dialog>);

  return (
    <Card
      title="Second factor"
      description="With one, signing in takes a code from an app as well as your password."
    >
      <Loaded load={status}>
        {({ enabled, required, recoveryCodesLeft }) =>
          enabled ? (
            <>
              <p className="row">
                <Badge tone="success">On</Badge>
                {required && <Badge>Required of your role</Badge>}
                <Badge tone={recoveryCodesLeft <= FEW_CODES ? 'warning' : 'neutral'}>
                  {counted(recoveryCodesLeft, 'recovery code')} left
                </Badge>
              </p>
              <div className="row">
                <Button onClick={opens('New recovery codes', <NewRecoveryCodes {...task} />)}>
                  New recovery codes
                </Button>
                <Button onClick={opens('Move to a new app', <Enrolment replacing {...task} />)}>
                  Move to a new app
                </Button>
                {!required && (
                  <Button onClick={opens('Turn off your second factor?', <TurnOff {...task} />)}>
                    Turn off
                  </Button>
                )}
              </div>
            </>
          ) : (
            <div className="row">
              <Button onClick={opens('Set up a second factor', <Enrolment {...task} />)}>
                Set up a second factor
              </Button>
            </div>
          )
        }
      </Loaded>
      {dialog}
    </Card>
  );
}

function NewRecoveryCodes({ leave, onDone }: TaskProps) {
  const [recovery, setRecovery] = useState<Recovery>();
  if (recovery) return <RecoveryCodes {...recovery} onDone={onDone} />;
  return (
    <ProofForm
      step="recovery-codes"
      withCode
      submitLabel="Make new codes"
      leave={leave}
      onDone={setRecovery}
    >
      The recovery codes that you have now stop working.
    </ProofForm>
  );
}

function TurnOff({ leave, onDone }: TaskProps) {
  const notify = useNotify();
  function done() {
    notify('Your second factor is off.');
    onDone();
  }
  return (
    <ProofForm step="turn-off" withCode danger submitLabel="Turn off" leave={leave} onDone={done}>
      Your password alone will sign you in.
    </ProofForm>
  );
}
