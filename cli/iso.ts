#!/usr/bin/env node
import module from 'node:module';
import type * as Cli from './main.js';

// Node 22 can keep compiled code between runs, for what is loaded after this call.
(module as { enableCompileCache?: () => void }).enableCompileCache?.();

// The build makes bundle.cjs from main.ts.
const { main } = module.createRequire(import.meta.url)('./bundle.cjs') as typeof Cli;
void main(process.argv.slice(2));
