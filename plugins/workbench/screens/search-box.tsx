import { useEffect, useId, useRef, useState, type KeyboardEvent } from 'react';
import { Search } from 'react-feather';
import { Link } from 'react-router-dom';
import { counted, fold, recordUrl, useLoad, useSession } from '../../../admin/screens/index.js';
import { rosterUrl } from '../../support/screens/index.js';
import type { SearchResults } from '../search.js';
import './search-box.css';

const TYPING_PAUSE_MS = 80;
const MOST_PAGES = 3;

function useResults(search: string) {
  const { navigation } = useSession();
  const { data, error, loading } = useLoad<SearchResults>(search ? '/workbench/search' : null, {
    query: { search },
    debounceMs: TYPING_PAUSE_MS,
  });
  const pages = navigation
    .flatMap(({ entries }) => entries)
    .flatMap<{ label: string; to: string }>((entry) => entry.tabs ?? [entry])
    .filter(({ label }) => search && fold(label).startsWith(fold(search)))
    .map(({ label, to }) => ({ title: label, hints: ['Page'], to }));
  const found = (data?.items ?? []).map(({ resource, id, fighter, ...shown }) => ({
    ...shown,
    to: fighter ? rosterUrl(id, fighter) : recordUrl(resource, id),
  }));
  const more = pages.length > MOST_PAGES || data?.more;
  return { results: [...pages.slice(0, MOST_PAGES), ...found], more, error, loading };
}

/** Ctrl+K from anywhere, and / from anywhere that it would not be typed. */
function useShortcut(act: () => void) {
  useEffect(() => {
    function onKeyDown(event: globalThis.KeyboardEvent) {
      const { key, ctrlKey, metaKey, target } = event;
      const isTyping =
        target instanceof Element && target.closest('input, textarea, select, [role=grid]');
      if (!(ctrlKey || metaKey ? key === 'k' : key === '/' && !isTyping)) return;
      event.preventDefault();
      act();
    }
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, []);
}

/** One search across content, rosters and pages. */
export function SearchBox() {
  const [text, setText] = useState('');
  const [focused, setFocused] = useState(false);
  const [chosen, choose] = useState(0);
  const [entered, setEntered] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  const id = useId();
  const search = text.trim();
  const { results, more, error, loading } = useResults(focused ? search : '');
  const option = (index: number) => document.getElementById(`${id}-${index}`);
  useShortcut(() => {
    input.current?.focus();
    input.current?.select();
  });

  // Enter waits for the answer to what was typed. It clicks the link, so that unsaved work is warned of.
  useEffect(() => {
    if (!entered || loading) return;
    setEntered(false);
    option(chosen)?.click();
  }, [entered, loading]);

  function type(typed: string) {
    setText(typed);
    choose(0);
    setEntered(false);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Enter') setEntered(true);
    if (event.key === 'Escape') type('');
    if (!['ArrowDown', 'ArrowUp'].includes(event.key) || results.length === 0) return;
    event.preventDefault();
    const next = (chosen + (event.key === 'ArrowDown' ? 1 : results.length - 1)) % results.length;
    choose(next);
    option(next)?.scrollIntoView({ block: 'nearest' });
  }

  const listed = results.length > 0;
  const verdict =
    error?.message ??
    (listed ? counted(results.length, 'result') : 'Nothing matches. Try fewer words.');
  return (
    <div className="search-box" role="search">
      <Search size={16} aria-hidden />
      <input
        ref={input}
        className="input"
        role="combobox"
        aria-label="Find anything"
        aria-keyshortcuts="Control+K /"
        aria-autocomplete="list"
        aria-expanded={listed}
        aria-controls={listed ? id : undefined}
        aria-activedescendant={results[chosen] && `${id}-${chosen}`}
        placeholder="Find content and rosters"
        autoComplete="off"
        spellCheck={false}
        maxLength={200}
        value={text}
        onChange={({ target }) => type(target.value)}
        onFocus={() => setFocused(true)}
        onBlur={() => setFocused(false)}
        onKeyDown={onKeyDown}
      />
      <kbd aria-hidden>Ctrl K</kbd>
      {focused && search && (listed || !loading) && (
        <div className="search-results" onMouseDown={(event) => event.preventDefault()}>
          <p role="status" className={listed && !error ? 'visually-hidden' : 'muted'}>
            {verdict}
          </p>
          {listed && (
            <div id={id} role="listbox" aria-label="Results">
              {results.map(({ title, hints, to }, index) => (
                <Link
                  key={to}
                  id={`${id}-${index}`}
                  role="option"
                  aria-selected={index === chosen}
                  tabIndex={-1}
                  to={to}
                  onMouseMove={() => choose(index)}
                  onClick={() => type('')}
                >
                  <span>{title}</span>
                  <span className="muted small">{hints.join(' · ')}</span>
                </Link>
              ))}
            </div>
          )}
          {more && (
            <p className="muted small">There are more than these. Add a word to narrow them.</p>
          )}
        </div>
      )}
    </div>
  );
}
