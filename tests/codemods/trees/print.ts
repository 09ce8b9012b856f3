// Turns a tree into an app's files.
import { actionsModule, handingBack, holders, lodashTypes, reading, sorting } from './idioms.js';
import { flagRead, links, models, reads, schema, settings, sortKeys } from './records.js';

const pick = (items, index) => items[index % items.length];

export function printApp({ typed, type, flag, component }) {
  const flagged = flag === 'none' || type === 'Hit' ? null : type;
  const printer = new Printer(typed, flagged);
  const app = printer.file('App');
  const root = printer.component(component, { type, kind: type === 'Hit' ? 'list' : 'one' }, app);
  const source = printer.source(type, app);
  app.imports.add("import { useViewer } from 'backend';");
  app.imports.add("import { ActionsProvider } from './actions';");
  printer.file('actions').parts.push(actionsModule(printer.typed));
  const viewer = root.takesViewer ? ' viewer={viewer}' : '';
  const toggle = flagged ? '<button onClick={() => setIsOpen(!isOpen)} />' : '';
  app.parts.push(`export default function App({ id }${printer.typed('{ id: number }')}) {
  ${source}
  const viewer = useViewer();
  return <ActionsProvider><main title={viewer.login}>${toggle}<${root.name} ${root.prop}={record} round={id}${viewer} /></main></ActionsProvider>;
}`);
  const hints = flagged && flag === 'hinted' ? { clientOnly: [`${type}.isOpen`] } : {};
  return {
    ...printer.finish(),
    'schema.graphql': schema,
    'isograph.migration.json': JSON.stringify({ ...settings, ...hints }),
  };
}

class Printer {
  private readonly files = new Map();
  private count = 0;

  /** `flagged` is the type on which the app sets a key of its own. */
  constructor(
    private readonly isTyped: boolean,
    private readonly flagged: string | null,
  ) {}

  readonly ts = (code) => (this.isTyped ? code : '');
  readonly typed = (type) => this.ts(`: ${type}`);

  file(name) {
    if (!this.files.has(name)) this.files.set(name, { imports: new Set(), parts: [] });
    return this.files.get(name);
  }

  finish() {
    const entries = [...this.files].map(([name, { imports, parts }]) => [
      `src/${name}.${this.isTyped ? 'tsx' : 'jsx'}`,
      `${[[...imports].join('\n'), ...parts].join('\n\n').trim()}\n`,
    ]);
    if (this.isTyped) entries.push(['src/lodash.d.ts', lodashTypes], ['src/models.ts', models]);
    return Object.fromEntries(entries);
  }

  /** The statements by which the app gets its `record`. */
  source(type, file) {
    const load = (each, id) => {
      file.imports.add(`import { use${each} } from 'backend';`);
      this.importType(file, each);
      return `use${each}(${id})${this.ts(` as ${each}`)}`;
    };
    if (type === 'Hit') {
      // No two have one id, which is their key.
      const hits = ['Post', 'Issue', 'User'].map(
        (each, at) =>
          `Object.assign(${load(each, `(id + ${at + 2}) % 3 + 1`)}, { type: '${each.toLowerCase()}'${this.ts(' as const')} })`,
      );
      return `const record = [${hits.join(', ')}];`;
    }
    if (!this.flagged) return `const record = ${load(type, 'id')};`;
    file.imports.add("import React from 'react';");
    return `const loaded = ${load(type, 'id')};
  const [isOpen, setIsOpen] = React.useState(false);
  const record = React.useMemo(() => (isOpen ? { ...loaded, isOpen: true } : loaded), [loaded, isOpen]);`;
  }

