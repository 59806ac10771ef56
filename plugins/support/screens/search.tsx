import { useEffect, useState } from 'react';
import { Link, useNavigate } from 'react-router-dom';
import { Card, ErrorNotice, matcherFor, Notice } from '../../../admin/screens/index.js';
import { TextField, useLoad, type ListProps } from '../../../admin/screens/index.js';
import type { FoundRoster, RosterMatches } from '../screen-routes.js';
import { rosterUrl } from './addresses.js';
import { Amount } from './amount.js';
import './home.css';

const TYPING_MS = 120;

function useMatches(search: string) {
  return useLoad<RosterMatches>(search.trim() === '' ? null : '/roster-search', {
    query: { search },
    debounceMs: TYPING_MS,
  });
}

export function SearchPanel() {
  const [search, setSearch] = useState('');
  const [entered, setEntered] = useState<string>();
  const { data, error, loading } = useMatches(search);
  const matches = data?.items;
  const navigate = useNavigate();

  // Enter waits for the answer to what was typed, and never opens a match of an earlier search.
  const wanted = entered === search && !loading ? matches?.[0] : undefined;
  useEffect(() => {
    if (wanted) navigate(rosterUrl(wanted.key, wanted.fighterKey));
  }, [wanted]);

  return (
    <Card wide title="Find a roster">
      <form
        role="search"
        aria-label="Rosters"
        className="roster-search"
        onSubmit={(event) => {
          event.preventDefault();
          setEntered(search);
        }}
      >
        <TextField
          type="search"
          label="Find a roster"
          hideLabel
          placeholder="Its name, its owner, its key or the name of a fighter"
          value={search}
          onChange={setSearch}
        />
      </form>
      <ErrorNotice error={error} />
      {matches && (
        <div aria-busy={loading}>
          <p role="status" className="muted small">
            {matches.length === 0 && 'No roster matches. Try fewer words, or a fighter’s name.'}
            {matches[0]?.near && 'Nothing is spelled quite so. These come close:'}
          </p>
          <ul className="roster-matches" aria-label="Matching rosters">
            {matches.map((match) => (
              <Match key={match.key} match={match} />
            ))}
          </ul>
          {data.more && (
            <p className="muted small">More rosters match. Add a word to narrow them.</p>
          )}
        </div>
      )}
    </Card>
  );
}

function Match({ match }: { match: FoundRoster }) {
  const { key, name, houseName, owner, fighter, fighterKey, rating, dirty } = match;
  return (
    <li>
      <Link to={rosterUrl(key, fighterKey)}>
        <strong>{name}</strong>
        <span className="muted small">
          {[houseName, owner, fighter && `with ${fighter}`].filter(Boolean).join(' · ')}
        </span>
        {dirty ? <span className="muted small">Being repriced</span> : <Amount of={rating} />}
      </Link>
    </li>
  );
}

/** Above the list of rosters: what its search would miss, being a fighter's name or misspelled. */
export function FurtherMatches({ query }: ListProps) {
  const search = String(query.search ?? '');
  const matches = matcherFor(search);
  const isListed = ({ name, owner, key }: FoundRoster) =>
    matches(() => [name, owner, key].join(' '));
  const { data, loading } = useMatches(search);
  const further = (data?.items ?? []).filter((match) => !isListed(match));
  if (loading || further.length === 0) return null;
  return (
    <Notice>
      You may be looking for{' '}
      {further.map(({ key, name, fighter, fighterKey }, index) => (
        <span key={key}>
          {index > 0 && ', '}
          <Link to={rosterUrl(key, fighterKey)}>{name}</Link>
          {fighter && ` (with ${fighter})`}
        </span>
      ))}
      {data?.more ? ', among others.' : '.'}
    </Notice>
  );
}
