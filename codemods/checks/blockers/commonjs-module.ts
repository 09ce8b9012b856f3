import type { Blocker } from '../types.js';

export const commonjsModule: Blocker = {
  code: 'commonjs-module',
  *find({ unit }, { index }) {
    if (!index.graph.exportsOf(unit.component.file).commonjs) return;
    yield {
      at: unit.records[0]!.candidate.path,
      message:
        "This file uses `module.exports`, and the codemods write `import` and `export`, which it can't be mixed with.",
      remedy: 'Give the file `import` and `export` statements.',
    };
  },
};
