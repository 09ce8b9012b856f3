import type { ComponentIndex } from '../components/index.js';
import { propsTypesOf } from '../components/props-types.js';
import type { Component } from '../components/types.js';
import { dependsOn } from '../project/installed.js';
import { attributeName, attributesOf, jsxChildrenOf } from '../syntax/nodes.js';
import { inlineSignature } from './inline.js';

/** These know a component only as a function at the top of its file, and would skip a resolver. */
const REACT_COMPILER = [
  'babel-plugin-react-compiler',
  'eslint-plugin-react-compiler',
  'eslint-plugin-react-hooks',
  'oxlint',
];

/** Whether a function can become a resolver, with each tool that covers it today still doing so. */
export function fitsAsResolver(index: ComponentIndex, component: Component, prop: string): boolean {
  const { graph } = index;
  const { file, name } = component;
  if (inlineSignature(component, prop) === null) return false;
  const takesOtherProps =
    !declaresOneProp(index, component) ||
    component.sites.some(
      ({ element }) =>
        jsxChildrenOf(element).length > 0 ||
        attributesOf(element).some(({ node }) => ![prop, 'key'].includes(attributeName(node)!)),
    );
  // Fast Refresh keeps state only in a module that exports nothing but components.
  const isAlone = index.components.every((each) => each.file !== file || each === component);
  const keepsAnotherExport = [...graph.exportsOf(file).named.keys()].some(
    (exported) => exported !== name && graph.isPassedOn(file, exported),
  );
  return (
    !takesOtherProps &&
    isAlone &&
    !keepsAnotherExport &&
    !REACT_COMPILER.some((tool) => dependsOn(graph.project.config, tool))
  );
}

function declaresOneProp({ types }: ComponentIndex, component: Component): boolean {
  return propsTypesOf(component)
    .map((type) => types.resolve(type))
    .every(
      (props) => props.kind === 'any' || (props.kind === 'object' && props.members.size === 1),
    );
}
