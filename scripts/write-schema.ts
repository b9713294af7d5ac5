import { writeFileSync } from 'node:fs';
import { designJsonSchema } from '../formats/design/design-json-schema.ts';
import { formatStored } from '../formats/parse-stored.ts';

writeFileSync(new URL('../schema/design.schema.json', import.meta.url), formatStored(designJsonSchema()));
