import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { PAGE, renderIndicatorDocs } from './render.ts';

mkdirSync(dirname(PAGE), { recursive: true });
writeFileSync(PAGE, renderIndicatorDocs());
