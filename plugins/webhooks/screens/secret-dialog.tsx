import { Button, CopyButton, Dialog, Notice } from '../../../cli/entries/admin-screens.js';
import type { WebhookWithSecret } from '../schemas.js';

export function SigningSecret(props: { webhook: WebhookWithSecret; onClose: () => void }) {
  const { webhook, onClose } = props;
  return (
    <Dialog title={`Signing secret for ${webhook.name}`} onClose={onClose}>
      <p>Your program checks each delivery with it, using any Standard Webhooks library.</p>
      <code className="secret">{webhook.secret}</code>
      <Notice tone="warning" buttons={<CopyButton text={webhook.secret}>Copy</CopyButton>}>
        It is shown only this once.
      </Notice>
      <div className="row end">
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