  /** Prints a component, and makes it available in its parent's file. */
  component(node, { type, kind }, parentFile) {
    const name = `Part${++this.count}`;
    const file = node.place === 'same file' ? parentFile : this.file(name);
    const prop = type.toLowerCase() + (kind === 'list' ? 's' : '');
    const isClass = node.style === 'class';
    const access = isClass && node.access === 'parameter' ? 'destructured' : node.access;
    const props = isClass ? 'this.props' : 'props';
    const record =
      { props: `${props}.${prop}`, renamed: 'item', rest: `rest.${prop}` }[access] ?? prop;
    const other = (key) => (access === 'props' ? `${props}.${key}` : key);
    const body = { file, isClass, other, hooks: [], locals: [], content: [], needsViewer: false };

    // Hooks can't stand after an early return or inside a loop.
    const allowsHooks = !isClass && kind === 'one';
    // In a callback, TypeScript forgets that a member was tested.
    const asserted = kind === 'nullable' && record.includes('.') ? this.ts('!') : '';
    const one = kind === 'list' ? 'row' : record + asserted;
    for (const read of node.reads) this.read(read, type, one, body, allowsHooks);
    for (const child of node.children) this.child(child, type, one, body);
    const takesViewer = node.takesViewer || body.needsViewer;
    if (node.takesViewer) body.content.push(`{${other('viewer')}.display_name}`);
    const control = this.state(node.state, body);

    const inside = `${control}{${other('round')}}{${other('title')}}{${other('children')}}`;
    const [locals, content] = [body.locals.join('\n  '), body.content.join('')];
    const result = {
      one: `${locals}\n  return <div>${inside}${content}</div>;`,
      nullable: `if (!${record}) return <s>${inside}</s>;\n  ${locals}\n  return <div>${inside}${content}</div>;`,
      list: `return <div>${inside}{${record}.map((row) => {\n  ${locals}\n  return <div key={row.id}>${content}</div>;\n  })}</div>;`,
    }[kind];

    const others = ['round', 'title', 'children', ...(takesViewer ? ['viewer'] : [])].join(', ');
    const pattern =
      {
        renamed: `{ ${prop}: item, ${others} }`,
        rest: `{ ${others}, ...rest }`,
      }[access] ?? `{ ${prop}, ${others} }`;
    const inParameter = !isClass && access !== 'props' && access !== 'destructured';
    const unpack = inParameter || access === 'props' ? [] : [`const ${pattern} = ${props};`];
    if (this.isTyped) {
      const held = { one: type, nullable: `${type} | null`, list: `${type}[]` }[kind];
      this.importType(file, type);
      if (takesViewer) this.importType(file, 'User');
      file.parts.push(
        `interface ${name}Props { ${prop}: ${held}; round: number; title?: string; children?: React.ReactNode;${takesViewer ? ' viewer: User;' : ''} }`,
      );
    }
    file.imports.add("import React from 'react';");
    const statements = [...unpack, ...body.hooks, result].join('\n  ');
    if (node.style === 'guarded') file.parts.push(this.guard(name, prop, type, kind));
    this.define(node, name, inParameter ? pattern : 'props', statements, file, parentFile);
    return { name, prop, takesViewer };
  }

  /** A wrapper whose body is an expression, and which reads what its component may not. */
  private guard(name, prop, type, kind) {
    const [key, rest] = reads[type][0];
    const shown = kind === 'one' ? `props.${prop}.${key}${rest}` : `!props.${prop}`;
    // A wrapper that asks for the record's REST type adds an error. Only `apply` with a tsconfig sees that.
    const props = this.typed('any');
    return `const guard${name} = (View${this.typed('React.ElementType')}) => (props${props}) => <q cite={String(${shown})}><View {...props} /></q>;`;
  }

  private define({ style, place }, name, parameter, statements, file, parentFile) {
    const signature = `(${parameter}${this.typed(`${name}Props`)})`;
    const block = `{\n  ${statements}\n}`;
    const generic = this.isTyped ? `<${name}Props, { count: number }>` : '';
    if (style === 'connect') file.imports.add("import { connect } from 'react-redux';");
    if (style === 'wrapped') file.imports.add("import { withTheme } from 'backend';");
    if (style === 'deep memo') file.imports.add("import _ from 'lodash';");
    const declaration = {
      function: `function ${name}${signature} ${block}`,
      arrow: `const ${name} = ${signature} => ${block};`,
      class: `class ${name} extends React.Component${generic} {\nstate = { count: 0 };\nrender() ${block}\n}`,
      memo: `const ${name} = React.memo(${signature} => ${block});`,
      forwardRef: `const ${name} = React.forwardRef(function ${name}${signature.slice(0, -1)}, _ref) ${block});`,
      connect: `const ${name} = connect()(${name}View);`,
      guarded: `const ${name} = guard${name}(${name}View);`,
      'deep memo': `const ${name} = React.memo(${name}View, _.isEqual);`,
      wrapped: `const ${name} = withTheme(${name}View);`,
    }[style];
    if (declaration.includes(`${name}View`))
      file.parts.push(`function ${name}View${signature} ${block}`);
    if (place === 'same file') return void file.parts.push(declaration);
    if (place === 'named') {
      file.parts.push(`export ${declaration}`);
      return void parentFile.imports.add(`import { ${name} } from './${name}';`);
    }
    file.parts.push(declaration, `export default ${name};`);
    if (place === 'default') return void parentFile.imports.add(`import ${name} from './${name}';`);
    this.file('index').parts.push(`export { default as ${name} } from './${name}';`);
    parentFile.imports.add(`import { ${name} } from './index';`);
  }

