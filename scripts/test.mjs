// `npm test`: sets up a fresh clone, then runs vitest. Arguments go to vitest.
import { prepareCheckout, run } from './prepare-checkout.mjs';

prepareCheckout();
run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
