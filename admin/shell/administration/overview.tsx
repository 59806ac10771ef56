import { Link } from 'react-router-dom';
import type { ApiToken, User } from '../../../server/index.js';
import { ButtonLink, Card, Figure, pageUrl, useLoad } from '../../screens/index.js';

/** The panel of the home page that only admins see. */
export function Overview() {
  const users = useLoad<{ items: Pick<User, 'disabled'>[] }>('/users');
  const tokens = useLoad<{ items: Pick<ApiToken, 'revokedAt'>[] }>('/tokens');
  const accounts = users.data?.items.filter(({ disabled }) => !disabled).length;
  return (
    <Card
      title="Administration"
      buttons={
        <ButtonLink small to={pageUrl('queues')}>
          Queues
        </ButtonLink>
      }
    >
      <div className="figures">
        <Figure label={<Link to={pageUrl('users')}>Active accounts</Link>}>
          {accounts ?? '—'}
        </Figure>
        <Figure label={<Link to={pageUrl('tokens')}>Active API tokens</Link>}>
          {tokens.data?.items.filter(({ revokedAt }) => !revokedAt).length ?? '—'}
        </Figure>
      </div>
    </Card>
  );
}
