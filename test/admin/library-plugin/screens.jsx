import { Dialog, Notice } from 'musterbook/admin/screens';

export const Hours = ({ until }) => <Notice>The library is open until {until}.</Notice>;

export const Tally = ({ records, onClose }) => (
  <Dialog title="Tally" onClose={onClose}>
    {records.map(({ title }) => title).join(' and ')}
  </Dialog>
);
