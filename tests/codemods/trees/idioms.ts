// Code that the printer puts into a tree. In JavaScript, `ts` drops its text and `typed` its annotation.

const lodash = "import _ from 'lodash';";
const track = "import { track } from 'backend';";

/** The project has no types for Lodash. These are for what typed trees call, which is no sorting. */
export const lodashTypes = `declare module 'lodash' {
  const _: {
    get<Value, Key extends keyof Value>(value: Value, key: Key): Value[Key];
    pick<Value, Key extends keyof Value>(value: Value, keys: Key[]): Pick<Value, Key>;
    isEqual(a: unknown, b: unknown): boolean;
  };
  export default _;
}
`;

/** The app's own context. What it is handed goes into its state, and to a package that sees all of it. */
export const actionsModule = (typed) => `import React from 'react';
import { track } from 'backend';

const none${typed('{ picked: unknown; onPick: (it: object) => void }')} = { picked: null, onPick: () => {} };
export const Actions = React.createContext(none);

export function ActionsProvider({ children }${typed('React.PropsWithChildren')}) {
  const [picked, setPicked] = React.useState(none.picked);
  const onPick = (it${typed('object')}) => {
    setPicked(it);
    track(it);
  };
  return <Actions.Provider value={{ picked, onPick }}>{children}</Actions.Provider>;
}`;

const withActions = (local, content, more = {}) => ({
  imports: ["import { Actions } from './actions';"],
  hooks: [`const ${local} = React.useContext(Actions);`],
  content,
  ...more,
});

/**
 * Ways to use `record`. `of(name)` reads `key` from it, and goes on with `rest`. Each gives JSX, and
 * may add imports, hooks and top-level declarations. `local` and `Local` are names of its own.
 */
export const reading = {
  'Lodash get': ({ record, key, rest }) => ({
    imports: [lodash],
    content: `{_.get(${record}, '${key}')${rest}}`,
  }),
  'Lodash pick': ({ record, key, of }) => ({
    imports: [lodash],
    content: `{${of(`_.pick(${record}, ['id', '${key}'])`)}}`,
  }),
  'nested lists': ({ record, of }) => ({
    content: `{[[[${record}]]].flat(2).map((it) => ${of('it')})}`,
  }),
  'class name': ({ record, key }) => ({
    imports: ["import cx from 'classnames';"],
    content: `<i className={cx({ whole: ${record}, part: !!${record}.${key} })} />`,
  }),
  columns: ({ record, local, typed }) => ({
    declarations: [`const ${local}${typed("{ field: 'id' }[]")} = [{ field: 'id' }];`],
    content: `{${local}.map(({ field }) => String(${record}[field]))}`,
  }),
  'own context': ({ record, of, type, local, Local, ts }) => ({
    declarations: [
      `const ${local} = React.createContext(null${ts(` as ${type} | null`)});`,
      `function ${Local}() { const it = React.useContext(${local}); return it && <b>{${of('it')}}</b>; }`,
    ],
    content: `<${local}.Provider value={${record}}><${Local} /></${local}.Provider>`,
  }),
  'styled as': ({ record, of, type, local, Local, typed }) => ({
    imports: ["import { styled } from 'styled-components';"],
    declarations: [
      `const ${Local} = ({ it }${typed(`{ it: ${type} }`)}) => <b>{${of('it')}}</b>;`,
      `const ${Local}Box = styled.div.withConfig({ componentId: '${local}' })\`\`;`,
    ],
    content: `<${Local}Box as={${Local}} it={${record}} />`,
  }),
};

