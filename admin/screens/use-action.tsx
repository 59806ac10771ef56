import { useTranslation, type NoticeMessage } from 'adminjs';
import { useNavigate } from 'react-router-dom';
import { actionPath, path, ROOT } from '../addresses.js';
import type { ActionAnswer, ActionView, RecordView, Tone } from '../views.js';
import { Messages } from './feedback.js';
import { useNotify } from './toast.js';
import { useSubmit, type Submission } from './use-submit.js';

const TONES: Record<string, Tone> = {
  success: 'success',
  warning: 'warning',
  danger: 'danger',
  error: 'danger',
};

/** Translates an AdminJS message. Any other text is left alone, since it may hold a user's words. */
export function useMessage(): (notice: NoticeMessage) => string {
  const { i18n, tm } = useTranslation();
  return ({ message, resourceId, options }) => {
    const keys = [`messages.${message}`, `resources.${resourceId}.messages.${message}`];
    return options || i18n.exists(keys) ? tm(message, resourceId, options) : message;
  };
}

/** Shows the notice and the warnings of an action's answer. */
export function useNotifyAnswer(resourceId?: string): (answer: ActionAnswer) => void {
  const notify = useNotify();
  const messageOf = useMessage();
  return ({ notice, warnings = [] }) => {
    if (!notice) return;
    const message = (
      <>
        <p>{messageOf({ resourceId, ...notice })}</p>
        {notice.body}
        {warnings.length > 0 && (
          <strong>
            <Messages of={warnings} />
          </strong>
        )}
      </>
    );
    notify(message, warnings.length > 0 ? 'warning' : (TONES[String(notice.type)] ?? 'info'));
  };
}

/** Goes where an answer's `redirectUrl` says, unless the user is there already. */
export function useRedirect(): (answer: ActionAnswer) => void {
  const navigate = useNavigate();
  return ({ redirectUrl }) => {
    if (!redirectUrl || redirectUrl === location.pathname) return;
    const url = new URL(redirectUrl, location.href);
    const isOurs = url.origin === location.origin && `${url.pathname}/`.startsWith(`${ROOT}/`);
    if (isOurs && !url.pathname.startsWith(`${ROOT}/v1/`))
      navigate(url.pathname + url.search + url.hash);
    else if (url.protocol.startsWith('http')) location.assign(url);
  };
}

export interface ActionSubmission extends Submission {
  /** Runs an action's handler, with its hooks, and shows its notice. */
  run: (
    action: Pick<ActionView, 'name' | 'type'>,
    given: { records?: readonly Pick<RecordView, 'id'>[]; payload?: object },
    onDone?: (answer: ActionAnswer) => void,
  ) => void;
}

export function useAction(resource: string): ActionSubmission {
  const submission = useSubmit();
  const notify = useNotifyAnswer(resource);
  return {
    ...submission,
    run({ name, type }, { records = [], payload }, onDone) {
      const recordIds = records.map(({ id }) => id);
      const below = actionPath(type, name, encodeURIComponent(recordIds[0] ?? ''));
      const body = { ...payload, ...(type === 'bulk' && { recordIds }) };
      submission.send<ActionAnswer>(
        { path: path`/resources/${resource}` + below, body },
        (answer) => {
          notify(answer);
          onDone?.(answer);
        },
      );
    },
  };
}