  private importType(file, type) {
    if (this.isTyped) file.imports.add(`import type { ${type} } from './models';`);
  }

  private state(state, body) {
    if (state !== 'counter') return state === 'input' ? '<input />' : '';
    if (body.isClass) {
      return '<button onClick={() => this.setState({ count: this.state.count + 1 })}>{this.state.count}</button>';
    }
    body.hooks.push('const [count, setCount] = React.useState(0);');
    return '<button onClick={() => setCount(count + 1)}>{count}</button>';
  }

  private read({ which, via }, type, record, body, allowsHooks) {
    const isFlag = type === this.flagged && which % 3 === 2;
    const [key, rest, narrowing] = isFlag ? flagRead : pick(reads[type], which);
    // The result of a call can't be narrowed.
    const of = (name) =>
      narrowing && !name.endsWith(')') ? narrowing(name) : `${name}.${key}${rest}`;
    const local = `value${++this.count}`;
    const show = (expression) => body.content.push(`<b>{${expression}}</b>`);
    const share = (name, code) => {
      this.importType(this.file('shared'), type);
      this.file('shared').parts.push(`export function ${name}(it${this.typed(type)}) { ${code} }`);
      body.file.imports.add(`import { ${name} } from './shared';`);
    };
    const idiom = reading[via] ?? handingBack[via];
    if (idiom) {
      const { ts, typed } = this;
      const used = idiom({
        record,
        key,
        rest,
        of,
        type,
        local,
        Local: `Use${this.count}`,
        ts,
        typed,
      });
      if (used.hooks && (used.needsRecord ? !allowsHooks : body.isClass)) return show(of(record));
      this.importType(body.file, type);
      for (const line of used.imports ?? []) body.file.imports.add(line);
      body.file.parts.push(...(used.declarations ?? []));
      body.hooks.push(...(used.hooks ?? []));
      return body.content.push(used.content);
    }
    if (via === 'click' || via.startsWith('effect'))
      body.file.imports.add("import { track } from 'backend';");
    const needsHooks = [
      'custom hook',
      'useMemo',
      'effect',
      'effect on the record',
      'draft',
    ].includes(via);
    switch (needsHooks && !allowsHooks ? 'click' : via) {
      case 'alias':
        body.locals.push(`const ${local} = ${record};`);
        return show(of(local));
      case 'destructuring':
        body.locals.push(`const { ${key}: ${local} } = ${record};`);
        return show(local + rest);
      case 'local function':
        body.locals.push(`const ${local} = (it${this.typed(type)}) => ${of('it')};`);
        return show(`${local}(${record})`);
      case 'shared helper':
        share(local, `return ${of('it')};`);
        return show(`${local}(${record})`);
      case 'custom hook':
        this.file('shared').imports.add("import { useState } from 'react';");
        share(`useFirst${this.count}`, `return useState(${of('it')})[0];`);
        body.hooks.push(`const ${local} = useFirst${this.count}(${record});`);
        return show(local);
      case 'useMemo':
        body.hooks.push(`const ${local} = React.useMemo(() => ${of(record)}, [${record}]);`);
        return show(local);
      case 'effect':
        body.hooks.push(`const ${local} = ${of(record)};`);
        return body.hooks.push(`React.useEffect(() => track(${local}), [${local}]);`);
      case 'effect on the record':
        return body.hooks.push(`React.useEffect(() => track(${of(record)}), [${record}]);`);
      case 'draft':
        body.hooks.push(
          `const [${local}, set${local}] = React.useState('');`,
          `React.useEffect(() => set${local}(String(${of(record)})), [${record}]);`,
        );
        return body.content.push(
          `<input value={${local}} onChange={(event) => set${local}(event.target.value)} />`,
        );
      case 'spread over defaults':
        body.locals.push(`const ${local} = { unsent: 'default', ...${record} };`);
        show(`${local}.unsent`);
        return show(of(local));
      case 'click':
        body.file.imports.add("import { track } from 'backend';");
        return body.content.push(`<button onClick={() => track(${of(record)})} />`);
      case 'shadowed': {
        const name = /^\w+$/.test(record) ? record : 'data';
        show(`[{ ${key}: 'other' }].map((${name}) => ${name}.${key})`);
        return show(of(record));
      }
      default:
        return show(of(record));
    }
  }

