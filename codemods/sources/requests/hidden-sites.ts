import type { ComponentIndex } from '../../components/index.js';
import type { Component } from '../../components/types.js';
import { buildRenderTree } from '../../origins/tree.js';
import { isHostTag, tagOf } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';

const sitesByIndex = new WeakMap<ComponentIndex, ReadonlyMap<Component, readonly Path[]>>();

/**
 * The elements that render a component whose props `originsOf` calls unknown, because it can't see
 * every caller. What these give is still something that the props may be.
 */
export function hiddenSitesOf(index: ComponentIndex, component: Component): readonly Path[] {
  if (component.migration) {
    if (!sitesByIndex.has(index)) sitesByIndex.set(index, sitesOfMigrated(index));
    return sitesByIndex.get(index)!.get(component) ?? [];
  }
  const hasUnseenCallers = component.shared || component.otherUses.length > 0;
  return hasUnseenCallers ? component.sites.map(({ element }) => element) : [];
}

function sitesOfMigrated(index: ComponentIndex): Map<Component, Path[]> {
  const tree = buildRenderTree(index);
  const sites = new Map<Component, Path[]>();
  for (const { elements } of index.graph.files.values()) {
    for (const element of elements.filter((each) => !isHostTag(tagOf(each).node))) {
      for (const component of tree.componentsAt(element) ?? [])
        if (component.migration) sites.set(component, [...(sites.get(component) ?? []), element]);
    }
  }
  return sites;
}
