import type { Strategy } from "isograph-migrate/migrate";

const strategies: Record<string, Strategy> = {
  RecipePage: "Legacy",
};

// Every root asks here where its data comes from: 'Legacy', 'Shadow' or 'Isograph'.
// It is a hook, so it can read your feature flags.
export function useStrategy(root: string): Strategy {
  return strategies[root] || "Legacy";
}
