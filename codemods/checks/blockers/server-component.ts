import type { Blocker } from '../types.js';

export const serverComponent: Blocker = {
  code: 'server-component',
  *find({ unit }, { index }) {
    if (!index.serverFiles.has(unit.component.file)) return;
    yield {
      at: unit.records[0]!.candidate.path,
      message:
        'Next renders this file as a Server Component, and reading a client field takes hooks.',
      remedy: "Start the file with `'use client'`.",
    };
  },
};
