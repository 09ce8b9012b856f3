// What the clients' versions of the page of teams share.
export const renders = { count: 0 };

export function personView({ name, login }) {
  renders.count++;
  return <li title={login}>{name}</li>;
}

/**
 * On its way to a component, React steps over every sibling of every ancestor. In a tree that
 * branches by ten, that cost stays out of the comparison.
 */
export function nested(elements) {
  if (elements.length <= 10) return elements;
  const groups = Array.from({ length: Math.ceil(elements.length / 10) }, (_, index) => (
    <div key={index}>{elements.slice(index * 10, index * 10 + 10)}</div>
  ));
  return nested(groups);
}
