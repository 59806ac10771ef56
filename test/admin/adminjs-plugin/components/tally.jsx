import { Box, Button, Text } from '@adminjs/design-system';
import { ApiClient, useCurrentAdmin, useNotice, useTranslation } from 'adminjs';

const api = new ApiClient();

export default function Tally({ resource, action }) {
  const [currentAdmin] = useCurrentAdmin();
  const { translateMessage } = useTranslation();
  const addNotice = useNotice();

  async function ask() {
    const resourceId = resource.id;
    const found = await api.searchRecords({ resourceId, query: 'cellar' });
    const data = { question: found.map(({ title }) => title).join() };
    const answer = await api.resourceAction({ resourceId, actionName: action.name, data });
    addNotice({ message: `${answer.data.actor} asked: ${answer.data.asked}`, type: 'success' });
  }

  return (
    <Box>
      <Text mb="lg">
        {translateMessage('greeting')}, {currentAdmin.role}
      </Text>
      <Button variant="contained" onClick={ask}>
        Ask around
      </Button>
    </Box>
  );
}
