import { createContext, startTransition, useContext, useState, type ReactNode } from 'react';

export { onMismatch } from './mismatches';

export const strategies = ['Legacy', 'Shadow', 'Isograph'] as const;

type Strategy = (typeof strategies)[number];

interface Choice {
  strategy: Strategy;
  choose(strategy: Strategy): void;
}

const ChoiceContext = createContext<Choice>({ strategy: 'Legacy', choose() {} });

function readSaved(): Strategy {
  const saved = sessionStorage.getItem('strategy');
  return strategies.find((strategy) => strategy === saved) ?? 'Legacy';
}

export function StrategyProvider({ children }: { children: ReactNode }) {
  const [strategy, setStrategy] = useState(readSaved);

  function choose(next: Strategy) {
    sessionStorage.setItem('strategy', next);
    // In a transition, the page stays as it is until the other side has its data.
    startTransition(() => setStrategy(next));
  }

  return <ChoiceContext value={{ strategy, choose }}>{children}</ChoiceContext>;
}

export function useStrategyChoice(): Choice {
  return useContext(ChoiceContext);
}

/** Each root asks this. A real app would look up the root's name in its feature flags. */
export const useStrategy: (root: string) => Strategy = () => useStrategyChoice().strategy;