  private child({ link: index, call, holder, nulls, list, component }, type, record, body) {
    const link = pick(links[type], index);
    const test = link.when && `${record}.type === '${link.when}'`;
    const value =
      test && link.kind === 'list' ? `(${test} ? ${record}${link.path} : [])` : record + link.path;
    const passesNull =
      link.kind === 'nullable' ? nulls === 'passed' : list === 'first' && link.kind === 'list';
    const kind = passesNull
      ? 'nullable'
      : link.kind === 'list' && list === 'whole'
        ? 'list'
        : 'one';
    const child = this.component(component, { type: link.type, kind }, body.file);
    body.needsViewer ||= child.takesViewer;
    const round = body.other('round');
    // A tooltip's ref must be a DOM node, and that of a class is its instance.
    const around = holder === 'MUI tooltip' && component.style === 'class' ? 'none' : holder;
    const element = (held, key = '') => this.hold(around, bare(held, key), key, body.file);
    const bare = (held, key) => {
      const props = [
        [child.prop, held],
        ['round', round],
        ...(child.takesViewer ? [['viewer', body.other('viewer')]] : []),
      ];
      const object = props.map(([name, x]) => `${name}: ${x}`).join(', ');
      const tag = `<${child.name}${key && ` key={${key}}`} ${props.map(([name, x]) => `${name}={${x}}`).join(' ')}`;
      if (call === 'createElement') {
        return `React.createElement(${child.name}, { ${key && `key: ${key}, `}${object} })`;
      }
      if (call === 'spread') return `<${child.name}${key && ` key={${key}}`} {...{ ${object} }} />`;
      return call === 'children' ? `${tag}><textarea /></${child.name}>` : `${tag} />`;
    };

    const local = `shown${++this.count}`;
    let shown = element(value);
    if (link.kind === 'nullable' && !passesNull) shown = `${value} && ${shown}`;
    if (link.kind === 'list' && kind !== 'list')
      shown = this.each(list, link.type, value, element, local, body);
    if (test && link.kind !== 'list') shown = `${test} && ${shown}`;
    if (call === 'local') body.locals.push(`const ${local} = ${shown};`);
    const content = {
      local: `{${local}}`,
      conditional: `{${round} === 2 ? <hr /> : ${shown}}`,
      twice: `{${shown}}{${round} > 1 && (${shown})}`,
    };
    body.content.push(content[call] ?? `{${shown}}`);
  }

  /** Puts an element into a component that may look at it. */
  private hold(holder, element, key, file) {
    if (holder === 'none') return element;
    const props = this.typed('{ children: React.ReactElement<{ round: number }> }');
    const { name, from, code, imports, attributes = '', through } = holders[holder](props, this);
    if (code) {
      const shared = this.file('holders');
      for (const line of ["import React from 'react';", ...imports]) shared.imports.add(line);
      if (!shared.parts.includes(code)) shared.parts.push(code);
    }
    file.imports.add(`import { ${name} } from '${from}';`);
    const content = through ? `<${through}>{${element}}</${through}>` : `{${element}}`;
    return `<${name}${key && ` key={${key}}`}${attributes}>${content}</${name}>`;
  }

  private each(list, type, items, element, local, body) {
    if (list in sorting && !this.isTyped) {
      body.file.imports.add("import _ from 'lodash';");
      return `${sorting[list](items, sortKeys[type])}.map((each) => ${element('each', 'each.id')})`;
    }
    switch (list) {
      case 'first':
        return element(`${items}[0]`);
      case 'by index':
        return `${items}.map((each, index) => ${element('each', 'index')})`;
      case 'filtered':
        return `${items}.filter(({ id }) => id !== 3).map((each) => ${element('each', 'each.id')})`;
      case 'loop':
        body.locals.push(`const ${local}Rows${this.typed('React.ReactNode[]')} = [];`);
        body.locals.push(
          `for (const each of ${items}) ${local}Rows.push(${element('each', 'each.id')});`,
        );
        return `${local}Rows`;
      case 'render callback': {
        const props = this.typed("{ items: T[]; render: (item: T) => import('react').ReactNode }");
        this.file('List').parts[0] =
          `export function List${this.isTyped ? '<T>' : ''}({ items, render }${props}) {\n  return <ul>{items.map(render)}</ul>;\n}`;
        body.file.imports.add("import { List } from './List';");
        return `<List items={${items}} render={(each) => ${element('each', 'each.id')}} />`;
      }
      default:
        return `${items}.map((each) => ${element('each', 'each.id')})`;
    }
  }
}
