import type { Site } from '../components/types.js';
import * as nodes from '../syntax/nodes.js';
import { fileOf, type Path } from '../syntax/source.js';
import { camelCase } from '../syntax/words.js';
import { adapterCall, fieldOf, type Rewriting } from './context.js';
import { lastStatementOf } from './exports.js';
import { legacyPropsAt, type DirectFeed } from './feeds.js';
import { viewIn } from './views.js';

/** A client field of a value that may be null, which then stays what it is. */
export function dataExpression(
  { values, workspace }: Rewriting,
  value: Path,
  text: string,
  field: string,
): string {
  const file = fileOf(value);
  const isPath = /^[\w$]+(\.[\w$]+)*$/.test(text) && !text.startsWith('$q');
  return isPath
    ? `${text} && ${text}.${field}`
    : `${values.use(file, 'dataOf')}(${text}, ${workspace.editor(file).string(field)})`;
}

/** A migrating parent renders a data-form view with the client fields that it has selected. */
export function rewriteDataFeeds(
  rewriting: Rewriting,
  site: Site,
  feeds: readonly DirectFeed[],
  partials: Map<string, string>,
): void {
  const { workspace, values } = rewriting;
  const { element } = site;
  const component = feeds[0]!.child;
  const file = fileOf(element);
  const editor = workspace.editor(file);
  for (const prop of new Set(feeds.map((each) => each.prop))) {
    const own = feeds.filter((each) => each.prop === prop);
    const { attribute, list } = own[0]!;
    const value = nodes.valueGivenBy(attribute);
    const name = fieldOf(rewriting, component, prop).fieldName;
    const feed = (text: string): string => {
      if (list) return `${values.use(file, 'dataOf')}(${text}, ${editor.string(name)})`;
      const isPath = /^[\w$]+(\.[\w$]+)*$/.test(text) && !text.startsWith('$q');
      return isPath && own.every(({ isPresent }) => isPresent)
        ? `${text}.${name}`
        : dataExpression(rewriting, value, text, name);
    };
    if (attribute.isJSXSpreadAttribute())
      editor.replace(
        attribute.node,
        (quote) => `${quote(attribute.node)} ${prop}={${feed(`${quote(value.node)}.${prop}`)}}`,
      );
    else editor.replace(value.node, (quote) => feed(quote(value.node)));
  }

  const view = rewriting.views.get(component);
  if (!view) return;
  let tag = viewIn(rewriting, file, component, view);
  const legacy = legacyPropsAt(rewriting, component, site, feeds);
  if (legacy.length > 0) {
    const key = `${file.path} ${component.id} ${legacy.join()}`;
    if (!partials.has(key)) {
      partials.set(
        key,
        editor.freeName(
          component.name + camelCase(`_ With legacy ${legacy.join(' and ')}`).replace(/^w/, 'W'),
        ),
      );
      const statement = `const ${partials.get(key)} = ${adapterCall(rewriting, file, tag, component, legacy)};`;
      if (file === component.file) editor.insertAfter(lastStatementOf(component), statement);
      else editor.insertBefore(nodes.topStatementOf(element), statement);
    }
    tag = partials.get(key)!;
  }
  editor.replace(element.node.openingElement.name, tag);
  if (element.node.closingElement) editor.replace(element.node.closingElement.name, tag);
}
