import { ButtonLink, Card, EmptyState, PageHeader, ROOT, useSession } from '../screens/index.js';

export function NoSuchPage() {
  const { role } = useSession().user;
  return (
    <>
      <PageHeader title="Page not available" />
      <Card>
        <EmptyState
          title="There is nothing for you at this address"
          action={<ButtonLink to={ROOT}>Go to the home page</ButtonLink>}
        >
          The address may be mistyped, or the page may not be open to the {role} role.
        </EmptyState>
      </Card>
    </>
  );
}
