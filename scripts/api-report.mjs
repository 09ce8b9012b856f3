// `npm run api`: writes the report of the public API from dist/. A test fails when the two differ.
import { writeFileSync } from 'node:fs';
import { createApiReport, reportFile } from './api-report/report.mjs';

writeFileSync(reportFile, await createApiReport());
