// Gives GraphQL's values the form that REST sent, for code that was written against REST.
// Each of these leaves a value alone that has that form already.

/** `Result`, unless the value is null or undefined. */
type Kept<Value, Result> = Value extends null | undefined ? Value : Result;

const results = new WeakMap<object, Map<string, unknown>>();

// The same input gives the same object, so that effects and memos that depend on it stay quiet.
function once(value: unknown, name: string, compute: () => unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const known = results.get(value) || new Map<string, unknown>();
  if (!known.has(name)) results.set(value, known.set(name, compute()));
  return known.get(name);
}

type Connection<Node> = {
  readonly nodes?: readonly Node[] | null;
  readonly edges?: readonly ({ readonly node: Node } | null)[] | null;
};
type NodeOf<Value> = Value extends {
  readonly nodes: readonly (infer Node)[] | null;
}
  ? NonNullable<Node>
  : Value extends Connection<infer Node>
    ? NonNullable<Node>
    : never;

/** A connection as an array. */
export function nodesOf<Value extends Connection<unknown> | null | undefined>(
  connection: Value,
) {
  return once(connection, "nodes", () => {
    const { nodes, edges } = connection!;
    return edges ? edges.map((edge) => edge && edge.node) : nodes;
  }) as Kept<Value, NodeOf<Value>[]>;
}

export function reshape<Value, Result>(
  record: Value,
  convert: (record: NonNullable<Value>) => Result,
) {
  return once(record, "record", () => convert(record!)) as Kept<Value, Result>;
}

export function reshapeEach<
  List extends readonly unknown[] | null | undefined,
  Result,
>(
  list: List,
  convert: (record: NonNullable<NonNullable<List>[number]>) => Result,
) {
  return once(list, "each", () =>
    list!.map((item: NonNullable<List>[number]) => reshape(item, convert)),
  ) as Kept<List, Result[]>;
}

/** GraphQL sends every id as a string. */
export function numericId<Value extends string | number | null | undefined>(
  id: Value,
) {
  return (
    typeof id === "string" && /^-?\d+$/.test(id) ? Number(id) : id
  ) as Kept<Value, number>;
}

function spelling<Spelled extends string | number>(
  spellings: Record<string, Spelled>,
) {
  const known = new Map<unknown, Spelled>(Object.entries(spellings));
  return <Value extends string | null | undefined>(value: Value) =>
    (known.has(value) ? known.get(value) : value) as Kept<Value, Spelled>;
}

export const restDifficulty = spelling({
  EASY: "easy",
  VERY_HARD: "very-hard",
});
