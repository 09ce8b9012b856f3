import type { Facts } from '../../checks/types.js';
import type { RestRead } from '../../swaps/types.js';
import { queriesIn } from '../../swaps/written.js';
import { fileOf } from '../../syntax/source.js';
import { spanOf } from '../../syntax/spans.js';
import type { QueryRewrite, UnfinishedQuery } from './types.js';

export function queryRewritesOf({ swaps }: Facts): QueryRewrite[] {
  return swaps.flatMap((swap) => {
    if (swap.kind !== 'ready') return [];
    const { id, root, query, except, read } = swap;
    const { kind, path, wrapper } = read.site!;
    const site = { kind, client: spanOf(path), wrapper: wrapper && spanOf(wrapper) };
    return { id, root, query, except, site, files: filesOf(read) };
  });
}

export function unfinishedQueriesOf({ swaps }: Facts): UnfinishedQuery[] {
  return swaps.flatMap((swap) => {
    if (swap.kind !== 'written' || !swap.written.strategy) return [];
    const { call } = swap.written;
    const file = fileOf(call);
    const place = queriesIn(file).findIndex((each) => each.call === call);
    return { id: swap.id, file: file.path, place, files: [file.path, ...filesOf(swap.read)] };
  });
}

function filesOf({ site, at, loaders }: RestRead): string[] {
  const files = [fileOf(site!.path), fileOf(at), ...loaders.map(({ file }) => file)];
  return [...new Set(files.map(({ path }) => path))];
}
