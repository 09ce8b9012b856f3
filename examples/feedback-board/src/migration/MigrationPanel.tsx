import { useEffect, useState } from 'react';
import { useAppDispatch } from '../store';
import { postsViewed } from '../store/posts';
import { useMismatches } from './mismatches';
import { strategies, useStrategyChoice } from './strategy';
import './panel.css';

export function MigrationPanel() {
  const { strategy, choose } = useStrategyChoice();

  return (
    // The panel never takes the focus, so you can switch in the middle of a word.
    <section
      className="panel"
      aria-label="Migration"
      onMouseDown={(event) => event.preventDefault()}
    >
      <div className="controls">
        <span>Data from</span>
        <div className="switch">
          {strategies.map((name) => (
            <button key={name} aria-pressed={name === strategy} onClick={() => choose(name)}>
              {name}
            </button>
          ))}
        </div>
        <BusyReduxToggle />
      </div>
      {strategy === 'Shadow' && <MismatchList />}
    </section>
  );
}

function MismatchList() {
  const mismatches = useMismatches();
  if (mismatches.length === 0) return <p>No mismatch between REST and GraphQL so far.</p>;

  return (
    <ul aria-label="Mismatches">
      {mismatches.map(({ path, legacyValue, isographValue }, index) => (
        <li key={index}>
          {path}: {JSON.stringify(legacyValue)} in REST, {JSON.stringify(isographValue)} in GraphQL
        </li>
      ))}
    </ul>
  );
}

/** Replaces every post in Redux 25 times a second, as a live feed of view counts would. */
function BusyReduxToggle() {
  const dispatch = useAppDispatch();
  const [busy, setBusy] = useState(false);

  useEffect(() => {
    if (!busy) return;
    const timer = setInterval(() => dispatch(postsViewed()), 40);
    return () => clearInterval(timer);
  }, [busy, dispatch]);

  return (
    <button aria-pressed={busy} onClick={() => setBusy(!busy)}>
      Busy Redux
    </button>
  );
}
