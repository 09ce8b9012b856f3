import type { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import type { Path } from '../syntax/source.js';
import { pathAt, type Span } from '../syntax/spans.js';

export function pathOf({ graph }: ComponentIndex, span: Span): Path {
  return pathAt(graph.files.get(span.file)!, span);
}

export function componentOf(index: ComponentIndex, core: Span): Component {
  return index.componentAt(pathOf(index, core).node)!;
}
