import { Button, CopyButton, Dialog, Notice } from '../../screens/index.js';

export function SecretDialog(props: { title: string; secret: string; onClose: () => void }) {
  const { title, secret, onClose } = props;
  return (
    <Dialog title={title} onClose={onClose}>
      <Notice tone="warning">Copy it now. It is not stored, and cannot be shown again.</Notice>
      <code className="secret">{secret}</code>
      <div className="row end">
        <CopyButton text={secret}>Copy</CopyButton>
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