/** These need the REST object, or see when there is a new one, so they differ under 'Isograph'. */
export const handingBack = {
  'to an action': ({ record, local }) =>
    withActions(local, `<button onClick={() => ${local}.onPick(${record})} />`),
  'edited copy': ({ record, local }) =>
    withActions(local, `<button onClick={() => ${local}.onPick({ ...${record}, id: 9 })} />`),
  'by identity': ({ record, local }) =>
    withActions(
      local,
      `<button onClick={() => ${local}.onPick(${record})}>{String(${local}.picked === ${record})}</button>`,
    ),
  'handler in a spread': ({ record, type, local, Local, typed, ts }) =>
    withActions(
      local,
      `<${Local} it={${record}} onPick={() => {}} {...(${local}${ts(` as Partial<typeof ${local}>`)})} />`,
      {
        declarations: [
          `const ${Local} = ({ it, onPick }${typed(`{ it: ${type}; onPick: (it: object) => void }`)}) => <button onClick={() => onPick(it)} />;`,
        ],
      },
    ),
  'kept in a list': ({ record, local, type, ts }) => ({
    hooks: [`const [${local}, set${local}] = React.useState([]${ts(` as ${type}[]`)});`],
    content: `<button onClick={() => set${local}([...${local}, ${record}])}>{${local}.filter((it) => it !== ${record}).length}</button>`,
  }),
  logged: ({ record }) => ({
    content: `<button onClick={() => console.warn('seen', ${record})} />`,
  }),
  structuredClone: ({ record, of }) => ({ content: `{${of(`structuredClone(${record})`)}}` }),
  'effect on a callback': ({ record, of, local }) => ({
    imports: [track],
    hooks: [
      `const ${local} = React.useCallback(() => track(${of(record)}), [${record}]);`,
      `React.useEffect(${local}, [${local}]);`,
    ],
    needsRecord: true,
    content: '',
  }),
};

const own = (name, code, ...imports) => ({ name, from: './holders', code, imports });
const styled = "import { styled } from 'styled-components';";
const titled = (props) =>
  `({ children }${props}) => <u title={String(children.props.round)}>{children}</u>`;

/** Components that an element is put into. `props` types the app's own. */
export const holders = {
  'reads its props': (props) => own('Titled', `export const Titled = ${titled(props)};`),
  'clones it': (props) =>
    own(
      'Later',
      `export const Later = ({ children }${props}) => React.cloneElement(children, { round: 9 });`,
    ),
  'maps it with a method': (_props, { typed, ts }) =>
    own(
      'Mapped',
      `export class Mapped extends React.Component${ts('<{ children: React.ReactElement<{ round: number }> }>')} {
  one = (child${typed('React.ReactElement<{ round: number }>')}) => <u title={String(child.props.round)}>{child}</u>;
  render() { return React.Children.map(this.props.children, this.one); }
}`,
    ),
  'walks down to it': (_props, { typed, ts }) => ({
    ...own(
      'Walked',
      `export const Walked = ({ children }${typed('React.PropsWithChildren')})${typed('React.ReactNode')} =>
  React.Children.map(children, (child) => {
    if (!React.isValidElement${ts('<React.PropsWithChildren<{ round?: number }>>')}(child)) return child;
    return child.props.round ? React.cloneElement(child, { round: 8 }) : <Walked>{child.props.children}</Walked>;
  });`,
    ),
    through: 'span',
  }),
  'Radix slot': () => ({ name: 'Slot', from: '@radix-ui/react-slot', attributes: ' title="slot"' }),
  'MUI tooltip': () => ({
    name: 'Tooltip',
    from: '@mui/material',
    attributes: ' title="tip" describeChild',
  }),
  // Without an id, each load of the app would get the next class name.
  'styled box': () =>
    own(
      'Box',
      "export const Box = styled.div.withConfig({ componentId: 'box' })`margin: 0;`;",
      styled,
    ),
  'styled function': (props) =>
    own(
      'Framed',
      `export const Framed = styled(${titled(props)}).withConfig({ componentId: 'framed' })\`\`;`,
      styled,
    ),
};

/** Lists that only Lodash touches. `keys` are two keys of an item. */
export const sorting = {
  sortBy: (items, keys) => `_.sortBy(${items}, '${keys[0]}', '${keys[1]}')`,
  orderBy: (items, keys) => `_.orderBy(${items}, ['${keys[0]}', '${keys[1]}'], ['asc', 'desc'])`,
  chain: (items, keys) => `_(${items}).uniqBy('${keys[0]}').sortBy('${keys[1]}').value()`,
};
